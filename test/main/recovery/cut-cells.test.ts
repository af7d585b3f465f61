/** The true shapes of a mesh's cells, in the workspace and in a run file. */
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { expect, test } from 'vitest'
import { packRun } from '../../../src-main/runs/packed/pack.ts'
import { unpackRun } from '../../../src-main/runs/packed/unpack.ts'
import type { Store } from '../../../src-main/store/store.ts'
import type { CutCells } from '../../../src-solver/protocol.ts'
import { plant } from '../planted.ts'
import { openStore, scratch, tinyModel } from '../support.ts'
import { faultsOf, openRealApi, resultsOf, withDatabase } from './support.ts'

/** Of two unit squares side by side, the second is cut down to the triangle (1, 0), (2, 0), (1, 1). */
const TRIANGLE: CutCells = {
  points: Int32Array.of(1),
  centres: Float64Array.of(4 / 3, 1 / 3),
  volumes: Float64Array.of(0.5),
  faceStarts: Int32Array.of(0, 3),
  across: Int32Array.of(-1, -1, 0),
  cornerStarts: Int32Array.of(0, 2, 4, 6),
  corners: Float64Array.of(1, 0, 2, 0, 2, 0, 1, 1, 1, 1, 1, 0),
}

function plantCut(store: Store, cut: CutCells): string {
  const { id } = plant(store, { spacing: 1 })
  const mesh = store.meshes.get(id)!
  store.meshes.remove(id)
  store.meshes.add(id, { ...mesh, cut })
  return id
}

function move(from: Store, id: string, to: Store): Promise<string> {
  return unpackRun(to, Readable.from(packRun(from, from.runs.get(id)!).content()), 'sample')
}

test("cut cells come back as they were stored, count towards the run's size, and go with their mesh", async () => {
  const store = openStore()
  const whole = plant(store, { spacing: 1 })
  const id = plantCut(store, TRIANGLE)
  expect(store.meshes.get(whole.id)).not.toHaveProperty('cut')
  expect(store.meshes.get(id)).toEqual({ ...store.meshes.get(whole.id), cut: TRIANGLE })
  // 10 integers and 15 doubles.
  expect(store.runs.get(id)!.bytes).toBe(whole.bytes + 10 * 4 + 15 * 8)

  store.meshes.remove(id)
  store.meshes.add(id, store.meshes.get(whole.id)!)
  expect(store.runs.get(id)!.bytes).toBe(whole.bytes)
  await store.deleteRun(plantCut(store, TRIANGLE))
  expect(withDatabase(store.folder, (db) => db.prepare('SELECT * FROM cut_cells').all())).toEqual([])
})

test.each([1, 2])('a workspace of version %i keeps its mesh of whole cells, and takes cut ones', (version) => {
  const folder = scratch()
  cpSync(join(import.meta.dirname, `../../fixtures/workspace-${version}`), folder, { recursive: true })
  const store = openStore(folder)
  const mesh = store.meshes.get(store.runs.list()[0].id)!
  expect([mesh.cells.length, mesh.cut]).toEqual([36, undefined])
  expect(store.meshes.get(plantCut(store, TRIANGLE))!.cut).toEqual(TRIANGLE)
  expect(faultsOf(folder)).toEqual([])
})

test('a run file carries cut cells to another workspace', async () => {
  const [here, there] = [openStore(), openStore()]
  const id = await move(here, plantCut(here, TRIANGLE), there)
  expect(there.meshes.get(id)).toEqual(here.meshes.get(id))
  expect(there.runs.get(id)!.bytes).toBe(here.runs.get(id)!.bytes)
})

test.each([
  ['plane-strain', [{ box: { min: [0, 0], max: [2.1, 1.9] } }, { circle: { centre: [1, 1], radius: 0.45 } }]],
  ['3d', [{ box: { min: [0, 0, 0], max: [1.1, 1.35, 1] } }, { sphere: { centre: [0.5, 0.6, 0.5], radius: 0.3 } }]],
])("the solver's own cut cells pass the checks of an import: %s", async (analysis, [ground, hole]) => {
  const [{ finish, store }, there] = [openRealApi(), openStore()]
  const regions = [
    { ...ground, material: 'soil' },
    { ...hole, material: null },
  ]
  const { id } = await finish({ model: { ...tinyModel(), analysis, regions, probes: {} } })
  expect(store.meshes.get(id)!.cut!.points.length).toBeGreaterThan(0)
  expect(resultsOf(there, await move(store, id, there))).toEqual(resultsOf(store, id))
})

test.each<[Partial<CutCells>, string]>([
  [{ points: Int32Array.of(2) }, 'one is not among its points'],
  [{ points: Int32Array.of(-1) }, 'one is not among its points'],
  [{ centres: Float64Array.of(1) }, "cut cells' centres cannot have 8 bytes"],
  [{ centres: Float64Array.of(NaN, 0) }, 'a cut cell lies outside its lattice'],
  [{ volumes: Float64Array.of(0) }, 'a cut cell has no volume'],
  [{ volumes: Float64Array.of(NaN) }, 'a cut cell has no volume'],
  [{ faceStarts: Int32Array.of(0, 4) }, 'the faces to enclose it'],
  [{ faceStarts: Int32Array.of(-1, 3) }, 'the faces to enclose it'],
  [{ across: Int32Array.of(-1, -1, 2) }, 'a neighbour that is not among its points'],
  [{ across: Int32Array.of(-2, -1, 0) }, 'a neighbour that is not among its points'],
  [{ cornerStarts: Int32Array.of(0, 4, 2, 6) }, 'the wrong number of corners'],
  [{ cornerStarts: Int32Array.of(0, 2, 4, 7) }, 'the wrong number of corners'],
  [{ corners: TRIANGLE.corners.with(3, 1e9) }, 'a cut cell lies outside its lattice'],
])('a run file whose cut cells have %o is refused, and leaves nothing', async (change, words) => {
  const [here, there] = [openStore(), openStore()]
  const moving = move(here, plantCut(here, { ...TRIANGLE, ...change }), there)
  await expect(moving).rejects.toThrow(new RegExp(`^sample is damaged: .*${words}`))
  expect(withDatabase(there.folder, (db) => db.prepare('SELECT * FROM runs').all())).toEqual([])
})
