import { open, rename, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { refuse } from '../../src-solver/model/problems.ts'
import type { RunDetail } from '../api/types.ts'
import { codeOf, reasonOf } from '../errors.ts'
import { makeFolder } from '../folders.ts'
import { historyCsv } from '../formats/history-csv.ts'
import { summarize } from '../formats/summary.ts'
import type { Store } from '../store/store.ts'

const HISTORY_FILE = 'history.csv'
const SUMMARY_FILE = 'summary.json'

const draftOf = (path: string): string => `${path}.${process.pid}.tmp`

async function tryWriting(path: string): Promise<void> {
  await writeFile(draftOf(path), '')
  await rm(draftOf(path))
  try {
    await (await open(path, 'r+')).close()
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error
  }
}

/** Makes the folder and refuses one that cannot take the results, so that hours of work do not end in that. */
export async function prepareOutFolder(folder: string): Promise<void> {
  let path = folder
  try {
    makeFolder(folder)
    for (const file of [HISTORY_FILE, SUMMARY_FILE]) await tryWriting((path = join(folder, file)))
  } catch (error) {
    refuse('--out', `cannot write to ${path || '""'}: ${reasonOf(error)}`)
  }
}

/** An earlier file stays whole until the new one is. */
async function replaceFile(path: string, content: string | Iterable<string>): Promise<void> {
  try {
    await writeFile(draftOf(path), content)
    await rename(draftOf(path), path)
  } finally {
    await rm(draftOf(path), { force: true })
  }
}

export async function writeOutFolder(folder: string, store: Store, run: RunDetail): Promise<void> {
  // A run that never started has no columns, and its header still replaces any earlier run's history.
  const names = run.columns.length > 0 ? run.columns.map(({ name }) => name) : ['time']
  try {
    makeFolder(folder)
    await replaceFile(join(folder, HISTORY_FILE), historyCsv(names, store.histories.pages(run)))
    await replaceFile(join(folder, SUMMARY_FILE), `${JSON.stringify(summarize(run), null, 2)}\n`)
  } catch (cause) {
    const kept = `The results are in the workspace, as run ${run.id}.`
    throw new Error(`Cannot write to ${folder}: ${reasonOf(cause)}. ${kept}`, { cause })
  }
}
