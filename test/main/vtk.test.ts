import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { writeOutFolder } from '../../src-main/cli/output/out-folder.ts'
import { volumesOf } from '../../src-solver/output/places.ts'
import { cutMesh, jumping, SEAM, SLOPE, SPHERE } from './cut-meshes.ts'
import { displacement, meshOf, plant, pressure, stress, type Plan } from './planted.ts'
import { lacksVtk, readSeries, type Grid } from './readers.ts'
import { openApi, openStore, project, scratch, tinyModel } from './support.ts'

const padded = (values: number[], length: number): number[] => Array.from({ length }, (_, i) => values[i] ?? 0)
const worst = (actual: number[][], expected: number[][]): number =>
  actual.reduce((most, row, i) => Math.max(most, ...expected[i].map((value, c) => Math.abs(row[c] - value))), 0)

function centres({ cells, points }: Grid): number[][] {
  return cells.map((corners) =>
    [0, 1, 2].map((a) => corners.reduce((sum, c) => sum + points[c][a], 0) / corners.length),
  )
}

async function exported(plan: Plan): Promise<string> {
  const [store, folder] = [openStore(), scratch()]
  await writeOutFolder(folder, store, plant(store, plan), true)
  return folder
}

describe.skipIf(lacksVtk())('VTK and meshio', () => {
  test.each([
    { size: [2, 1], cellType: 'quad', corners: 9 * 5 - 4 + 5 },
    { size: [2, 1, 0.75], cellType: 'hexahedron', corners: (9 * 5 - 4 + 5) * 4 },
  ])('find the stored values in $cellType cells', async ({ size, cellType, corners }) => {
    // Two layers, with a notch of 0.5 m by 0.5 m, at times that no short decimal gives. Each has its own
    // corners on the line between them.
    const material = ([x, y]: number[]): number | null => (x > 1.5 && y > 0.5 ? null : Number(x > 1))
    const plan = { size, material, times: [0, 1e-7 / 3, 1 / 3] }
    const { places } = meshOf(plan)
    const frames = readSeries(await exported(plan), 400)
    expect(frames.map(({ time }) => time)).toEqual(plan.times)
    expect(frames.map(({ ownTime }) => ownTime)).toEqual(plan.times)

    const { vtk, meshio, time, warped, contour } = frames[2]
    expect(meshio).toEqual(vtk)
    expect([vtk.cellType, vtk.points.length]).toEqual([cellType, corners])
    expect(frames[2].size).toBeCloseTo(1.75 * (size[2] ?? 1), 12)
    expect(centres(vtk)).toEqual(places.map((place) => padded(place, 3)))
    expect(vtk.cellData.material).toEqual(places.map((place) => [material(place)]))
    const atCorners = vtk.points.map((place) => place.slice(0, size.length))
    for (const [name, formula, width, tolerance] of [
      ['pore_pressure', pressure, 1, 1e-3],
      ['displacement', displacement, 3, 1e-9],
      ['effective_stress', stress, 6, 1e-3],
    ] as const) {
      expect(vtk.cellData[name]).toEqual(places.map((place) => padded(formula(place, time), width).map(Math.fround)))
      expect(
        worst(
          vtk.pointData[name],
          atCorners.map((place) => padded(formula(place, time), width)),
        ),
      ).toBeLessThan(tolerance)
    }
    const total = places.map((place) =>
      stress(place, time).map((value, c) => value - (c < 3 ? pressure(place, time)[0] : 0)),
    )
    expect(worst(vtk.cellData.total_stress, total)).toBeLessThan(1e-3)

    expect(
      worst(
        warped,
        atCorners.map((place) => displacement(place, time).map((u, a) => place[a] + u)),
      ),
    ).toBeLessThan(1e-6)
    expect(contour.length).toBeGreaterThan(4)
    for (const place of contour) expect(pressure(place, time)[0]).toBeCloseTo(400, 2)
  })

  test.each([
    { ...SLOPE, cellType: 'polygon quad' },
    { ...SEAM, cellType: 'polygon quad' },
    { ...SPHERE, cellType: 'hexahedron tetra' },
  ])('find the true cells of $name, and the jump between its soils', async (ground) => {
    const mesh = cutMesh(ground)
    // Only a field that is level across a thin seam can be known from its one row of points.
    const stepped = (place: number[], soil: number): number =>
      ground.name === SEAM.name && soil ? 7 : jumping(place, soil)
    const fields = { displacement, pore_pressure: (place: number[]) => [stepped(place, ground.soilAt(place)!)] }
    const [{ vtk, meshio, sizes }] = readSeries(await exported({ mesh, fields, times: [1] }))
    expect(meshio).toEqual(vtk)
    expect(vtk.cellType).toBe(ground.cellType)
    if (mesh.dimension === 2) expect(vtk.cells).toHaveLength(mesh.cells.length)

    const [ofPoints, ofSoils] = [volumesOf(mesh).fill(0), [0, 0]]
    sizes.forEach((size, cell) => {
      ofPoints[vtk.cellData.point[cell][0]] += size
      ofSoils[vtk.cellData.material[cell][0]] += size
    })
    expect(Math.min(...sizes)).toBeGreaterThan(0)
    expect(worst([ofPoints], [volumesOf(mesh)])).toBeLessThan(1e-8)
    expect(worst([ofSoils], [ground.volumes])).toBeLessThan(2e-4)

    const soilOf = vtk.points.map(() => -1)
    vtk.cells.forEach((corners, cell) => corners.forEach((corner) => (soilOf[corner] = vtk.cellData.material[cell][0])))
    const pressures = vtk.points.map((place, corner) => [stepped(place, soilOf[corner])])
    expect(worst(vtk.pointData.pore_pressure, pressures)).toBeLessThan(1e-4)
    const moves = vtk.points.map((place) => displacement(place.slice(0, mesh.dimension), 1))
    expect(worst(vtk.pointData.displacement, moves)).toBeLessThan(1e-8)
  })

  test('read an array of several blocks, and one that fills its last block', async () => {
    // 512 by 512 values of four bytes are exactly one block of 1 MiB.
    const plan = { size: [1, 1], spacing: 1 / 512, times: [1], fields: { pore_pressure: pressure } }
    const [{ vtk, meshio }] = readSeries(await exported(plan))
    const expected = meshOf(plan).places.map((place) => pressure(place, 1).map(Math.fround))
    for (const grid of [vtk, meshio]) {
      expect([grid.cells.length, grid.points.at(-1)]).toEqual([512 ** 2, [1, 1, 0]])
      expect(worst(grid.cellData.pore_pressure, expected)).toBe(0)
    }
  })

  test('find no cell that is dug out, and no trace of its values', async () => {
    const dug = ([, y]: number[], time: number): boolean => time > 0.75 && y > 0.5
    const fields = {
      pore_pressure: (place: number[], time: number) => (dug(place, time) ? [1e9] : pressure(place, time)),
      present: (place: number[], time: number) => [Number(!dug(place, time))],
    }
    const frames = readSeries(await exported({ fields }))
    expect(frames.map(({ size }) => size)).toEqual([2, 2, 1])
    const { points, pointData } = frames[2].vtk
    expect(
      worst(
        pointData.pore_pressure,
        points.map((place) => pressure(place, 1)),
      ),
    ).toBeLessThan(1e-3)
  })

  test('read the zip that the route streams', async () => {
    const { backend, api } = openApi()
    const run = plant(backend.store)
    const response = await api.exports.content.$post({ json: { kind: 'vtk', run: run.id } })
    const path = join(scratch(), 'series.zip')
    writeFileSync(path, Buffer.from(await response.arrayBuffer()))
    const frames = readSeries(path)
    expect(frames.map(({ time }) => time)).toEqual([0, 0.5, 1])
    expect(frames[1].meshio.cellData.pore_pressure.flat()).toEqual([
      ...backend.store.frames.field(run.id, 1, 'pore_pressure'),
    ])
  })

  test("find the solver's own values after periporo run --vtk", async () => {
    const cli = join(import.meta.dirname, '../../src-main/cli/main.ts')
    const { periporo, folder, workspace, read } = project(tinyModel(), [process.execPath, cli])
    expect(await periporo('run', 'model.json', '--out', 'out', '--vtk', '--threads', '1')).toMatchObject({ status: 0 })
    const { id } = JSON.parse(read('out/summary.json'))
    const frames = readSeries(join(folder, 'out'))
    const { vtk, time } = frames.at(-1)!
    const stored = openStore(workspace).frames.field(id, frames.length - 1, 'displacement')
    expect(time).toBe(1)
    expect(vtk.cellData.displacement.flatMap(([x, y]) => [x, y])).toEqual([...stored])
    expect(Math.min(...stored)).toBeLessThan(-1e-6)
  })
})

test('the zip reads frames only as it is itself read', async () => {
  const { backend, api } = openApi()
  const run = plant(backend.store, { times: [...Array(30).keys()] })
  const field = vi.spyOn(backend.store.frames, 'field')
  const response = await api.exports.content.$post({ json: { kind: 'vtk', run: run.id } })
  const reader = response.body!.getReader()
  while (field.mock.calls.length === 0) await reader.read()
  await reader.cancel()
  expect(new Set(field.mock.calls.map(([, frame]) => frame))).toEqual(new Set([0]))
})

test("a shorter series replaces all of an earlier one, and leaves the user's files", async () => {
  const store = openStore()
  const folder = await exported({ times: [0, 1, 2, 3] })
  writeFileSync(join(folder, 'fields_0009.vtu'), 'mine')
  await writeOutFolder(folder, store, plant(store, { times: [0, 1] }), true)
  const series = readdirSync(folder).filter((name) => name.startsWith('fields'))
  expect(series).toEqual(['fields.pvd', 'fields_0000.vtu', 'fields_0001.vtu', 'fields_0009.vtu'])
})
