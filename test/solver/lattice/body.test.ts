import { sum } from 'd3-array'
import { describe, expect, test } from 'vitest'
import { PAIRS } from '../../../src-solver/geometry/figure.ts'
import { planAnalysis } from '../../../src-solver/physics/plan.ts'
import { figureOf, placeOf } from '../../../src-solver/lattice/cells.ts'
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
    ['circle', 2, 0.07, { circle: { centre: [3, -2], radius: 1 } }, Math.PI, 2 * Math.PI],
    ['polygon', 2, 0.07, { polygon: { points: TRIANGLE } }, 1.5, 6],
    ['clockwise polygon', 2, 0.1, { polygon: { points: TRIANGLE.toReversed() } }, 1.5, 6],
    ['prism', 3, 0.13, { polygon: { points: TRIANGLE, z: [1, 1.5] } }, 0.75, 6],
    ['sphere', 3, 0.2, { sphere: { centre: [1, 2, 3], radius: 1 } }, (4 * Math.PI) / 3, 4 * Math.PI],
    ['upright cylinder', 3, 0.2, { cylinder: { from: [0, 1, 0], to: [0, 0, 0], radius: 1 } }, Math.PI, 4 * Math.PI],
    [
      'slanting cylinder',
      3,
      0.17,
      { cylinder: { from: [0, 0, 0], to: [1, 2, 2], radius: 0.5 } },
      0.75 * Math.PI,
      3.5 * Math.PI,
    ],
  ])('%s', (_, dimension, spacing, shape, volume, area) => {
    const { points, facets, cells } = plan(alone(dimension, spacing, shape)).body
    const found = sum(points, (slot) => figureOf(cells, slot).size) * spacing ** dimension
    // A sphere's six poles are trimmed to its bounds.
    expect(found / volume).toBeCloseTo(1, shape.sphere ? 3 : 9)
    // A round shape is a fine polyhedron of the same volume, so its surface is a little larger.
    expect((sum(facets, ({ size }) => size) * spacing ** (dimension - 1)) / area).toBeCloseTo(1, shape.polygon ? 9 : 2)
  })
})

test('regions that miss each other by a rounding error are joined', () => {
  const boxes = [{ box: { min: [0, 0], max: [0.9999, 1] } }, { box: { min: [1, 0], max: [2, 1] } }]
  const { facets } = plan(alone(2, 0.1, ...boxes)).body
  expect(sum(facets, ({ size }) => size)).toBeCloseTo(2 * (20 + 10), 9)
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
  expect(body.points.reduce((total, slot) => total + placeOf(body.cells, slot)[0], 0)).toBeCloseTo(0, 9)
})

test.each([
  ['a box', boxModel([2, 1], 0.1, [], { probes: { inside: [0.73, 0.41], face: [1, 1], corner: [2, 0] } })],
  ['a polygon', holedPolygon([], { probes: { hole: [3.2, 1.75], slope: [4.55, 1.1], notch: [2.2, 1.9] } })],
  ['a ball', piercedBall([], { probes: { pole: [0, 0, 1], inside: [0.5, -0.3, 0.1] } })],
])('probes of %s read a quadratic field exactly from its means over the cells', (_, file) => {
  const { body, probes } = plan(file)
  const field = ([x, y, z = 0]) => 1 + 2 * x - y + z + x * x - 3 * x * y + 2 * y * y + y * z - z * z
  const curvature = [
    [1, -3, 0],
    [0, 2, 1],
    [0, 0, -1],
  ]
  const meanOver = (slot) =>
    field(placeOf(body.cells, slot)) +
    body.grid.spacing ** 2 * sum(PAIRS, ([a, b], k) => curvature[a][b] * figureOf(body.cells, slot).spread[k])
  for (const { name, slots, weights } of probes)
    expect(sum(slots, (slot, i) => weights[i] * meanOver(slot))).toBeCloseTo(field(file.probes[name]), 9)
})
