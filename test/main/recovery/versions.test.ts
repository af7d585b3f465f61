/** Every version of every format that was ever released still opens. test/fixtures/remake.ts makes the newest. */
import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readHistoryCsv } from '../../../src-main/formats/history-csv.ts'
import { RUN_FILE_VERSION } from '../../../src-main/runs/packed/records.ts'
import { MIGRATIONS } from '../../../src-main/store/migrations.ts'
import { FORMAT_VERSION } from '../../../src-solver/model/schema.ts'
import { project } from '../support.ts'
import { faultsOf, REAL_CLI } from './support.ts'

const FIXTURES = join(import.meta.dirname, '../../fixtures')
const upTo = (latest: number): number[] => Array.from({ length: latest }, (_, i) => i + 1)

/** A later solver may differ in its last digits from the one that made the fixture. */
function expectSameHistory(out: string, expectedPath: string): void {
  const [found, expected] = [readHistoryCsv(join(out, 'history.csv')), readHistoryCsv(expectedPath)]
  expect(found.time).toEqual(expected.time)
  for (const column of ['A.uy', 'A.p']) {
    const gap = Math.hypot(...found[column].map((value, row) => value - expected[column][row]))
    expect(gap / Math.hypot(...expected[column])).toBeLessThan(1e-3)
  }
}

/** The first versions whose fixtures hold a state that this solver takes. The runs of earlier ones are computed again. */
const FIRST_TO_GO_ON = { workspace: 3, runFile: 3 }
const wordsFor = (goesOn: boolean): string => (goesOn ? 'after step 6' : 'computed again from its start')

describe.each(upTo(MIGRATIONS.length))('a workspace of version %i', (version) => {
  test('opens, and its interrupted run resumes', async () => {
    const { periporo, runs, workspace, folder } = project(undefined, REAL_CLI)
    cpSync(join(FIXTURES, `workspace-${version}`), workspace, { recursive: true })
    const [run] = await runs()
    expect(run.status).toBe('interrupted')
    const goesOn = version >= FIRST_TO_GO_ON.workspace
    const resumed = await periporo('resume', run.id, '--out', 'out')
    expect(resumed).toMatchObject({ status: 0, stderr: expect.stringContaining(wordsFor(goesOn)) })
    const unbroken = join(FIXTURES, `workspace-${Math.max(version, FIRST_TO_GO_ON.workspace)}`, 'unbroken.csv')
    expectSameHistory(join(folder, 'out'), unbroken)
    const kept = (await runs()).filter(({ id }) => id !== run.id)
    expect(kept).toMatchObject(goesOn ? [] : [{ rows: run.rows, frameCount: run.frameCount, bytes: run.bytes }])
    expect(faultsOf(workspace)).toEqual([])
    expect(readdirSync(workspace).some((name) => name.endsWith('.backup'))).toBe(version < MIGRATIONS.length)
  })
})

test.each(upTo(RUN_FILE_VERSION))('a run file of version %i is imported, and resumes', async (version) => {
  const { periporo } = project(undefined, REAL_CLI)
  const { stdout } = await periporo('import', join(FIXTURES, `run-${version}.periporo`))
  const resumed = await periporo('resume', stdout.trim(), '--out', 'out')
  const words = wordsFor(version >= FIRST_TO_GO_ON.runFile)
  expect(resumed).toMatchObject({ status: 0, stderr: expect.stringContaining(words) })
})

test.each(upTo(FORMAT_VERSION))('a model of format %i runs, and one of a later format is refused', async (version) => {
  const { periporo } = project(undefined, REAL_CLI)
  const run = ['run', join(FIXTURES, `model-${version}.json`), '--out', 'out']
  expect((await periporo(...run)).status).toBe(0)
  const refusal = { status: 2, stderr: expect.stringContaining('update PeriPoro') }
  expect(await periporo(...run, '--set', `format=${FORMAT_VERSION + 1}`)).toMatchObject(refusal)
})
