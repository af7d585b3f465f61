/** Putting a stored run back in the queue: as it is, or with more to do. */
import { isDeepStrictEqual } from 'node:util'
import { findContinuationProblems } from '../../src-solver/model/continuation.ts'
import { refuse, refuseAny } from '../../src-solver/values/problems.ts'
import type { Model } from '../../src-solver/model/schema.ts'
import type { Overrides, RunDetail } from '../shared/api/types.ts'
import type { Shell } from '../system/shell.ts'
import { latestOf } from '../store/checkpoints.ts'
import type { Store } from '../store/store.ts'
import { checkModel } from './check.ts'
import { branchRun, requireRun } from './create.ts'
import { restartIfOutdated, restartRun, whyRestart } from './restart.ts'
import { callSolver, type Started } from './solver.ts'
import { writtenModel } from './written.ts'

/** The run's one history would not be that of its model if one of these changed partway. */
const WHOLE_RUN = ['probes', 'stabilization', 'solver'] as const

/** Gives the run to `prepare`, with this process as its owner. It stays the owner of the run that `prepare` names. */
async function asOwner(store: Store, id: string, prepare: (run: RunDetail) => Promise<string>): Promise<string> {
  requireRun(store, id)
  if (!store.runs.own(id)) refuse('', `Run ${id} is under way already, in this or another PeriPoro.`)
  let queued: string | undefined
  try {
    // Its last owner may have changed it since the reading above.
    return (queued = await prepare(requireRun(store, id)))
  } finally {
    if (queued !== id) store.runs.release(id)
  }
}

/** Queues a run that stopped short. This process then owns it. */
export function resumeRun(store: Store, id: string, threads?: number): Promise<string> {
  return asOwner(store, id, async (run) => {
    if (run.status === 'done') refuse('', `Run ${id} is done. To go on, extend it: lengthen its last stage or add one.`)
    await restartIfOutdated(store, run)
    store.runs.enqueue(id, threads)
    return id
  })
}

/** What a run of the model would record. Only the solver knows, so one is started and ended at its first word. */
async function outputsOf(shell: Shell, model: Model): Promise<Started> {
  let started: Started | undefined
  const solver = callSolver(shell, { type: 'run', model, threads: 1 }, (event) => {
    if (event.type === 'started') started = event
    solver.kill()
  })
  const answer = await solver.answer.catch((error: unknown) => {
    if (!started) throw error
  })
  if (started) return started
  throw new Error((answer?.type === 'ended' && answer.message) || 'The solver did not start the extended model.')
}

async function fitsInPlace(shell: Shell, run: RunDetail, model: Model): Promise<boolean> {
  if (!WHOLE_RUN.every((key) => isDeepStrictEqual(run.model[key], model[key]))) return false
  if (model.stages.length === run.model.stages.length) return true
  const { columns, fields, size } = await outputsOf(shell, model)
  // What the added stages change is what counts, and not what the release does.
  const before = run.outdated ? await outputsOf(shell, run.model) : run
  return isDeepStrictEqual([columns, fields, size.points], [before.columns, before.fields, before.size.points])
}

/**
 * Queues a finished run with a longer last stage, or with more stages. If its results would then have other columns,
 * fields or settings, or if it is a study's case, the rest becomes a new run. Gives the queued run's id; this process owns that run.
 */
export function extendRun(
  shell: Shell,
  store: Store,
  id: string,
  overrides: Overrides,
  threads?: number,
): Promise<string> {
  return asOwner(store, id, async (run) => {
    if (run.status !== 'done') {
      refuse('', `Run ${id} is not done, so its model cannot change. Resume it as it is, or start from a stage's end.`)
    }
    const checked = await checkModel(shell, { model: writtenModel(store, run), overrides })
    const last = run.model.stages.length - 1
    const lengthening = checked.model.stages[last]?.duration !== run.model.stages[last].duration
    refuseAny(findContinuationProblems(run.model, checked.model, last, lengthening))

    const stored = store.checkpoints.list(id)
    const overtaken = stored.filter(({ kind, stage }) => lengthening && kind === 'stage-end' && stage === last)
    const from = latestOf(stored.filter((checkpoint) => !overtaken.includes(checkpoint)))
    if (from.at(-1)?.stage !== last) refuse('', `Run ${id} holds no checkpoint of its end; run its model again.`)
    if (store.studies.holds(id) || !(await fitsInPlace(shell, run, checked.model)))
      return branchRun(store, checked, { threads }, run, from)
    const cause = whyRestart(store, run, checked.model)
    if (cause) await restartRun(store, run, cause)
    store.atomically(() => {
      if (!cause) for (const checkpoint of overtaken) store.checkpoints.retire(checkpoint)
      store.runs.setModel(id, checked)
      store.runs.enqueue(id, threads)
    })
    return id
  })
}
