/** The built product with its real solver, started by its `bin`. `npm test` builds it first. */
import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readHistoryCsv } from '../../src-main/formats/history-csv.ts'
import { PACKAGE_FOLDER } from '../../src-main/system/installation.ts'
import { openStore, project, tinyModel } from './support.ts'

const BIN = join(PACKAGE_FOLDER, 'bin/periporo.cjs')
const RUN = ['run', 'model.json', '--out', 'out']

const oldNode = (process.env.PATH ?? '')
  .split(delimiter)
  .map((folder) => join(folder, 'node'))
  .find((node) => existsSync(node) && parseInt(execFileSync(node, ['-p', 'process.versions.node']).toString()) < 24)

test('a block under a slow load rests on its base with that load', async () => {
  const { periporo, folder, read } = project(tinyModel(), [process.execPath, BIN])
  const settings = ['stages.0.duration=10', 'stages.0.integrator={"type":"sdirk2"}']
  expect(await periporo(...RUN, '--set', ...settings)).toMatchObject({ status: 0 })
  expect(JSON.parse(read('out/summary.json'))).toMatchObject({ status: 'done', points: 64, steps: 40 })
  const history = readHistoryCsv(join(folder, 'out/history.csv'))
  expect(history.time).toHaveLength(41)
  // 1 kPa over 2 m. The steps are far longer than the block's periods, so no motion is left.
  expect(history['base.Fy'].at(-1)! / 2000).toBeCloseTo(1, 3)
})

test('a fault that shows only on the lattice is bad input', async () => {
  const { periporo } = project({ ...tinyModel(), probes: { A: [1, 5] } }, [process.execPath, BIN])
  expect(await periporo(...RUN)).toMatchObject({ status: 2, stderr: expect.stringContaining('probes.A') })
})

describe.runIf(oldNode)("under the machine's older Node", () => {
  async function longRun() {
    const { launch, workspace } = project(tinyModel(), [oldNode!, BIN])
    const store = openStore(workspace)
    const launched = launch(...RUN, '--set', 'stages.0.duration=1e6')
    await expect.poll(() => store.runs.list()[0]?.step ?? 0).toBeGreaterThan(0)
    return { ...launched, status: () => store.runs.list()[0].status }
  }

  test('the exit status is passed on', async () => {
    const { periporo } = project(tinyModel(), [oldNode!, BIN])
    expect((await periporo('check', 'model.json')).status).toBe(0)
    expect((await periporo('check', 'missing.json')).status).toBe(2)
  })

  test('a signal is passed on', async () => {
    const { child, ended, status } = await longRun()
    child.kill('SIGTERM')
    expect([(await ended).status, status()]).toEqual([1, 'cancelled'])
  })

  test('the run does not outlive a launcher that is killed', async () => {
    const { child, status } = await longRun()
    child.kill('SIGKILL')
    await expect.poll(status).toBe('interrupted')
  })
})
