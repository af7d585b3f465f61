import type { Ref } from 'vue'
import { applyOverrides } from '../../src-solver/model/overrides.ts'
import { CHECKS } from '../../src-main/shared/studies/study.ts'
import type { CheckKind } from '../../src-main/shared/api/studies.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import { messageOf } from '../api/client.ts'
import { useAttempt } from '../api/useAttempt.ts'
import type { MenuItem } from '../ui/menu.ts'
import { useStudyDraft, type Subject } from './study-draft.ts'

const HINTS: Record<CheckKind, string> = {
  spacing: 'Runs the model at its spacing, a half and a third of it, and estimates its error',
  horizon: 'Runs a model of second order with more points in the same horizon, and estimates its error',
  'time-step': 'Runs the model with its time step, a half and a quarter of it, and estimates its error',
  G: 'Runs the model with a quarter to four times its G',
}

/** The menu items that start a study of a model. */
export function useStudyItems(subject: () => Subject | Promise<Subject>): {
  items: (MenuItem | null)[]
  busy: Readonly<Ref<boolean>>
} {
  const draft = useStudyDraft()
  const { attempt, busy } = useAttempt(async (kind?: CheckKind) => {
    const given = await subject()
    try {
      parseModel(applyOverrides(given.model, given.overrides ?? {}))
    } catch (cause) {
      throw new Error(`A study needs a model that can be run. ${messageOf(cause)}`, { cause })
    }
    return kind ? draft.check(given, kind) : draft.begin(given)
  })
  const checks = (Object.keys(CHECKS) as CheckKind[]).map((kind) => ({
    label: CHECKS[kind],
    hint: HINTS[kind],
    run: () => attempt(kind),
  }))
  return { items: [{ label: 'Vary parameters…', run: () => attempt() }, null, ...checks], busy }
}
