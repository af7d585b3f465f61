import { expect, test } from 'vitest'
import { CUT_ARRAYS, cutFromBytes } from '../../src-main/shared/api/cut-arrays.ts'
import { placesOf } from '../../src-solver/output/places.ts'
import { cutMesh, jumping, SEAM, slipped, SLOPE } from './cut-meshes.ts'
import { displacement, meshOf, plant, pressure, type Formula } from './planted.ts'
import { openApi } from './support.ts'

const quantity = { field: 'pore_pressure', component: '' }
const near = (values: (number | null)[], digits: number): unknown[] =>
  values.map((value) => (value === null ? null : expect.closeTo(value, digits)))
const refusal = async (response: Promise<{ status: number; text(): Promise<string> }>): Promise<string> =>
  `${(await response).status} ${JSON.parse(await (await response).text()).message}`

test('a range covers all frames, follows a run that goes on, and leaves out what is not present', async () => {
  const { backend, api } = openApi()
  const fields: Record<string, Formula> = {
    pore_pressure: ([x], time) => [x > 1.75 ? 1e9 : x * Math.cos(2 * Math.PI * time)],
    present: ([x]) => [Number(x < 1.75)],
  }
  const { id } = plant(backend.store, { fields })
  const range = async (): Promise<unknown> =>
    (await api.runs[':id'].range.$get({ param: { id }, query: quantity })).json()
  expect(await range()).toEqual({ range: [-1.625, 1.625], frames: 3 })
  const [pore_pressure, present] = [7, 1].map((value) => new Float32Array(32).fill(value))
  backend.store.frames.add(id, { index: 3, time: 2, stage: 0 }, { pore_pressure, present })
  expect(await range()).toEqual({ range: [-1.625, 7], frames: 4 })
})

test.each([[[2, 1]], [[2, 1, 1]]])('a late probe reads a corner of a box of %j in each frame', async (size) => {
  const { backend, api } = openApi()
  const { id, frames } = plant(backend.store, { size })
  const json = { quantity: { field: 'displacement', component: 'magnitude' }, at: size }
  const answer = await (await api.runs[':id'].probe.$post({ param: { id }, json })).json()
  expect(answer).toEqual({
    x: [0, 0.5, 1],
    y: near(
      frames.map(({ time }) => Math.hypot(...displacement(size, time))),
      8,
    ),
  })
})

test('a profile gives distances, and a gap across a void', async () => {
  const { backend, api } = openApi()
  const { id } = plant(backend.store, { material: ([x]) => (x > 0.75 && x < 1.25 ? null : 0) })
  const json = { quantity, frame: 2, from: [2, 0.3], to: [0, 0.3] }
  const { x, y } = await (await api.runs[':id'].profile.$post({ param: { id }, json })).json()
  expect(x).toEqual(Array.from({ length: 17 }, (_, i) => i / 8))
  expect(y).toEqual(
    near(
      x.map((s) => (s > 0.75 && s < 1.25 ? null : pressure([2 - s, 0.3], 1)[0])),
      2,
    ),
  )
})

test.each([0.25, 0.1])(
  'a difference lies on the first lattice, when the second has a spacing of %d',
  async (spacing) => {
    const { backend, api } = openApi()
    const { id } = plant(backend.store)
    const shifted: Formula = (place, time) => displacement(place, time).map((u, a) => u - 1e-3 * place[1 - a])
    const other = plant(backend.store, {
      size: [spacing < 0.25 ? 1.5 : 2, 1],
      spacing,
      fields: { displacement: shifted },
    })
    const json = { field: 'displacement', frame: 2, minus: { run: other.id, frame: 2 } }
    const bytes = await (await api.runs[':id'].difference.$post({ param: { id }, json })).arrayBuffer()
    const expected = meshOf({}).places.flatMap(([x, y]) =>
      spacing < 0.25 && x > 1.5 ? [null, null] : [1e-3 * y, 1e-3 * x],
    )
    expect(Array.from(new Float32Array(bytes), (value) => (Number.isNaN(value) ? null : value))).toEqual(
      near(expected, 8),
    )
  },
)

test('cut cells come through the routes as they were stored', async () => {
  const { backend, api } = openApi()
  const mesh = cutMesh(SLOPE)
  const [{ id }, whole] = [plant(backend.store, { mesh }), plant(backend.store)]
  const route = api.runs[':id'].mesh
  expect(await (await route.$get({ param: { id } })).json()).toMatchObject({ cutCells: mesh.cut!.points.length })
  const ask = (run: string, array: string) => route.cut[':array'].$get({ param: { id: run, array } })
  const arrays = await Promise.all(CUT_ARRAYS.map(async (name) => (await ask(id, name)).arrayBuffer()))
  expect(cutFromBytes((name) => arrays[CUT_ARRAYS.indexOf(name)])).toEqual(mesh.cut)
  expect(await refusal(ask(id, 'corner'))).toMatch('did you mean "corners"')
  expect(await refusal(ask(whole.id, 'corners'))).toBe('404 The run has no cut cells.')
})

test('a late probe in a thin seam reads its own pressure, and a displacement between those of its faces', async () => {
  const { backend, api } = openApi()
  const fields: Record<string, Formula> = {
    pore_pressure: (place) => [SEAM.soilAt(place) ? 500 : 20],
    displacement: (place) => [slipped(place), 0],
  }
  const { id } = plant(backend.store, { mesh: cutMesh(SEAM), fields, times: [1] })
  const read = async (asked: typeof quantity, at: number[]): Promise<unknown> =>
    (await (await api.runs[':id'].probe.$post({ param: { id }, json: { quantity: asked, at } })).json()).y
  expect(await read(quantity, [1, 0.931])).toEqual(near([500], 3))
  expect(await read(quantity, [1, 0.929])).toEqual(near([20], 3))
  expect(await read({ field: 'displacement', component: 'x' }, [1, 0.939])).toEqual(near([0.1 + 0.75], 4))
})

test('a profile through a tunnel ends on its walls, and jumps where the soil changes', async () => {
  const { backend, api } = openApi()
  const fields = { pore_pressure: (place: number[]) => [jumping(place, SLOPE.soilAt(place)!)] }
  const { id } = plant(backend.store, { mesh: cutMesh(SLOPE), fields })
  const json = { quantity, frame: 2, from: [0, 0.7], to: [3.03, 0.7] }
  const { x, y } = await (await api.runs[':id'].profile.$post({ param: { id }, json })).json()
  const lastBefore = x.findLastIndex((s) => s < 1)
  expect(x.slice(lastBefore, lastBefore + 2)).toEqual(near([1, 1], 4))
  expect(y.slice(lastBefore, lastBefore + 2)).toEqual(near([jumping([1, 0.7], 0), jumping([1, 0.7], 1)], 3))
  const halfChord = Math.sqrt(0.43 ** 2 - 0.2 ** 2)
  expect([x[y.indexOf(null) - 1], x[y.lastIndexOf(null) + 1]]).toEqual(near([2 - halfChord, 2 + halfChord], 1.7))
})

test('two spacings of the same layers have no difference, even beside the change of soil', async () => {
  const { backend, api } = openApi()
  const fields = { pore_pressure: (place: number[]) => [jumping(place, SLOPE.soilAt(place)!)] }
  const meshes = [0.1, 0.17].map((spacing) => cutMesh({ ...SLOPE, spacing }))
  const [fine, coarse] = meshes.map((mesh) => plant(backend.store, { mesh, fields }))
  const json = { field: 'pore_pressure', frame: 2, minus: { run: coarse.id, frame: 2 } }
  const bytes = await (await api.runs[':id'].difference.$post({ param: { id: fine.id }, json })).arrayBuffer()
  expect([...new Float32Array(bytes)]).toEqual(placesOf(meshes[0]).map(() => expect.closeTo(0, 4)))
})

test('a reading that cannot be made is refused with its cause', async () => {
  const { backend, api } = openApi()
  const [plane, solid] = [plant(backend.store), plant(backend.store, { size: [1, 1, 1] })]
  const [run, param] = [api.runs[':id'], { id: plane.id }]
  const probe = (at: number[], asked = quantity): Promise<string> =>
    refusal(run.probe.$post({ param, json: { quantity: asked, at } }))
  expect(await probe([3, 0])).toMatch('400 (3, 0) is outside the soil')
  expect(await probe([1, 0, 0])).toMatch('must have 2 coordinates')
  expect(await probe([1, 0], { field: 'pore_presure', component: '' })).toMatch('did you mean "pore_pressure"')
  expect(await probe([1, 0], { field: 'displacement', component: 'z' })).toMatch(
    'no component "z"; use one of magnitude, x, y',
  )
  const profile = (frame: number, from: number[], to: number[]): Promise<string> =>
    refusal(run.profile.$post({ param, json: { quantity, frame, from, to } }))
  expect(await profile(3, [0, 0], [1, 1])).toMatch('has no frame 3')
  expect(await profile(0, [1, 1], [1, 1])).toMatch('has no length')
  expect(await profile(0, [0, 5], [2, 5])).toMatch('does not pass through the soil')
  const json = { field: 'pore_pressure', frame: 0, minus: { run: solid.id, frame: 0 } }
  expect(await refusal(run.difference.$post({ param, json }))).toMatch('A plane run and a 3D run')
})
