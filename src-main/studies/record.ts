/** A study in the workspace: adding it, and reading what has become of it. */
import { setTimeout } from 'node:timers/promises'
import { ModelError, refuse } from '../../src-solver/values/problems.ts'
import type { RunStatus, RunSummary } from '../shared/api/types.ts'
import { checkModel } from '../runs/check.ts'
import type { Shell } from '../system/shell.ts'
import type { Store } from '../store/store.ts'
import type { CaseState, StoredStudy } from '../store/studies.ts'
import { fingerprintOf } from './fingerprint.ts'
import { refuseAllCases, type Planned } from './plan.ts'
import type { StudyCase, StudyDetail, StudySummary } from '../shared/api/studies.ts'

const RETRY_MS = 200
/** So many cases are tried on the lattice before a study is refused as a whole. */
const MOST_TRIED = 8

/** Each case meets the lattice when its turn comes. A fault that they all share should not wait for that. */
async function requireSoundCase(shell: Shell, { models }: Planned): Promise<void> {
  const errors: ModelError[] = []
  for (const found of models) {
    if (found instanceof ModelError) continue
    if (errors.length === MOST_TRIED) return
    try {
      await checkModel(shell, found)
      return
    } catch (error) {
      if (!(error instanceof ModelError)) throw error
      errors.push(error)
    }
  }
  refuseAllCases(errors)
}

/** Gives the study's id. The same cases on the same release are the same study, so that it goes on where it stopped. */
export async function addStudy(shell: Shell, store: Store, planned: Planned): Promise<string> {
  await requireSoundCase(shell, planned)
  return store.studies.add(fingerprintOf(planned), planned.plan, planned.base)
}

export function requireStudy(store: Store, id: string): StoredStudy {
  return (
    store.studies.get(id) ?? refuse('', `There is no study "${id}" in ${store.folder}; "periporo studies" lists them.`)
  )
}

/** Waits until no one else is changing the study, and has `change` do so. */
export async function changeStudy<Result>(
  store: Store,
  id: string,
  change: (study: StoredStudy) => Promise<Result>,
): Promise<Result> {
  requireStudy(store, id)
  while (!store.studies.own(id)) await setTimeout(RETRY_MS)
  try {
    return await change(requireStudy(store, id))
  } finally {
    store.studies.release(id)
  }
}

function standingOf({ problem, job }: CaseState, run: RunSummary | null): Pick<StudyCase, 'status' | 'message'> {
  if (job && job.state !== 'ended')
    return { status: job.state, message: job.reason ? `Slurm holds it back: ${job.reason}.` : null }
  if (!run) return problem ? { status: 'failed', message: problem } : { status: 'cancelled', message: 'It has no run.' }
  const isStopped = run.status === 'paused' || run.status === 'interrupted'
  return { status: run.status, message: (isStopped && problem) || run.message }
}

function describe({ id, createdAt, plan, states }: StoredStudy, runs: Map<string | null, RunSummary>): StudyDetail {
  const counts: Partial<Record<RunStatus, number>> = {}
  const cases = plan.cases.map(({ number, name, values }, i): StudyCase => {
    const run = runs.get(states[i].run) ?? null
    const standing = standingOf(states[i], run)
    counts[standing.status] = (counts[standing.status] ?? 0) + 1
    return { number, name, values, ...standing, run, job: states[i].job }
  })
  return { ...plan, id, createdAt, counts, cases }
}

const runsById = (store: Store): Map<string | null, RunSummary> =>
  new Map(store.runs.list().map((run) => [run.id, run]))

export function describeStudy(store: Store, id: string): StudyDetail {
  return describe(requireStudy(store, id), runsById(store))
}

/** Newest first. */
export function listStudies(store: Store): StudySummary[] {
  const runs = runsById(store)
  return store.studies.ids().flatMap((id) => {
    const stored = store.studies.get(id)
    if (!stored) return []
    const { name, createdAt, counts } = describe(stored, runs)
    return { id, name, createdAt, counts }
  })
}
