import { max, pairs, range, sum } from 'd3-array'
import { describe, expect, test } from 'vitest'
import { boundsOf } from '../../src-main/shared/sampling/bounds.ts'
import { measure } from '../../src-main/shared/sampling/convex.ts'
import { Lattice } from '../../src-main/shared/sampling/lattice.ts'
import { profilePlaces } from '../../src-main/shared/sampling/line.ts'
import { weightsAt } from '../../src-main/shared/sampling/sample.ts'
import { applyWeights } from '../../src-main/shared/sampling/weights.ts'
import type { Cut } from '../../src-main/shared/surfaces/cut.ts'
import { endOfEdge } from '../../src-main/shared/surfaces/edges.ts'
import { buildSurface, type Surface } from '../../src-main/shared/surfaces/surface.ts'
import { dot } from '../../src-solver/geometry/polygon.ts'
import { placesOf } from '../../src-solver/output/places.ts'
import type { Mesh } from '../../src-solver/protocol.ts'
import { cutMesh, jumping, SEAM, SLOPE, slipped, SPHERE } from './cut-meshes.ts'

const [slope, seam, sphere] = [SLOPE, SEAM, SPHERE].map(cutMesh)

const fieldOf = (mesh: Mesh, formula: (place: number[], soil: number) => number): Float32Array =>
  Float32Array.from(placesOf(mesh), (place, point) => formula(place, mesh.materials[point]))

/** Evenly scattered, by the fractional parts of the multiples of irrational numbers. */
const placesIn = (size: number[]): number[][] =>
  range(1, 4000).map((i) => size.map((side, axis) => side * ((i * Math.sqrt([2, 3, 5][axis])) % 1)))

/** In metres. */
const cornerAt = ({ origin, spacing }: Mesh, { corners }: Surface, corner: number): number[] =>
  range(3).map((axis) => (origin[axis] ?? 0) + spacing * corners.at[3 * corner + axis])

function tilesOf(mesh: Mesh, surface: Surface) {
  return [...surface.points].flatMap((point, face) =>
    range(surface.starts[face], surface.starts[face + 1]).map((tile) => {
      const corners = [...surface.tiles.subarray(4 * tile, 4 * tile + 4)]
      const places = corners.map((corner) => cornerAt(mesh, surface, corner))
      return { soil: mesh.materials[point], corners, places, ...measure([places]) }
    }),
  )
}

function lengthOf(mesh: Mesh, surface: Surface, edges: Uint32Array): number {
  return sum(edges, (edge) => {
    const [from, to] = [edge, endOfEdge(edge)].map((end) => cornerAt(mesh, surface, surface.tiles[end]))
    return Math.hypot(...from.map((start, axis) => to[axis] - start))
  })
}

const areasOf = (mesh: Mesh, surface: Surface): number[] =>
  [0, 1].map((soil) => sum(tilesOf(mesh, surface), (tile) => (tile.soil === soil ? tile.area : 0)))

/** The greatest error of a field at the corners of any tile. */
function worstCorner(mesh: Mesh, surface: Surface, formula: typeof jumping, continuous = false): number {
  const values = applyWeights(surface.corners.weights(continuous), fieldOf(mesh, formula))
  return max(tilesOf(mesh, surface), ({ corners, places, soil }) =>
    max(corners, (corner, c) => Math.abs(values[corner] - formula(places[c], soil))),
  )!
}

describe.each([
  { ...SLOPE, mesh: slope },
  { ...SPHERE, mesh: sphere },
])('$name', ({ mesh, size, soilAt }) => {
  test('a place reads the linear field of the soil that truly holds it', () => {
    const places = placesIn(size).filter((place) => typeof soilAt(place) === 'number')
    const values = applyWeights(weightsAt(new Lattice(mesh), places), fieldOf(mesh, jumping))
    places.forEach((place, i) => expect(values[i]).toBeCloseTo(jumping(place, soilAt(place)!), 4))
  })

  test('the box ends where the soil does', () => expect(boundsOf(mesh).max).toEqual(size))
})

test('a place in the tunnel or above the slope has no value, though it is within half a spacing of soil', () => {
  const places = [
    [2.41, 0.9],
    [1, 1.57],
    [3.05, 1],
  ]
  expect([...applyWeights(weightsAt(new Lattice(slope), places), fieldOf(slope, jumping))]).toEqual([NaN, NaN, NaN])
})

test.each([0, Infinity])('a plane surface has the true areas and outlines, with %d faces in quarters', (quartered) => {
  const surface = buildSurface(new Lattice(slope), undefined, quartered)
  expect(areasOf(slope, surface)).toEqual(SLOPE.volumes.map((area) => expect.closeTo(area, 4)))
  expect(tilesOf(slope, surface).every(({ normal }) => normal[2] > 0.999)).toBe(true)
  const outline = 3.03 + 2.04 + 1.03 + Math.sqrt(5) + 1.04 + 2 * Math.PI * 0.43
  expect(lengthOf(slope, surface, surface.rim)).toBeCloseTo(outline, 2)
  expect(lengthOf(slope, surface, surface.interfaces) / 2).toBeCloseTo(Math.hypot(3.03, 0.606) - 0.86, 2)
  expect(worstCorner(slope, surface, jumping)).toBeLessThan(1e-4)
})

test.each([
  { name: SLOPE.name, mesh: slope },
  { name: SEAM.name, mesh: seam },
  { name: SPHERE.name, mesh: sphere, cut: { mode: 'clip', axis: 0, at: 0.57, flipped: false } as Cut },
])('no displacement opens a crack in $name', ({ mesh, cut }) => {
  const surface = buildSurface(new Lattice(mesh), cut, Infinity)
  const rough = Float32Array.from(mesh.cells, (cell) => Math.sin(cell ** 2))
  const moves = applyWeights(surface.corners.weights(true), rough)
  const moved = (corner: number): string => `${cornerAt(mesh, surface, corner)} ${moves[corner]}`
  const edges = [...surface.tiles].map((corner, edge) => [moved(corner), moved(surface.tiles[endOfEdge(edge)])])
  const known = new Set(edges.map(String))
  const open = range(edges.length).filter((edge) => !known.has(String(edges[edge].toReversed())))
  expect(open).toEqual([...surface.rim])
})

describe('a seam a tenth of a spacing thick', () => {
  const lattice = new Lattice(seam)

  test('keeps its own values, and parts those of the soil on its two sides', () => {
    const surface = buildSurface(lattice)
    expect(areasOf(seam, surface)).toEqual(SEAM.volumes.map((area) => expect.closeTo(area, 9)))
    const stepped = ([x, y]: number[], soil: number): number =>
      soil === 1 ? 50 : x + 9 * Math.sign(y - 0.336 - 0.6 * x)
    expect(worstCorner(seam, surface, stepped)).toBeLessThan(1e-4)
  })

  test('is sheared between the displacements of its two faces', () => {
    expect(worstCorner(seam, buildSurface(lattice), slipped, true)).toBeLessThan(1e-4)
    const [quarter] = applyWeights(weightsAt(lattice, [[1, 0.933]], true), fieldOf(seam, slipped))
    expect(quarter).toBeCloseTo(0.35, 4)
  })

  test('shows in a profile, with a step at each face', () => {
    const { places, distances } = profilePlaces(lattice, [1, 0], [1, 2])
    const soils = applyWeights(weightsAt(lattice, places), Float32Array.from(seam.materials))
    const steps = pairs(range(soils.length)).filter(([a, b]) => Math.abs(soils[a] - soils[b]) > 1e-6)
    expect(steps.flat().map((i) => distances[i])).toEqual([0.93, 0.93, 0.942, 0.942].map((y) => expect.closeTo(y, 4)))
  })
})

test.each([0.53, 0.6, 0.777])('a slice of the sphere at z = %d is a disc', (at) => {
  const surface = buildSurface(new Lattice(sphere), { mode: 'slice', axis: 2, at, flipped: false }, Infinity)
  const squared = 0.3 ** 2 - (at - 0.53) ** 2
  const [around, disc] = areasOf(sphere, surface)
  expect(around + disc).toBeCloseTo(0.93, 6)
  expect(disc / (Math.PI * squared)).toBeCloseTo(1, 1.5)
  expect(lengthOf(sphere, surface, surface.rim)).toBeCloseTo(2 * 1.93, 5)
  expect(worstCorner(sphere, surface, jumping)).toBeLessThan(1e-4)
})

test('an oblique slice through the middle of the sphere shows its great circle', () => {
  const plane = { through: [0.5, 0.45, 0.53], normal: [2, 1, 3] }
  const surface = buildSurface(new Lattice(sphere), { ...plane, mode: 'slice', flipped: false })
  expect(areasOf(sphere, surface)[1] / (Math.PI * 0.3 ** 2)).toBeCloseTo(1, 1.5)
  expect(lengthOf(sphere, surface, surface.interfaces) / 2 / (Math.PI * 0.6)).toBeCloseTo(1, 1.5)
  expect(worstCorner(sphere, surface, jumping)).toBeLessThan(1e-4)
})

test.each([0, 0.4, 0.456, 0.93])('the faces of a clip at y = %d enclose what it keeps', (at) => {
  for (const flipped of [false, true]) {
    const tiles = tilesOf(sphere, buildSurface(new Lattice(sphere), { mode: 'clip', axis: 1, at, flipped }))
    const volume = sum(tiles, ({ area, centre, normal }) => (area * dot(centre, normal)) / 3)
    expect(volume).toBeCloseTo(1.04 * (flipped ? 0.93 - at : at), 6)
  }
})

test('soil that is dug out leaves the true face of what remains', () => {
  const inner = new Lattice(sphere, Float32Array.from(sphere.materials))
  const surface = buildSurface(inner)
  const volume = sum(tilesOf(sphere, surface), ({ area, centre, normal }) => (area * dot(centre, normal)) / 3)
  expect(volume / SPHERE.volumes[1]).toBeCloseTo(1, 2)
  expect(worstCorner(sphere, surface, jumping)).toBeLessThan(1e-4)
})
