import { computed, type ComputedRef } from 'vue'
import type { RunDetail } from '../../../src-main/shared/api/types.ts'
import { onlyNote, type Findings } from '../../../src-main/shared/findings/findings.ts'
import { messageOf } from '../../api/client.ts'
import { useLatestOf } from '../../api/useLatest.ts'
import { useView } from '../view/useView.ts'

/** Each refresh reads every frame, so a live run's are kept well apart. */
const REST_MS = 500

/** A run's answer, or why it has none. One run that fails leaves the others to be seen. */
export type Answer<Value> = { value: Value } | { problem: string }

/** Asks each run a question, and again when that changes or the run stores a frame. `request` gives plain data. */
export function useAnswers<Request, Value>(
  request: (run: RunDetail) => Request,
  ask: (id: string, request: Request) => Promise<Value>,
): ComputedRef<Answer<Value>[] | undefined> {
  const { runs } = useView()
  const { result } = useLatestOf(
    () => runs.value.map(({ detail }) => ({ id: detail.id, frames: detail.frames.length, asked: request(detail) })),
    (questions) =>
      Promise.all(
        questions.map(({ id, asked }) =>
          ask(id, asked).then(
            (value): Answer<Value> => ({ value }),
            (error: unknown) => ({ problem: messageOf(error) }),
          ),
        ),
      ),
    REST_MS,
  )
  return computed(() => result.value)
}

export function findingsOf(answer: Answer<Findings>): Findings {
  return 'value' in answer ? answer.value : onlyNote(answer.problem)
}
