/** Follows a study's tasks, and brings the runs of those that have ended into the workspace. */
import { readFile, rm } from 'node:fs/promises'
import { ModelError } from '../../../src-solver/model/problems.ts'
import { unpackFile } from '../../runs/packed/unpack.ts'
import type { Store } from '../../store/store.ts'
import type { CaseState } from '../../store/studies.ts'
import { changeStudy } from '../record.ts'
import type { Job } from '../types.ts'
import { liveTasks } from './commands.ts'
import { taskFiles } from './files.ts'

const read = (path: string): Promise<string> => readFile(path, 'utf8').catch(() => '')

/** Slurm writes there why it ended a task. */
async function lastWords(log: string): Promise<string> {
  const lines = (await read(log)).split('\n').filter((line) => line.trim())
  const line = lines.slice(-5).findLast((text) => /error/i.test(text)) ?? lines.at(-1)
  return line ? ` Its log, ${log}, says: ${line.slice(0, 300)}` : ''
}

/** The run that waited here goes only once its successor is whole, and the file only once the case leads to that. */
async function bringIn(store: Store, study: string, number: number, waiting: string | null, job: Job): Promise<void> {
  const files = taskFiles(job.folder, number)
  const earlier = waiting ? store.runs.get(waiting) : undefined
  let run: string
  try {
    run = await unpackFile(store, files.run)
  } catch (error) {
    if (!(error instanceof ModelError)) throw error
    return store.studies.setCase(study, number, {
      run: waiting,
      problem: `Job ${job.id} left no run. ${error.message}`,
    })
  }
  const { status } = store.runs.get(run)!
  const problem = status === 'done' ? null : `Job ${job.id} ended before the run did.${await lastWords(files.log)}`
  if (earlier) store.runs.edit(run, earlier)
  store.studies.setCase(study, number, { run, problem })
  // Someone who has resumed the waiting run here keeps it.
  if (earlier?.status === 'paused') await store.deleteRun(earlier.id).catch(() => {})
  for (const path of [files.run, files.progress]) await rm(path, { force: true }).catch(() => {})
}

async function update(store: Store, study: string, number: number, state: CaseState, running: boolean): Promise<void> {
  const job = state.job!
  const step = Number(await read(taskFiles(job.folder, number).progress)) || 0
  if (step !== job.step || running !== job.running)
    store.studies.setCase(study, number, { ...state, job: { ...job, running, step } })
}

export function collectStudy(store: Store, id: string): Promise<void> {
  return changeStudy(store, id, async ({ states }) => {
    if (!states.some(({ job }) => job)) return
    const live = await liveTasks(id)
    for (const [i, state] of states.entries()) {
      if (!state.job) continue
      if (live.has(state.job.id)) await update(store, id, i + 1, state, live.get(state.job.id)!)
      else await bringIn(store, id, i + 1, state.run, state.job)
    }
  })
}

/** Collects every study that has tasks. A fault with one goes to `onFault`, and holds up no other. */
export async function collectStudies(store: Store, onFault: (study: string, error: unknown) => void): Promise<void> {
  for (const id of store.studies.idsWithJobs()) await collectStudy(store, id).catch((error) => onFault(id, error))
}
