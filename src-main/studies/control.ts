/** Starting, stopping and deleting a study's cases. */
import { setImmediate } from 'node:timers/promises'
import { ModelError, refuse } from '../../src-solver/model/problems.ts'
import { spanOf } from '../../src-solver/model/size.ts'
import type { ModelFolder } from '../formats/resolve/folder.ts'
import { createRun } from '../runs/create.ts'
import { defaultThreads } from '../runs/threads.ts'
import { isActive } from '../store/runs.ts'
import type { Store } from '../store/store.ts'
import type { StoredStudy } from '../store/studies.ts'
import { caseModel } from './plan.ts'
import { changeStudy, describeStudy } from './record.ts'
import { cancelJobs } from './slurm/commands.ts'
import { isUnderWay } from './status.ts'

export interface CaseRun {
  number: number
  run: string
}

export interface QueueOptions {
  /** For each case. By default the cases that are left share the cores. */
  threads?: number
  /** Where the model's files are, for a case that reads another. */
  folder?: ModelFolder
}

/**
 * Queues every case that is neither done nor under way elsewhere, from its checkpoint if it has one. The caller must
 * own the study, and then owns these runs.
 */
export async function queueCases(
  store: Store,
  { id, plan, states }: StoredStudy,
  options: QueueOptions = {},
): Promise<CaseRun[]> {
  const base = store.studies.base(id)
  const statuses = new Map<string | null, string>(store.runs.list().map((run) => [run.id, run.status]))
  const left = plan.cases.filter(
    ({ problem }, i) => !problem && !states[i].job && statuses.get(states[i].run) !== 'done',
  )
  const threads = options.threads ?? Math.max(1, Math.floor(defaultThreads() / left.length))
  const queued: CaseRun[] = []
  try {
    for (const { number, overrides } of left) {
      let { run } = states[number - 1]
      if (run && statuses.has(run)) {
        if (!store.runs.own(run)) continue
        // Its last owner may have finished it since the listing.
        if (store.runs.get(run)?.status === 'done') {
          store.runs.release(run)
          continue
        }
        store.runs.enqueue(run, threads)
      } else {
        const found = caseModel(base, overrides, options.folder)
        if (found instanceof ModelError) {
          store.studies.setCase(id, number, { problem: found.message })
          continue
        }
        run = await createRun(
          store,
          { ...found, size: { points: 0, unknowns: 0, ...spanOf(found.model) } },
          { threads },
        )
      }
      queued.push({ number, run })
      store.studies.setCase(id, number, { run })
      await setImmediate()
    }
  } catch (error) {
    for (const { run } of queued) store.runs.release(run)
    throw error
  }
  return queued
}

/** Every case that is under way stops at a checkpoint, whichever process or cluster has it. */
export async function cancelStudy(store: Store, id: string): Promise<void> {
  await changeStudy(store, id, async ({ states }) => {
    // The waiting ones go first, or each would start as one before it stops.
    for (const { run } of states.toReversed()) if (run) store.runs.requestStop(run, 'cancelled')
    await cancelJobs(
      id,
      states.flatMap(({ job }) => job?.id ?? []),
    )
  })
}

/** Deletes the study with its runs. */
export async function deleteStudy(store: Store, id: string): Promise<void> {
  await changeStudy(store, id, async () => {
    const study = describeStudy(store, id)
    if (isUnderWay(study) || study.cases.some(({ run }) => run && isActive(run.status)))
      refuse('', 'The study has cases under way; stop it first.')
    for (const { run } of study.cases) if (run) await store.deleteRun(run.id)
    store.studies.delete(id)
  })
}
