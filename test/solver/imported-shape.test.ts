import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { importedShape } from '../../src-solver/model/imported-shape.ts'

/** |x| + |y| + |z| ≤ 1, each face cut into n² triangles; half of the faces are listed inside out. */
function octahedron(n: number): number[] {
  const triangles: number[] = []
  for (let octant = 0; octant < 8; octant++) {
    const corner = (i: number, j: number): number[] =>
      [i, j, n - i - j].map((k, axis) => ((octant >> axis) & 1 ? -k : k) / n)
    for (let i = 0; i < n; i++) {
      for (let j = 0; i + j < n; j++) {
        triangles.push(...corner(i, j), ...corner(i + 1, j), ...corner(i, j + 1))
        if (i + j < n - 1) triangles.push(...corner(i + 1, j), ...corner(i + 1, j + 1), ...corner(i, j + 1))
      }
    }
  }
  return triangles
}

const DIAMOND = [1, 0, 0.5, 0.5, 0, 1, -1, 0, 0, -1]

test.each([
  ['131,072 triangles', { triangles: octahedron(128), offset: [2, -4, 8] }],
  ['an outline', { loops: [DIAMOND], offset: [2, -4] }],
])('lines through the edges and corners of %s cross where |x| + |y| + |z| = 1', async (_, file) => {
  const shape = importedShape({ path: 'test', ...file })
  const { offset } = file
  expect(shape.bounds).toEqual({ min: offset.map((c) => c - 1), max: offset.map((c) => c + 1) })
  const coordinate = fc.oneof(
    fc.constantFrom(0, 0.5, 1, -1),
    fc.integer({ min: -300, max: 300 }).map((k) => k / 256),
  )
  const line = fc.tuple(
    fc.array(coordinate, { minLength: offset.length, maxLength: offset.length }),
    fc.nat(offset.length - 1),
  )
  const property = fc.property(line, ([place, axis]) => {
    const half = 1 - place.reduce((sum, value, a) => sum + (a === axis ? 0 : Math.abs(value)), 0)
    const found = shape.crossings(
      place.map((value, a) => value + offset[a]),
      axis,
    )
    expect(found.map(({ at }) => at - offset[axis])).toEqual(
      half > 0 ? [-half, half].map((at) => expect.closeTo(at, 12)) : [],
    )
    found.forEach(({ normal }, i) => {
      const outward = place.with(axis, i === 0 ? -1 : 1)
      outward.forEach(
        (value, a) => value && expect(normal[a]).toBeCloseTo(Math.sign(value) / Math.sqrt(offset.length), 12),
      )
    })
  })
  await fc.assert(property, { seed: 7, numRuns: 3000 })
})

test('an extruded outline has ends, a hole, and no wall between parts that touch', () => {
  const square = (x: number, y: number, side: number): number[] => [x, y, x + side, y, x + side, y + side, x, y + side]
  const loops = [square(0, 0, 4), square(1, 1, 2), square(4, 0, 4)]
  const { crossings } = importedShape({ path: 'test', loops, z: [1, 3], offset: [0, 0, 10] })
  expect(crossings([0, 2, 12], 0)).toEqual([0, 1, 3, 8].map((at, i) => ({ at, normal: [i % 2 ? 1 : -1, 0, 0] })))
  expect(crossings([4, 2, 0], 2)).toEqual([
    { at: 11, normal: [0, 0, -1] },
    { at: 13, normal: [0, 0, 1] },
  ])
  expect([crossings([2, 2, 0], 2), crossings([0, 2, 14], 0)]).toEqual([[], []])
})
