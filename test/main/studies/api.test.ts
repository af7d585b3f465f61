// The stand-in solver's script is the name of the first stage, so a study can vary it.
import { expect, test } from 'vitest'
import { historyOf, openRealApi, twoStages } from '../recovery/support.ts'
import { openApi, scratch, standInShell, tinyModel } from '../support.ts'

const scripts = (values: string) => ({ model: tinyModel(), vary: [{ path: 'stages.0.name', values }] })
const waiting = (count: number) => ({
  model: tinyModel('wait'),
  vary: [{ path: 'stabilization.G', values: `1..${count}:1` }],
})

function openStudies(capacity = { threads: 2, bytes: 1e12 }, workspace = scratch()) {
  const { api, backend } = openApi(standInShell, workspace, capacity)
  const routes = api.studies[':id']
  const get = async (id) => (await routes.$get({ param: { id } })).json()
  const start = async (json) => (await (await api.studies.$post({ json })).json()).id
  async function reach(id, statuses: string) {
    await expect.poll(async () => (await get(id)).cases.map(({ status }) => status).join(' ')).toBe(statuses)
    return get(id)
  }
  return { api, backend, routes, start, reach }
}

test('no kind of failure stops another case, and a restart leaves the finished ones alone', async () => {
  const { start, reach, routes, api } = openStudies()
  const request = scripts('refuse, crash, one, fail, nan-row, two')
  const id = await start(request)
  const first = await reach(id, 'failed failed done failed failed done')
  expect(first.cases.map(({ message }) => message)).toEqual(
    [/probes.A/, /gave up/, null, /diverged/, /A\.p/, null].map((text) => text && expect.stringMatching(text)),
  )
  const { measures } = await (await routes.results.$get({ param: { id }, query: {} })).json()
  // The stand-in's pressure is a third of the step.
  expect(measures.map((found) => found['A.p'])).toEqual(
    [0, 0, 1, 0, 0, 1].map((done) =>
      done ? { peak: 4 / 3, peakTime: 1, final: 4 / 3, error: null, difference: null } : undefined,
    ),
  )

  await api.runs[':id'].$delete({ param: { id: first.cases[5].run.id } })
  await reach(id, 'failed failed done failed failed cancelled')
  expect(await start(request)).toBe(id)
  const second = await reach(id, 'failed failed done failed failed done')
  expect(second.cases[2].run).toEqual(first.cases[2].run)
  expect(second.cases[2].run.size.points).toBe(2)
  expect(await (await api.runs.$get()).json()).toHaveLength(6)
})

test('a study that no case of can run is refused, and leaves nothing', async () => {
  const { api } = openStudies()
  const response = await api.studies.$post({ json: { ...waiting(3), model: tinyModel('refuse') } })
  expect([response.status, (await response.json()).problems]).toEqual([
    400,
    [{ path: 'probes.A', message: 'is outside the body' }],
  ])
  expect(await (await api.studies.$get()).json()).toEqual([])
})

test('the queue fills the cores, but not past the memory', async () => {
  const roomy = openStudies({ threads: 3, bytes: 1e12 })
  await roomy.reach(
    await roomy.start(waiting(300)),
    ['running running running', ...Array(297).fill('queued')].join(' '),
  )
  const tight = openStudies({ threads: 3, bytes: 1e6 })
  const id = await tight.start(waiting(300))
  await tight.reach(id, ['running', ...Array(299).fill('queued')].join(' '))
  expect(tight.backend.store.runs.waiting()).toHaveLength(299)
})

test('a study is stopped, goes on in the next app, and is deleted with its runs', async () => {
  const [workspace, one] = [scratch(), { threads: 1, bytes: 1e12 }]
  const before = openStudies(one, workspace)
  const id = await before.start(scripts('first, wait, last'))
  const param = { id }
  await before.reach(id, 'done running queued')
  expect((await before.routes.$delete({ param })).status).toBe(400)
  await before.routes.cancel.$post({ param })
  await before.reach(id, 'done cancelled cancelled')

  const after = openStudies(one, workspace)
  await before.backend.queue.close()
  await after.routes.resume.$post({ param })
  const { cases } = await after.reach(id, 'done running queued')
  await after.api.runs[':id'].cancel.$post({ param: { id: cases[1].run.id } })
  await after.reach(id, 'done cancelled done')
  expect((await after.routes.$delete({ param })).status).toBe(204)
  expect([await (await after.api.runs.$get()).json(), (await after.routes.$get({ param })).status]).toEqual([[], 404])
})

test('results can be kept to one stage, whose time counts from its start', async () => {
  const { api, store } = openRealApi()
  const json = { model: twoStages(), vary: [{ path: 'stabilization.G', values: '0.1' }] }
  const param = { id: (await (await api.studies.$post({ json })).json()).id }
  const routes = api.studies[':id']
  await expect.poll(async () => (await (await routes.$get({ param })).json()).counts).toEqual({ done: 1 })
  const [run] = store.runs.list()
  expect(run.notes).toBe('Case 1 of the study “Block: Stabilization G”: Stabilization G = 0.1')
  const place = store.runs.get(run.id)!.columns.findIndex(({ name }) => name === 'A.uy')
  const settlements = historyOf(store, run.id).map((row) => row[place])
  const of = async (stage) =>
    (await (await routes.results.$get({ param, query: { stage } })).json()).measures[0]['A.uy']
  expect([(await of('0')).final, (await of('1')).final, await of('2')]).toEqual([
    settlements[4],
    settlements[8],
    undefined,
  ])
  expect((await of('1')).peakTime).toBe(0.25 * settlements.slice(4).indexOf(Math.min(...settlements.slice(4))))
})
