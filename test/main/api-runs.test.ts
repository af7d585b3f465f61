import { describe, expect, test, vi } from 'vitest'
import type { RunSummary } from '../../src-main/shared/api/types.ts'
import { nodeShell } from '../../src-main/shells/browser/shell.ts'
import { isAlive, openApi, openStore, project, solverPid, standInShell, tinyModel } from './support.ts'

const HALFWAY = { status: 'running', rows: 3, frameCount: 3 } as const

describe('a run', () => {
  test('keeps the model as run, its outputs and its statistics, and its solver has gone by its end', async () => {
    const { start, backend } = openApi()
    const overrides = { 'stabilization.G': 0.5 }
    const run = await start({ model: tinyModel(), overrides, threads: 3 }, { status: 'done' })
    expect(run).toMatchObject({
      name: 'Block',
      example: null,
      model: { lattice: { spacing: 0.25 }, stabilization: { G: 0.5 } },
      size: { steps: 4 },
      step: 4,
      rows: 5,
      secondsLeft: null,
      fields: ['pore_pressure', 'effective_stress'],
      statistics: { threads: 3, linearIterations: 7 },
    })
    expect(run.frames.map(({ time }) => time)).toEqual([0, 0.25, 0.5, 0.75, 1])
    expect(isAlive(solverPid(backend.store, run.id))).toBe(false)
  })

  test.each([
    ['the schema', { model: tinyModel(), overrides: { 'materials.soil.porosity': 1 } }, 'materials.soil.porosity'],
    ['the solver', { model: tinyModel('refuse') }, 'probes.A'],
    ['the catalogue', { model: tinyModel(), example: 'no-such' }, 'example'],
    ['the route', { model: tinyModel(), threads: 0 }, 'threads'],
  ])('that %s refuses gives 400 and leaves no record', async (_by, json, path) => {
    const { api, backend } = openApi()
    const response = await api.runs.$post({ json })
    expect(response.status).toBe(400)
    expect(await response.json()).toMatchObject({ problems: [{ path }] })
    expect(backend.store.runs.list()).toEqual([])
  })

  test.each([
    ['crash', 'The solver exited with status 1: RangeError: the stand-in gave up'],
    ['fail', 'It diverged.'],
  ])(
    'whose solver meets a %s is failed with the cause, keeps its results, and stops no other',
    async (script, message) => {
      const { start } = openApi()
      expect(await start({ model: tinyModel(script) }, { status: 'failed' })).toMatchObject({ message, rows: 3 })
      await start({ model: tinyModel() }, { status: 'done' })
    },
  )

  test('whose solver is killed is interrupted, and says so', async () => {
    const { start, reach, backend } = openApi()
    const { id } = await start({ model: tinyModel('wait') }, HALFWAY)
    process.kill(solverPid(backend.store, id), 'SIGKILL')
    expect((await reach(id, { status: 'interrupted', frameCount: 3 })).message).toMatch(/SIGKILL.*memory/)
  })

  test('whose frame cannot be stored is failed, and keeps its history', async () => {
    const { start, backend } = openApi()
    vi.spyOn(backend.store.frames, 'add').mockImplementation(() => {
      throw Object.assign(new Error('database or disk is full'), { code: 'SQLITE_FULL' })
    })
    const run = await start({ model: tinyModel('wait') }, { status: 'failed' })
    expect(run).toMatchObject({ rows: 1, message: expect.stringMatching(/could not be stored.*disk is full/) })
  })

  test.each([
    ['nan-row', 'NaN for A.p at t = 0.5 s', { rows: 2, frameCount: 2 }],
    ['infinite-frame', 'Infinity for the field pore_pressure at t = 0.5 s', { rows: 3, frameCount: 2 }],
  ])('that meets a %s fails there, and stores only what came before', async (script, words, kept) => {
    const run = await openApi().start({ model: tinyModel(script) }, { status: 'failed' })
    expect(run).toMatchObject({ ...kept, message: expect.stringContaining(words) })
  })

  test('whose outcome cannot be stored still shows the cause', async () => {
    const { start, backend } = openApi()
    vi.spyOn(backend.store.runs, 'end').mockImplementation(() => {
      throw Object.assign(new Error('database or disk is full'), { code: 'SQLITE_FULL' })
    })
    expect((await start({ model: tinyModel() }, { status: 'failed' })).message).toContain('disk is full')
    expect(openStore(backend.store.folder).runs.list()).toMatchObject([{ status: 'interrupted', rows: 5 }])
  })

  test('is not recorded when the solver cannot even load', async () => {
    const { api, backend } = openApi(nodeShell('no-such-solver.js'))
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    const response = await api.runs.$post({ json: { model: tinyModel() } })
    logged.mockRestore()
    expect([response.status, await response.text()]).toEqual([500, expect.stringContaining('Cannot find module')])
    expect(backend.store.runs.list()).toEqual([])
  })
})

describe('the queue', () => {
  test('runs one at a time, and passes over a run that was cancelled and deleted while it waited', async () => {
    const { api, start, reach, get } = openApi()
    const first = await start({ model: tinyModel('wait') }, HALFWAY)
    const [second, third] = [await start({ model: tinyModel('wait') }), await start({ model: tinyModel() })]
    expect([second.status, third.status]).toEqual(['queued', 'queued'])
    const { cancel, $delete } = api.runs[':id']
    expect(await (await cancel.$post({ param: second })).json()).toMatchObject({ status: 'cancelled', rows: 0 })
    expect((await $delete({ param: second })).status).toBe(204)
    expect((await $delete({ param: first })).status).toBe(409)

    await cancel.$post({ param: first })
    await reach(third.id, { status: 'done' })
    expect(await get(first.id)).toMatchObject({ status: 'cancelled', rows: 3, statistics: { steps: 2 } })
    expect(await (await cancel.$post({ param: third })).json()).toMatchObject({ status: 'done' })
    expect((await (await api.runs.$get()).json()).map(({ id }) => id)).toEqual([third.id, first.id])
  })

  test('ends a solver that does not answer a cancel', async () => {
    const { api, start, reach, backend } = openApi()
    const run = await start({ model: tinyModel('stall') }, HALFWAY)
    await api.runs[':id'].cancel.$post({ param: run })
    await reach(run.id, { status: 'cancelled', rows: 3 })
    expect(isAlive(solverPid(backend.store, run.id))).toBe(false)
  })

  test('pauses its run when the backend closes, and goes on with the others in order after a restart', async () => {
    const { start, backend } = openApi()
    const paused = await start({ model: tinyModel('wait') }, HALFWAY)
    const [second, third] = [await start({ model: tinyModel('wait') }), await start({ model: tinyModel() })]
    await backend.close()
    const statuses = openStore(backend.store.folder).runs.list()
    expect(statuses).toMatchObject([{ status: 'queued' }, { status: 'queued' }, { status: 'paused', rows: 3 }])

    const { api, reach, get } = openApi(standInShell, backend.store.folder)
    await reach(second.id, HALFWAY)
    expect([(await get(third.id)).status, (await get(paused.id)).status]).toEqual(['queued', 'paused'])
    await api.runs[':id'].pause.$post({ param: second })
    await reach(third.id, { status: 'done' })
  })

  test('is shared by two apps, of which the idle one takes the waiting run', async () => {
    const { start, reach, backend } = openApi()
    const first = await start({ model: tinyModel('wait') }, HALFWAY)
    const second = await start({ model: tinyModel() }, { status: 'queued' })
    const other = openApi(standInShell, backend.store.folder)
    await reach(second.id, { status: 'done', rows: 5 })
    await other.backend.close()
    await reach(first.id, HALFWAY)
  })

  test('is left alone by a command line, which can take one run out of it', async () => {
    const { workspace, periporo, runs } = project()
    const { start, backend } = openApi(standInShell, workspace)
    await start({ model: tinyModel('wait') }, HALFWAY)
    const [, last] = [await start({ model: tinyModel() }), await start({ model: tinyModel() })]
    await backend.close()
    expect((await periporo('resume', last.id, '--out', 'out')).status).toBe(0)
    expect((await runs()).map(({ status }) => status)).toEqual(['done', 'queued', 'paused'])
  })
})

test("the event stream follows a command line's run, which the app can cancel", async () => {
  const { workspace, launch } = project(tinyModel('wait'))
  const { api } = openApi(standInShell, workspace)
  const response = await api.events.$get()
  expect(response.headers.get('Content-Type')).toBe('text/event-stream')
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader()
  async function next(wanted: (runs: RunSummary[]) => boolean): Promise<RunSummary[]> {
    const runs = JSON.parse(/^event: runs\ndata: (.*)\n\n$/.exec((await reader.read()).value!)![1])
    return wanted(runs) ? runs : next(wanted)
  }

  expect(await next(() => true)).toEqual([])
  const { ended } = launch('run', 'model.json', '--out', 'out')
  const [run] = await next((runs) => runs[0].step === 2)
  expect(run.status).toBe('running')
  await api.runs[':id'].cancel.$post({ param: run })
  await next((runs) => runs[0].status === 'cancelled')
  expect((await ended).status).toBe(1)
  await reader.cancel()
})
