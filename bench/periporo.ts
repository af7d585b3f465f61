import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Overrides } from '../src-main/shared/api/types.ts'
import { readHistoryCsv, type History } from '../src-main/formats/history-csv.ts'
import type { Summary } from '../src-main/formats/summary.ts'
import { EXAMPLES_FOLDER, PACKAGE_FOLDER } from '../src-main/system/installation.ts'
import { measure, type Cost } from './process.ts'

export interface CommandLineRun extends Cost {
  history: History
  summary: Summary
}

export const COMMAND: string = join(PACKAGE_FOLDER, 'bin/periporo.cjs')

export const examplePath = (id: string): string => join(EXAMPLES_FOLDER, `${id}.json`)

/** Runs a model file through the built command line, in a workspace that `visit` may look at before it is thrown away. */
export async function runPeriporo(
  path: string,
  overrides: Overrides = {},
  visit?: (workspace: string, id: string) => Promise<void>,
  options: string[] = [],
): Promise<CommandLineRun> {
  const folder = mkdtempSync(join(tmpdir(), 'periporo-'))
  try {
    const settings = Object.entries(overrides).flatMap(([key, value]) => ['--set', `${key}=${JSON.stringify(value)}`])
    const args = ['run', path, '--out', folder, '--workspace', folder, ...settings, ...options]
    const cost = await measure(process.execPath, [COMMAND, ...args])
    const summary = JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'))
    await visit?.(folder, summary.id)
    return { ...cost, summary, history: readHistoryCsv(join(folder, 'history.csv')) }
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
