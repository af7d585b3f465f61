import { expect, test } from 'vitest'
import { loadExamples } from '../../src-main/examples/catalogue.ts'
import { openApi, tinyModel } from './support.ts'

async function finishedRun() {
  const { api, app, start } = openApi()
  const { id } = await start({ model: tinyModel() }, { status: 'done' })
  const request = async (path: string): Promise<Response> => app.request(`/api/runs/${id}/${path}`)
  const bytes = async (path: string): Promise<ArrayBuffer> => (await request(path)).arrayBuffer()
  return { route: api.runs[':id'], param: { id }, request, bytes }
}

test('the history comes from a row on, as JSON and as bytes, at full precision', async () => {
  const { route, param, bytes } = await finishedRun()
  const page = await (await route.history.$get({ param, query: { from: '3' } })).json()
  const pid = expect.any(Number)
  expect(page).toEqual({
    from: 3,
    total: 5,
    rows: [
      [0.75, 1, pid],
      [1, 4 / 3, pid],
    ],
  })
  expect([...new Float64Array(await bytes('history/bytes?from=3'))]).toEqual(page.rows.flat())
  expect((await (await route.history.$get({ param, query: { from: '99' } })).json()).rows).toEqual([])
})

test('the mesh, a stored field and a derived field come as the solver sent them', async () => {
  const { route, param, bytes } = await finishedRun()
  const layout = await (await route.mesh.$get({ param })).json()
  expect(layout).toEqual({ dimension: 2, spacing: 0.5, origin: [0, 0], counts: [2, 2] })
  expect([...new Int32Array(await bytes('mesh/cells'))]).toEqual([0, 3])
  expect([...new Uint16Array(await bytes('mesh/materials'))]).toEqual([0, 1])
  expect([...new Float32Array(await bytes('frames/3/pore_pressure'))]).toEqual([3, 10])
  // σ = σ′ − p I, with p of 3 and 10.
  expect([...new Float32Array(await bytes('frames/3/total_stress'))]).toEqual([-4, -5, -6, 4, -15, -16, -17, 8])
})

test('what a run does not have is answered with the cause', async () => {
  const { request } = await finishedRun()
  for (const [path, status, words] of [
    ['frames/5/pore_pressure', 404, 'no frame 5'],
    ['frames/0/pore_presure', 404, 'did you mean "pore_pressure"'],
    ['frames/0/shear_strain', 404, 'no field "shear_strain"'],
    ['frames/0/constructor', 404, 'no field'],
    ['history?from=-1', 400, 'from: must be a row number'],
    ['../no-such', 404, 'no run "no-such"'],
  ] as const) {
    const response = await request(path)
    expect([response.status, (await response.json()).message]).toEqual([status, expect.stringContaining(words)])
  }
})

test('a re-spaced example finds its reference with no tag, and a tag gives none to other physics', async () => {
  const { api, start } = openApi()
  const model = loadExamples().find(({ id }) => id === 'strip-wave')!.written
  const respaced = await start({ model, overrides: { 'lattice.spacing': 0.125 } }, { status: 'done' })
  expect(respaced.example).toBe('strip-wave')
  const reference = await (await api.runs[':id'].reference.$get({ param: respaced })).json()
  expect(reference).toMatchObject({ name: 'Finite elements', complete: true })
  expect(reference!.curves[0]).toMatchObject({ column: 'A.p', limit: 3, error: expect.any(Number) })

  const overrides = { 'materials.soil.porosity': 0.4 }
  const changed = await start({ model, example: 'strip-wave', overrides }, { status: 'done' })
  expect(await (await api.runs[':id'].reference.$get({ param: changed })).json()).toBeNull()
})
