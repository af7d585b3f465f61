/**
 * Computing a run again from its start, where the solver cannot take its stored state. The run keeps its id, which
 * scripts, studies and the queue know it by, and what it held until then becomes a run of its own.
 */
import { setImmediate } from 'node:timers/promises'
import { haveSameCells } from '../../src-solver/model/same-cells.ts'
import type { Model } from '../../src-solver/model/schema.ts'
import { CHECKPOINT_VERSION } from '../../src-solver/protocol.ts'
import type { RunDetail, RunRestart, RunStatus } from '../shared/api/types.ts'
import type { Outcome } from '../store/runs.ts'
import type { Store } from '../store/store.ts'

function isOutdated(store: Store, run: RunDetail): boolean {
  return run.outdated || store.checkpoints.list(run.id).some(({ version }) => version !== CHECKPOINT_VERSION)
}

/** Why the solver cannot take a model on from a run's state, which the model agrees with; undefined if it can. */
export function whyRestart(store: Store, run: RunDetail, model: Model): RunRestart['cause'] | undefined {
  if (isOutdated(store, run)) return 'scheme'
  return haveSameCells(run.model, model) ? undefined : 'cells'
}

/** A copy never starts by itself. A run that its new owner finds running was left so by one that died. */
function statusOfCopy(status: RunStatus): Outcome['status'] {
  if (status === 'running') return 'interrupted'
  return status === 'queued' ? 'paused' : status
}

async function copyResults(store: Store, run: RunDetail, copy: string): Promise<void> {
  const { id, rows, columns, fields } = run
  const mesh = store.meshes.get(id)
  if (mesh) store.meshes.add(copy, mesh)
  store.runs.setOutputs(copy, columns, fields)
  for (let from = 0; from < rows; await setImmediate()) {
    const page = store.histories.page(id, from, rows)
    if (page.length === 0) throw new Error(`The history of run ${id} is damaged, so it cannot be kept.`)
    store.histories.append(copy, [page], columns.length)
    from += page.length / columns.length
  }
  for (const frame of run.frames) {
    const arrays = store.frames.names(id, frame.index).map((name) => [name, store.frames.field(id, frame.index, name)])
    store.frames.add(copy, frame, Object.fromEntries(arrays))
    await setImmediate()
  }
}

/** Gives the id of the copy. The run is untouched until the one call that shows the copy, whole. */
async function keepResults(store: Store, run: RunDetail): Promise<string> {
  const { runs } = store
  const copied = { ...run, id: undefined, written: runs.written(run.id), threads: runs.threadsOf(run.id) }
  const remark = `The results of run ${run.id} before it was computed again from its start.`
  const kept = await store.buildRun(copied, async (copy) => {
    await copyResults(store, run, copy)
    store.atomically(() => {
      runs.edit(copy, { name: `${run.name} (earlier results)`, notes: `${run.notes}\n${remark}`.trimStart() })
      runs.setProgress(copy, { ...run, secondsLeft: null })
      runs.end(copy, { ...run, status: statusOfCopy(run.status) })
      store.checkpoints.move(run.id, copy)
      // Scripts and the Results screen take the newest run for the one that was last worked on.
      runs.swapPlaces(run.id, copy)
      runs.reveal(copy)
      // Should this process die before the run is queued, it must not pass for done with a part of its results.
      if (run.status === 'done') runs.end(run.id, { status: 'interrupted' })
      runs.renew(run.id)
    })
  })
  runs.release(kept)
  return kept
}

/** Empties a run that this process owns, so that it begins at its start. None of its results are lost. */
export async function restartRun(store: Store, run: RunDetail, cause: RunRestart['cause']): Promise<void> {
  const { id } = run
  const earlier = run.rows > 0 ? await keepResults(store, run) : null
  await store.rewind(id, { rows: 0, frames: 0 })
  store.atomically(() => {
    for (const checkpoint of store.checkpoints.list(id)) store.checkpoints.retire(checkpoint)
    store.meshes.remove(id)
    store.runs.renew(id)
    store.runs.setRestart(id, { cause, earlier: earlier ?? run.origin?.run ?? null })
  })
}

/** Readies a run that this process owns for this release's solver. One that never began has nothing to be told of. */
export async function restartIfOutdated(store: Store, run: RunDetail): Promise<void> {
  if (!isOutdated(store, run)) return
  if (run.rows > 0 || store.checkpoints.list(run.id).length > 0) await restartRun(store, run, 'scheme')
  else store.runs.renew(run.id)
}
