import { spawnSync } from 'node:child_process'
import { closeSync, openSync, readFileSync, statfsSync, statSync, writeSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { applyOverrides } from '../../../src-solver/model/overrides.ts'
import { parseSettings } from '../../../src-main/formats/overrides.ts'
import { nodeShell } from '../../../src-main/shells/browser/shell.ts'
import { DATABASE_FILE } from '../../../src-main/store/store.ts'
import { openApi, openStore, project, scratch, tinyModel } from '../support.ts'
import { faultsOf, openRealApi, REAL_CLI, resultsOf, twoStages, withDatabase } from './support.ts'

/** Its frames take about 8 MB. */
const BULKY = ['--set', 'lattice.spacing=0.04', 'stages.0.duration=12', 'output.frames=48', '--checkpoint-every', '0']
const mount = (...args: string[]): boolean => spawnSync('mount', args).status === 0

/** A disk with 8 MiB beyond the workspace's reserve. Only root on Linux gets one. */
function smallDisk(skip: (note: string) => never): string {
  const disk = scratch()
  if (!mount('-t', 'tmpfs', '-o', 'size=24m', 'tmpfs', disk)) skip('a tmpfs cannot be mounted')
  onTestFinished(() => void spawnSync('umount', [disk]))
  return disk
}

describe('a workspace that takes no more', () => {
  /** `limited` runs a command within the limit, and `lift` takes the limit away. */
  async function survives(context, workspace: string, limited, lift: () => void, words: string): Promise<void> {
    const periporo = (...args: string[]) => context.periporo(...args, '--workspace', workspace)
    const idOf = (out: string): string => JSON.parse(context.read(`${out}/summary.json`)).id
    await periporo('run', 'model.json', '--out', 'earlier')
    const failed = await limited('run', 'model.json', '--out', 'part', ...BULKY, '--workspace', workspace)
    expect(failed).toMatchObject({ status: 1, stderr: expect.stringContaining(words) })
    expect(JSON.parse(context.read('part/summary.json'))).toMatchObject({ status: 'failed' })
    expect((await periporo('export', idOf('earlier'), '--out', 'again')).status).toBe(0)
    expect(context.read('again/history.csv')).toBe(context.read('earlier/history.csv'))

    lift()
    const resumed = await periporo('resume', idOf('part'), '--out', 'resumed')
    expect(resumed).toMatchObject({ status: 0, stderr: expect.stringContaining('goes on from t = ') })
    await context.periporo('run', 'model.json', '--out', 'whole', ...BULKY)
    expect(context.read('resumed/history.csv')).toBe(context.read('whole/history.csv'))
    expect(faultsOf(workspace)).toEqual([])
  }

  test('on a full disk fails the run with the cause, keeps all, and resumes when there is room', async ({ skip }) => {
    const [disk, context] = [smallDisk(skip), project(tinyModel(), REAL_CLI)]
    await survives(context, disk, context.periporo, () => mount('-o', 'remount,size=100m', disk), 'its disk is full')
  })

  test('on a full disk gets room when the app deletes a run', async ({ skip }) => {
    const disk = smallDisk(skip)
    const { api, start, finish } = openRealApi(disk)
    const kept = await finish({ model: tinyModel() })
    const overrides = parseSettings(BULKY.slice(1, 4))
    const failed = await start({ model: tinyModel(), overrides }, { status: 'failed' })
    expect(failed.message).toContain('its disk is full')
    expect((await api.runs[':id'].$delete({ param: failed })).status).toBe(204)
    const { bfree, blocks } = statfsSync(disk)
    expect(bfree / blocks).toBeGreaterThan(0.9)
    expect(await (await api.runs.$get()).json()).toMatchObject([{ id: kept.id, rows: 5 }])
    await finish({ model: tinyModel() })
  })

  test.runIf(process.platform === 'linux')('at a file size limit does the same', async () => {
    const context = project(tinyModel(), REAL_CLI)
    const limited = (...args: string[]) =>
      spawnSync('prlimit', ['--fsize=6000000', ...REAL_CLI, ...args], { cwd: context.folder, encoding: 'utf8' })
    await survives(context, context.workspace, limited, () => {}, 'a file size limit')
  })

  test('because it is read-only says so before any run', async ({ skip }) => {
    const [disk, { periporo }] = [smallDisk(skip), project()]
    const run = ['run', 'model.json', '--out', 'out', '--workspace', disk]
    await periporo(...run)
    mount('-o', 'remount,ro', disk)
    expect(await periporo(...run)).toMatchObject({ status: 2, stderr: expect.stringContaining('it is read-only') })
    mount('-o', 'remount,rw', disk)
    expect(JSON.parse((await periporo('runs', '--json', '--workspace', disk)).stdout)).toMatchObject([{ rows: 5 }])
  })
})

/** Overwrites the last page of a table's rows, and gives the database's path. */
function damage(workspace: string, table: string): string {
  const [page, pageSize] = withDatabase(workspace, (db) => [
    db.prepare("SELECT max(pageno) FROM dbstat WHERE name = ? AND pagetype = 'leaf'").pluck().get(table),
    db.pragma('page_size', { simple: true }),
  ]) as number[]
  const path = join(workspace, DATABASE_FILE)
  const file = openSync(path, 'r+')
  writeSync(file, Buffer.alloc(pageSize, 0xab), 0, pageSize, (page - 1) * pageSize)
  closeSync(file)
  return path
}

test('the app does not open on a damaged list of runs, and says why', () => {
  const store = openStore()
  store.close()
  damage(store.folder, 'runs')
  expect(() => openRealApi(store.folder)).toThrow('its database is damaged')
})

test('a damaged page is named as such, and the runs that it spares can be moved out', async () => {
  const { periporo, runs, workspace } = project(tinyModel(), REAL_CLI)
  await periporo('run', 'model.json', '--out', 'out')
  await periporo('run', 'model.json', '--out', 'out', '--set', 'lattice.spacing=0.02')
  const [hit, spared] = await runs()
  const path = damage(workspace, 'frame_fields')
  const before = readFileSync(path)

  const damaged = { status: 1, stderr: expect.stringContaining('its database is damaged') }
  expect(await periporo('pack', hit.id, '--out', 'hit.periporo')).toMatchObject(damaged)
  expect(statSync(join(workspace, '../hit.periporo'), { throwIfNoEntry: false })).toBeUndefined()
  await periporo('pack', spared.id, '--out', 'spared.periporo')
  expect((await periporo('import', 'spared.periporo', '--workspace', 'new')).stdout).toBe(`${spared.id}\n`)
  expect(readFileSync(path).equals(before)).toBe(true)
})

test("a solver thread's crash fails the run with the cause, and the run resumes from its checkpoint", async () => {
  const crashing = openApi(nodeShell(join(import.meta.dirname, 'crashing-solver.ts')))
  const run = await crashing.start({ model: twoStages() }, { status: 'failed' })
  expect(run).toMatchObject({ message: expect.stringMatching(/thread stopped.*out of bounds/), stageEnds: [0] })
  await crashing.backend.close()
  const { api, reach, finish, store } = openRealApi(crashing.backend.store.folder)
  await api.runs[':id'].resume.$post({ param: run })
  await reach(run.id, { status: 'done', message: null })
  expect(resultsOf(store, run.id)).toEqual(resultsOf(store, (await finish({ model: twoStages() })).id))
})

test.each([
  ['the memory cap', { 'lattice.spacing': 0.0009 }, /lattice\.spacing: .*4 GiB/],
  ['the cells', { 'lattice.spacing': 1e-9 }, /lattice\.spacing: .*4 GiB/],
  ['the steps', { 'stages.0.timeStep': 1e-8 }, /timeStep: .*limit is 10000000/],
  ['the frames', { 'output.frames': 10_001 }, /output\.frames: .*at most 10000/],
  ['the file size', { name: 'x'.repeat(2 ** 25) }, /limit of 32 MiB/],
  ['the nesting', { name: JSON.parse('['.repeat(64) + ']'.repeat(64)) }, /limit of 64/],
])('a model past %s is refused, with no run recorded', async (_, overrides, words) => {
  const { periporo, folder } = project(applyOverrides(tinyModel(), overrides), REAL_CLI)
  const refusal = { status: 2, stderr: expect.stringMatching(words) }
  expect(await periporo('run', 'model.json', '--out', 'out')).toMatchObject(refusal)
  expect(statSync(join(folder, 'workspace'), { throwIfNoEntry: false })).toBeUndefined()
})
