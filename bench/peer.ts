/** The finite element peer: the strip benchmark in FEniCSx with MUMPS. */
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { say } from '../src-main/cli/output/terminal.ts'
import { readHistoryCsv, type History } from '../src-main/formats/history-csv.ts'
import { measure, type Cost } from './process.ts'

const PYTHON = '/usr/bin/python3'

/** Runs it as a whole process. Throws, saying what to install, where it is missing. */
export async function runPeer(...options: string[]): Promise<Cost & { history: History }> {
  if (spawnSync(PYTHON, ['-c', 'import dolfinx'], { stdio: 'ignore' }).status !== 0) {
    throw new Error(
      `${PYTHON} cannot import dolfinx. On Debian 12: apt-get install python3-dolfinx libopenblas0-pthread`,
    )
  }
  say(`Running the finite element peer with ${options.join(' ')}.`)
  const folder = mkdtempSync(join(tmpdir(), 'periporo-'))
  try {
    const output = join(folder, 'history.csv')
    const cost = await measure(PYTHON, [join(import.meta.dirname, 'strip_fem.py'), ...options], output)
    return { ...cost, history: readHistoryCsv(output) }
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
