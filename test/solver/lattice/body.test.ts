import { describe, expect, test } from 'vitest'
import { planAnalysis } from '../../../src-solver/physics/plan.ts'
import { centreOf } from '../../../src-solver/lattice/grid.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { holedPolygon, piercedBall } from '../shapes.ts'
import { boxModel } from '../support.ts'

const plan = (file) => planAnalysis(parseModel(file)).stages[0]
const alone = (dimension, spacing, ...shapes) => ({
  ...boxModel(Array(dimension).fill(1), spacing, []),
  regions: shapes.map((shape) => ({ ...shape, material: 'soil' })),
  boundaries: {},
})
const TRIANGLE = [
  [0, 0],
  [2, 0],
  [0, 1.5],
]

describe('the points and facets measure a shape', () => {
  test.each([
    ['circle', 2, 0.01, { circle: { centre: [3, -2], radius: 1 } }, Math.PI, 2 * Math.PI],
    ['polygon', 2, 0.01, { polygon: { points: TRIANGLE } }, 1.5, 6],
    ['clockwise polygon', 2, 0.01, { polygon: { points: TRIANGLE.toReversed() } }, 1.5, 6],
    ['prism', 3, 0.025, { polygon: { points: TRIANGLE, z: [1, 1.5] } }, 0.75, 6],
    ['sphere', 3, 0.05, { sphere: { centre: [1, 2, 3], radius: 1 } }, (4 * Math.PI) / 3, 4 * Math.PI],
    ['upright cylinder', 3, 0.04, { cylinder: { from: [0, 1, 0], to: [0, 0, 0], radius: 1 } }, Math.PI, 4 * Math.PI],
    [
      'slanting cylinder',
      3,
      0.05,
      { cylinder: { from: [0, 0, 0], to: [1, 2, 2], radius: 0.5 } },
      0.75 * Math.PI,
      3.5 * Math.PI,
    ],
  ])('%s', (_, dimension, spacing, shape, volume, area) => {
    const { points, facets } = plan(alone(dimension, spacing, shape)).body
    const projected = facets.map(({ normal, direction }) => normal[direction >> 1] * (direction & 1 ? 1 : -1))
    expect(Math.abs((points.length * spacing ** dimension) / volume - 1)).toBeLessThan(0.01)
    expect(Math.abs((projected.reduce((a, b) => a + b) * spacing ** (dimension - 1)) / area - 1)).toBeLessThan(0.02)
  })
})

test('regions that miss each other by a rounding error are joined', () => {
  const boxes = [{ box: { min: [0, 0], max: [0.9999, 1] } }, { box: { min: [1, 0], max: [2, 1] } }]
  expect(plan(alone(2, 0.1, ...boxes)).body.facets).toHaveLength(2 * (20 + 10))
})

test('an embankment whose slopes pass through centres stays symmetric', () => {
  const { body } = plan(
    alone(2, 0.1, {
      polygon: {
        points: [
          [-2, 0],
          [2, 0],
          [1, 1],
          [-1, 1],
        ],
      },
    }),
  )
  expect(body.points.reduce((sum, slot) => sum + centreOf(body.grid, slot)[0], 0)).toBeCloseTo(0, 9)
})

test.each([
  ['a box', boxModel([2, 1], 0.1, [], { probes: { inside: [0.73, 0.41], face: [1, 1], corner: [2, 0] } })],
  ['a polygon', holedPolygon([], { probes: { hole: [3.2, 1.75], slope: [4.55, 1.1], notch: [2.2, 1.9] } })],
  ['a ball', piercedBall([], { probes: { pole: [0, 0, 1], inside: [0.5, -0.3, 0.1] } })],
])('probes of %s read a quadratic field exactly', (_, file) => {
  const { body, probes } = plan(file)
  const field = ([x, y, z = 0]) => 1 + 2 * x - y + z + x * x - 3 * x * y + 2 * y * y + y * z - z * z
  for (const { name, slots, weights } of probes) {
    const reading = slots.reduce((sum, slot, i) => sum + weights[i] * field(centreOf(body.grid, slot)), 0)
    expect(reading).toBeCloseTo(field(file.probes[name]), 9)
  }
})
