import { formatProblem } from '../../src-solver/model/problems.ts'
import { codeOf, messageOf } from '../errors.ts'
import type { Shell } from '../shells/shell.ts'
import type { NewRun, Outcome } from '../store/runs.ts'
import type { Store } from '../store/store.ts'
import { Recorder } from './recorder.ts'
import { callSolver, type LastEvent } from './solver.ts'

const TICK_MS = 200
/** How long a cancelled solver gets to finish its step. */
const CANCEL_GRACE_MS = 10_000

function outcomeOf(answer: LastEvent): Outcome {
  if (answer.type === 'ended') return answer
  const problems = answer.type === 'refused' ? answer.problems : []
  return { status: 'failed', message: ['The solver did not start the run.', ...problems.map(formatProblem)].join('\n') }
}

function failure(error: unknown): Outcome {
  const cause = codeOf(error)?.startsWith('SQLITE_') ? 'The results could not be stored: ' : ''
  return { status: 'failed', message: cause + messageOf(error) }
}

/** Runs a started run in a solver process, and stores its results and its outcome, whatever becomes of that process. */
export async function execute(shell: Shell, store: Store, id: string, { model, threads, size }: NewRun): Promise<void> {
  const recorder = new Recorder(store, id, size.steps)
  const solver = callSolver(shell, { type: 'run', model, threads }, (event) => {
    recorder.record(event)
    if (event.type === 'frame') solver.send({ type: 'stored' })
  })

  let imposed: Outcome | undefined
  let grace: NodeJS.Timeout | undefined
  function halt(outcome: Outcome): void {
    imposed ??= outcome
    solver.kill()
  }
  function tick(): void {
    try {
      recorder.flush()
      if (grace || !store.runs.isCancelRequested(id)) return
      solver.send({ type: 'cancel' })
      grace = setTimeout(halt, CANCEL_GRACE_MS, { status: 'cancelled' })
    } catch (error) {
      halt(failure(error))
    }
  }

  const ticking = setInterval(tick, TICK_MS)
  let outcome = await solver.answer.then(outcomeOf, (error) => imposed ?? failure(error))
  clearInterval(ticking)
  clearTimeout(grace)
  try {
    recorder.flush()
  } catch (error) {
    outcome = failure(error)
  }
  store.runs.end(id, outcome)
}
