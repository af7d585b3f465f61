import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { nearestFrame, timeWhen } from '../../src-main/shared/histories/clock.ts'
import { vtkCells } from '../../src-main/export/vtk-cells.ts'
import { Lattice } from '../../src-main/shared/sampling/lattice.ts'
import { weightsAt } from '../../src-main/shared/sampling/sample.ts'
import { thin } from '../../src-main/shared/charts/thin.ts'
import { applyWeights } from '../../src-main/shared/sampling/weights.ts'
import { meshOf, type Plan } from './planted.ts'

type Scalar = (place: number[]) => number

function read(plan: Plan, field: Scalar, at: number[][]): number[] {
  const { mesh, places } = meshOf(plan)
  return [...applyWeights(weightsAt(new Lattice(mesh), at), Float32Array.from(places, field))]
}

function cornerError(plan: Plan, field: Scalar): number {
  const { mesh, places } = meshOf(plan)
  const corners = vtkCells(new Lattice(mesh))
  const values = applyWeights(corners.weights(false), Float32Array.from(places, field))
  return values.reduce(
    (most, value, c) => Math.max(most, Math.abs(value - field([...corners.places.slice(3 * c, 3 * c + 3)]))),
    0,
  )
}

const linear: Scalar = ([x, y, z = 0]) => 1 + 2 * x - 3 * y + 0.5 * z
const smooth: Scalar = ([x, y, z = 0]) => Math.sin(2 * x + 1) * Math.cos(y - z)
const holed = ([x, y]: number[]): number | null => (Math.hypot(x - 0.5, y - 0.5) < 0.22 ? null : 0)

test.each([[[1, 1]], [[1, 1, 1]]])(
  'a linear field is read exactly anywhere in a box of %j with a hole',
  async (size) => {
    const place = fc.array(fc.double({ min: 0, max: 1, noNaN: true }), {
      minLength: size.length,
      maxLength: size.length,
    })
    const at = (await fc.sample(place, { seed: 1, numRuns: 2000 })).filter((candidate) => holed(candidate) !== null)
    const values = read({ size, spacing: 0.1, material: holed }, linear, at)
    values.forEach((value, i) => expect(value).toBeCloseTo(linear(at[i]), 5))
  },
)

test.each([[[1, 1]], [[1, 1, 0.5]]])(
  'corner values in a box of %j converge at second order, on its surface too',
  (size) => {
    const [coarse, fine] = [1 / 16, 1 / 32].map((spacing) => cornerError({ size, spacing, material: holed }, smooth))
    expect(Math.log2(coarse / fine)).toBeGreaterThan(1.85)
  },
)

test('a kink between two soils is kept', () => {
  const kinked: Scalar = ([, y]) => (y < 0.5 ? y : 0.5 + 10 * (y - 0.5))
  const plan = { material: ([, y]: number[]) => Number(y > 0.5) }
  expect(cornerError(plan, kinked)).toBeLessThan(1e-6)
  expect(read(plan, kinked, [[1, 0.45]])[0]).toBeCloseTo(0.45, 6)
})

test('a jump between two soils of whole cells is kept', () => {
  const plan = { material: ([, y]: number[]) => Number(y > 0.5) }
  const { mesh, places } = meshOf(plan)
  const { connectivity, owners, weights } = vtkCells(new Lattice(mesh))
  const values = applyWeights(weights(false), Float32Array.from(places, plan.material))
  connectivity.forEach((corner, i) => expect(values[corner]).toBeCloseTo(mesh.materials[owners[i >> 2]], 6))
})

test("a point's own place gives its value, and a place in no soil gives none", () => {
  const plan = { size: [1, 1], spacing: 0.1, material: holed }
  const { places } = meshOf(plan)
  expect(read(plan, smooth, places)).toEqual(places.map((place) => Math.fround(smooth(place))))
  expect(
    read(plan, smooth, [
      [0.5, 0.5],
      [1.06, 0.5],
      [-1e300, 0],
    ]),
  ).toEqual([NaN, NaN, NaN])
})

test('a strip one cell wide is read along its length', () => {
  expect(read({ size: [0.25, 1] }, ([, y]) => 4 * y, [[0, 1]])).toEqual([4])
})

test('the clock finds the first time at which a history comes to a value', () => {
  const [time, values] = [
    [0, 1, 2, 3],
    [0, -2, -4, 0],
  ]
  expect([0, -3, -4, -4.000001, -5, 1].map((value) => timeWhen(time, values, value))).toEqual([
    0,
    1.5,
    2,
    2,
    undefined,
    undefined,
  ])
  expect(nearestFrame([{ time: 0 }, { time: 1 }, { time: 4 }], 2.4)).toBe(1)
})

test('a thinned orbit keeps its extremes along both axes, and its gap', () => {
  const x = Array.from({ length: 50_000 }, (_, i) => (i === 123 ? 9 : Math.cos(i / 50)))
  const y = x.map((_, i) => (i === 4321 ? -9 : i === 777 ? null : Math.sin(i / 50)))
  const kept = thin([x, y], 1000)
  expect(kept.length).toBeLessThan(1010)
  expect(kept).toEqual(expect.arrayContaining([0, 123, 777, 4321, 49_999]))
})
