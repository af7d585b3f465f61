/** The geometry that is drawn over a field, against closed forms. */
import { range, sum } from 'd3-array'
import { expect, test } from 'vitest'
import { roundLimits } from '../../src-main/shared/fields/bands.ts'
import { MODEL_MARKS } from '../../src-main/shared/fields/marks.ts'
import { largestPrincipal, principalsInPlane } from '../../src-main/shared/fields/principal.ts'
import { shapeOf } from '../../src-main/shared/pictures/drawing.ts'
import { isolinesOf } from '../../src-main/shared/pictures/isolines.ts'
import { overlayOf } from '../../src-main/shared/pictures/overlay.ts'
import { sightOf } from '../../src-main/shared/pictures/sight.ts'
import { buildSkin } from '../../src-main/shared/pictures/skin.ts'
import { measure } from '../../src-main/shared/sampling/convex.ts'
import { Lattice } from '../../src-main/shared/sampling/lattice.ts'
import { applyWeights } from '../../src-main/shared/sampling/weights.ts'
import { endOfEdge } from '../../src-main/shared/surfaces/edges.ts'
import { dot, minus } from '../../src-solver/geometry/polygon.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import { meshOf } from './planted.ts'
import { tinyModel } from './support.ts'

const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits))
const placeOf = ({ places }, corner) => [...places.subarray(3 * corner, 3 * corner + 3)]
const lengthOf = (segments) => sum(segments, ([from, to]) => Math.hypot(...minus(from, to)))
const edgeLength = (skin, edges) =>
  lengthOf([...edges].map((edge) => [edge, endOfEdge(edge)].map((end) => placeOf(skin, skin.tiles[end]))))
const tilesOf = (skin) =>
  range(skin.tiles.length / 4).map((tile) => measure([range(4).map((c) => placeOf(skin, skin.tiles[4 * tile + c]))]))

test('the isolines of a cone are circles', () => {
  const { mesh, places } = meshOf({ size: [2, 2], spacing: 0.05 })
  const skin = buildSkin(new Lattice(mesh), 'contour')
  const values = applyWeights(
    skin.weights(false),
    Float32Array.from(places, ([x, y]) => Math.hypot(x - 1, y - 1)),
  )
  isolinesOf(skin.tiles, values, skin.places, [0.4, 0.9]).forEach((line, i) => {
    const radius = [0.4, 0.9][i]
    expect(lengthOf(line) / (2 * Math.PI * radius)).toBeCloseTo(1, 2)
    for (const [x, y] of line.flat()) expect(Math.hypot(x - 1, y - 1)).toBeCloseTo(radius, 2)
  })
})

test('bands have limits that are round in the legend’s unit, and a fixed range keeps its ends', () => {
  const g = { symbol: 'g', size: 9.81 }
  expect(roundLimits([-1e-9, 4.5], g).map((limit) => limit / 9.81)).toEqual(near(range(11).map((i) => 0.05 * i)))
  expect(roundLimits([-130, 470], { symbol: 'Pa', size: 1 }, true).slice(0, 3)).toEqual([-130, -100, -50])
})

test('principal stresses are those of Mohr’s circle', () => {
  // −50 and 10, with the greater turned 30° from x.
  const [c, s] = [Math.cos(Math.PI / 6), 0.5]
  const [xx, yy, xy] = [10 * c * c - 50 * s * s, 10 * s * s - 50 * c * c, 60 * s * c]
  const [greater, lesser] = principalsInPlane([xx, yy, -99, xy], [0, 0, 1])
  expect([greater.value, lesser.value]).toEqual(near([10, -50]))
  expect([dot(greater.direction, [-s, c, 0]), dot(lesser.direction, [c, s, 0])]).toEqual(near([0, 0]))
  // The same, in the plane across x.
  const turned = [-20, xx, yy, 0, xy, 0]
  expect(dot(principalsInPlane(turned, [1, 0, 0])[0].direction, [0, -s, c])).toBeCloseTo(0)
  expect([
    largestPrincipal(Float32Array.of(xx, yy, -99, xy), 2),
    largestPrincipal(Float32Array.from(turned), 3),
  ]).toEqual(near([50, 50], 3))
})

test.each([
  { name: 'a regular hexagon', normal: [1, 1, 1], area: (3 * Math.sqrt(3)) / 4, rim: 3 * Math.SQRT2 },
  { name: 'a rectangle through the cells’ edges', normal: [1, 0, -1], area: Math.SQRT2, rim: 2 + 2 * Math.SQRT2 },
  { name: 'a square', normal: [0, -2, 0], area: 1, rim: 4 },
])('the section of a cube across $normal is $name, and halves it', ({ normal, area, rim }) => {
  const lattice = new Lattice(meshOf({ size: [1, 1, 1], spacing: 0.125 }).mesh)
  const skinOf = (mode) => buildSkin(lattice, 'contour', { mode, through: [0.5, 0.5, 0.5], normal, flipped: false })
  const slice = skinOf('slice')
  expect([sum(tilesOf(slice), (tile) => tile.area), edgeLength(slice, slice.rim)]).toEqual(near([area, rim]))
  const clip = tilesOf(skinOf('clip'))
  expect(sum(clip, (tile) => (tile.area * dot(tile.centre, tile.normal)) / 3)).toBeCloseTo(0.5, 5)
  expect(clip.every(({ centre }) => dot(normal, minus(centre, [0.5, 0.5, 0.5])) < 1e-5)).toBe(true)
})

const BLOCK = parseModel({
  ...tinyModel(),
  gravity: true,
  waterTable: 0.6,
  regions: [{ box: { min: [0, 0], max: [2, 1] }, material: Object.keys(tinyModel().materials)[0] }],
  boundaries: { base: { face: 'ymin' }, footing: { face: 'ymax', within: { min: [0, 1], max: [0.5, 1] } } },
  probes: {},
  stages: [[], [{ on: 'footing', type: 'pressure', value: 1e4 }]].map((loads) => ({
    ...{ name: '', type: 'static', duration: 1, timeStep: 1 },
    conditions: [{ on: 'base', type: 'fixed' }, ...loads],
  })),
})

/** What each pen draws of a body in two layers, as places in metres across and up the picture. */
function drawn(size, more, { marks = MODEL_MARKS, magnification = 0, azimuth = 0, elevation = 0 } = {}) {
  const { mesh, places } = meshOf({ size, material: ([, y]) => Number(y > 0.25) })
  const fields = Object.entries(more.fields ?? {}).map(([name, at]) => [name, Float32Array.from(places.flatMap(at))])
  const picture = {
    model: BLOCK,
    stage: 1,
    lattice: new Lattice(mesh),
    values: new Float32Array(places.length),
    ...more,
    ...Object.fromEntries(fields),
  }
  const shape = shapeOf(picture, { style: 'contour', magnification })
  const camera = { focus: size.map(() => 0), pixelsPerMetre: 200, azimuth, elevation, stretch: [1, 1, 1] }
  const drawing = { shape, marks, sizes: { vector: 0, stress: 100 } }
  const { strokes } = overlayOf(drawing, sightOf(camera, { width: 1200, height: 1200 }))
  return (pen) =>
    strokes
      .flatMap((stroke) => (stroke.pen === pen ? stroke.path.split('M').slice(1) : []))
      .map((line) => line.split('L').map((pair) => pair.split(',').map(parseFloat)))
      .map((line) => line.map(([x, y]) => [(x - 600) / 200, (600 - y) / 200, 0]))
}

test('the model’s marks are those of the frame’s stage, and ride on the deformed body', () => {
  const fields = { displacement: ([, y]) => [0, -0.01 * y] }
  const lines = drawn([2, 1], { fields }, { magnification: 50 })
  for (const [pen, level] of Object.entries({ table: 0.3, layer: 0.125 })) {
    for (const [, y] of lines(pen).flat()) expect(y).toBeCloseTo(level, 2)
  }
  expect([lengthOf(lines('table')), lengthOf(lines('layer')) / 2]).toEqual(near([2, 2], 3))
  const tails = lines('load').map(([first]) => first)
  expect([Math.min(...tails.map(([, y]) => y)), Math.max(...tails.map(([x]) => x))]).toEqual(near([0.5, 0.5], 1))
  expect(drawn([2, 1], { stage: 0 })('load')).toEqual([])
  expect(drawn([2, 1], {}, { marks: ['loads'] })('support')).toEqual([])
})

test('standing water shows on its own side of the soil', () => {
  const conditions = [{ type: 'water', on: 'wet', level: 0.75 }]
  const regions = [
    [0, 0, 2, 0.5],
    [0.75, 0, 1.25, 1],
  ].map((box) => ({ ...BLOCK.regions[0], box: { min: box.slice(0, 2), max: box.slice(2) } }))
  const boundaries = { wet: { region: 1, within: { min: [0, 0], max: [1, 1] } } }
  const model = { ...BLOCK, waterTable: undefined, regions, boundaries, stages: [{ ...BLOCK.stages[0], conditions }] }
  const { mesh } = meshOf({ material: ([x, y]) => (y < 0.5 || Math.abs(x - 1) < 0.25 ? 0 : null) })
  const level = drawn([2, 1], { model, stage: 0, lattice: new Lattice(mesh) })('table').flat()
  expect([level[0], level.at(-1)]).toEqual([
    [0, 0.75, 0],
    [0.75, 0.75, 0],
  ])
})

test('crosses tell tension from compression, and marks tell plastic points from those in tension', () => {
  const lines = drawn([2, 1], {
    fields: { stresses: () => [0, 0, 0, 100], yielding: ([x, y]) => [y > 0.75 ? 2 : Number(x < 0.25)] },
  })
  // Pure shear pulls along one diagonal and presses along the other.
  const slopes = (pen) => lines(pen).map(([from, to]) => (to[1] - from[1]) / (to[0] - from[0]))
  expect([slopes('tension'), slopes('compression')]).toEqual([1, -1].map((slope) => near(Array(15 * 7).fill(slope), 2)))
  expect([lines('plastic').length, lines('cutoff').length]).toEqual([3, 8])
})

test('a box shows nine of its edges, and its supports stay clear of it', () => {
  const regions = [{ ...BLOCK.regions[0], box: { min: [0, 0, 0], max: [1, 1, 1] } }]
  const model = { ...BLOCK, analysis: '3d', regions }
  // Seen along its diagonal, a cube is a regular hexagon with sides of √(2/3), and a corner at the origin's place.
  const lines = drawn([1, 1, 1], { model, stage: 0 }, { azimuth: Math.PI / 4, elevation: Math.atan(Math.SQRT1_2) })
  // Three edges have two faces in sight.
  expect(lengthOf(lines('edge'))).toBeCloseTo((9 + 3) * Math.sqrt(2 / 3), 2)
  expect(lines('support').length).toBeGreaterThan(10)
  for (const [[x, y]] of lines('support')) expect(y).toBeLessThan(Math.abs(x) / Math.sqrt(3) - Math.sqrt(2 / 3) + 0.02)
})
