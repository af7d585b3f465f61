/** Pausing, extending and branching, with the real solver. Each is held against one unbroken run. */
import { describe, expect, test } from 'vitest'
import { applyOverrides } from '../../../src-solver/model/overrides.ts'
import { openStore, project, tinyModel } from '../support.ts'
import { historyOf, openRealApi, REAL_CLI, resultsOf, twoStages, withDatabase } from './support.ts'

const ENDLESS = { 'stages.0.duration': 250_000 }

/** The checkpoint that a stop takes is at the run's last row. */
function expectCheckpointAtEnd(store, id): void {
  const { rows, frameCount, step } = store.runs.get(id)
  expect(store.checkpoints.list(id)).toMatchObject([{ kind: 'within-stage', rows, frames: frameCount, step }])
}

test('a run that is paused, resumed and then closed on takes a checkpoint each time, and has the same bits', async () => {
  const { api, start, reach, get, backend, store } = openRealApi()
  const { id } = await start({ model: tinyModel(), overrides: ENDLESS })
  await expect.poll(async () => (await get(id)).step).toBeGreaterThan(0)
  await api.runs[':id'].pause.$post({ param: { id } })
  const { step } = await reach(id, { status: 'paused' })
  expectCheckpointAtEnd(store, id)

  await api.runs[':id'].resume.$post({ param: { id } })
  await expect.poll(async () => (await get(id)).step).toBeGreaterThan(step)
  await backend.close()
  const later = openRealApi(store.folder)
  expectCheckpointAtEnd(later.store, id)
  const overrides = { 'stages.0.duration': 0.25 * (await later.get(id)).step }
  const whole = await later.finish({ model: tinyModel(), overrides })
  expect(historyOf(later.store, id)).toEqual(historyOf(later.store, whole.id))
})

test.skipIf(process.platform === 'win32')('Ctrl-C takes a checkpoint, and says how to go on', async () => {
  const { launch, workspace } = project(applyOverrides(tinyModel(), ENDLESS), REAL_CLI)
  const store = openStore(workspace)
  const { child, ended } = launch('run', 'model.json', '--out', 'out')
  await expect.poll(() => store.runs.list()[0]?.step).toBeGreaterThan(0)
  process.kill(-child.pid!, 'SIGINT')
  const { id } = store.runs.list()[0]
  expect((await ended).stderr).toContain(`"periporo resume ${id} --out DIR" goes on from t = `)
  expectCheckpointAtEnd(store, id)
})

describe('a finished run', () => {
  const [load, drain] = twoStages().stages
  const held = { ...drain, conditions: [...drain.conditions.slice(0, 1), { on: 'top', type: 'roller' }] }

  async function extend(model, overrides) {
    const context = openRealApi()
    const first = await context.finish({ model })
    const answer = await context.api.runs[':id'].extend.$post({ param: first, json: { overrides } })
    const extended = await context.reach((await answer.json()).id, { status: 'done' })
    return { ...context, first, extended, whole: await context.finish({ model, overrides }) }
  }

  test.each([
    ['a longer last stage', twoStages(), { 'stages.1.duration': '2 s' }],
    ['one more stage', { ...twoStages(), stages: [load] }, { 'stages.1': drain }],
  ])('is extended in place by %s', async (_, model, overrides) => {
    const { store, first, extended, whole } = await extend(model, overrides)
    expect(extended).toMatchObject({ id: first.id, model: whole.model, size: whole.size, stageEnds: [0, 1] })
    expect(resultsOf(store, first.id)).toEqual(resultsOf(store, whole.id))
    expect(store.runs.written(first.id)).toEqual(applyOverrides(model, overrides))
  })

  test.each([
    ['a stage with another support', { 'stages.2': held }],
    ['a longer stage with a moved probe', { 'stages.1.duration': 2, 'probes.A': [0.5, 1] }],
  ])('is left as it is, and goes on as a new run, with %s', async (_, overrides) => {
    const { store, get, first, extended, whole } = await extend(twoStages(), overrides)
    expect(await get(first.id)).toEqual(first)
    expect(extended).toMatchObject({ origin: { run: first.id, stage: 1, time: 2 }, columns: whole.columns })
    const [history, expected] = [historyOf(store, extended.id), historyOf(store, whole.id).slice(8)]
    // Its first row is the state that it took, but a probe on a face is read there with the new supports.
    const settlement = whole.columns.findIndex(({ name }) => name === 'A.uy')
    expect([history[0][0], history[0][settlement] / expected[0][settlement]]).toEqual([2, expect.closeTo(1, 3)])
    expect(history.slice(1).map((row) => row.slice(0, -2))).toEqual(expected.slice(1).map((row) => row.slice(0, -2)))
  })

  test('is refused an extension that its state does not allow, and stays as it was', async () => {
    const { api, finish, get } = openRealApi()
    const run = await finish({ model: twoStages() })
    for (const [overrides, words] of [
      [{ 'stages.1.duration': 0.5 }, 'no longer than it was'],
      [{ 'stages.1.duration': 2, 'materials.soil.porosity': 0.4 }, 'materials: differs'],
      [{}, 'nothing to run'],
    ]) {
      const answer = await api.runs[':id'].extend.$post({ param: run, json: { overrides } })
      expect([answer.status, await answer.text()]).toEqual([400, expect.stringContaining(words)])
    }
    expect(await (await api.runs[':id'].resume.$post({ param: run })).text()).toContain('is done')
    expect(await get(run.id)).toEqual(run)
  })

  test('keeps to its own columns and fields when a later release records more', async () => {
    const { api, finish, reach, store } = openRealApi()
    const { id, columns, fields } = await finish({ model: tinyModel() })
    const withoutSecond = (list) => list.toSpliced(1, 1)
    const rows = historyOf(store, id).map((row) => Float64Array.from(withoutSecond(row)))
    withDatabase(store.folder, (db) => db.exec('DELETE FROM histories'))
    store.histories.append(id, rows, columns.length - 1)
    store.runs.setOutputs(id, withoutSecond(columns), withoutSecond(fields))

    const overrides = { 'stages.0.duration': 2 }
    await api.runs[':id'].extend.$post({ param: { id }, json: { overrides } })
    await reach(id, { status: 'done', rows: 9 })
    const whole = await finish({ model: tinyModel(), overrides })
    expect(historyOf(store, id)).toEqual(historyOf(store, whole.id).map(withoutSecond))
    expect(() => store.frames.field(id, 8, fields[1])).toThrow('no stored field')
  })
})

test('a run from the end of a stage needs the earlier run no longer once it is queued', async () => {
  const { api, start, finish, reach, store } = openRealApi()
  const earlier = await finish({ model: twoStages() })
  const blocker = await start({ model: tinyModel(), overrides: ENDLESS })
  const variant = { model: twoStages(), overrides: { 'stages.1.conditions.1.value': '3 kPa' } }
  const { id } = await start({ ...variant, from: { run: earlier.id, stage: 0 } }, { status: 'queued' })
  await api.runs[':id'].$delete({ param: earlier })
  await api.runs[':id'].cancel.$post({ param: blocker })
  expect(await reach(id, { status: 'done' })).toMatchObject({ rows: 5, origin: { run: earlier.id, stage: 0, time: 1 } })
  expect(historyOf(store, id).slice(1)).toEqual(historyOf(store, (await finish(variant)).id).slice(5))
})

test('the command line starts from a stage, extends, and names what it refuses', async () => {
  const { periporo, read, runs } = project(twoStages(), REAL_CLI)
  const run = (out: string, ...more: string[]) => periporo('run', 'model.json', '--out', out, ...more)
  const lines = (out: string): string[] => read(`${out}/history.csv`).split('\n')
  await run('first')
  const [{ id }] = await runs()
  const longer = ['--set', 'stages.1.duration=2']
  await Promise.all([run('whole', ...longer), run('branch', '--from', id, ...longer)])
  expect(lines('branch').slice(2)).toEqual(lines('whole').slice(6))
  expect(JSON.parse(read('branch/summary.json')).origin).toEqual({ run: id, stage: 0, time: 1 })
  expect((await periporo('resume', id, '--out', 'extended', ...longer)).status).toBe(0)
  expect((await periporo('resume', id, '--out', 'again')).status).toBe(0)
  expect([lines('extended'), lines('again')]).toEqual([lines('whole'), lines('whole')])

  const refusals = [
    [['--from', `${id}:Lood`], 'did you mean "Load"?'],
    [['--from', `${id}:7`], 'they count from 0 to 1'],
    [['--from', `${id}:Load`, '--set', 'lattice.spacing=0.2'], 'lattice: differs from the earlier run'],
    [['--from', '../x'], 'There is no run "../x"'],
  ] as const
  for (const [args, words] of refusals) {
    expect(await run('no', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) })
  }
  expect(await runs()).toHaveLength(3)
})
