import * as fc from 'fast-check'
import { range, sum } from 'd3-array'
import { expect, test } from 'vitest'
import { boundsOf } from '../../src-main/shared/sampling/bounds.ts'
import { Lattice } from '../../src-main/shared/sampling/lattice.ts'
import { applyWeights } from '../../src-main/shared/sampling/weights.ts'
import type { Cut } from '../../src-main/shared/surfaces/cut.ts'
import { arrowsOf } from '../../src-main/shared/pictures/glyphs.ts'
import { Seen } from '../../src-main/shared/pictures/seen.ts'
import { projectCorners, sightOf } from '../../src-main/shared/pictures/sight.ts'
import { fit, project } from '../../src-main/shared/sketch/camera.ts'
import { shapeOf } from '../../src-main/shared/pictures/drawing.ts'
import type { Picture } from '../../src-main/shared/pictures/picture.ts'
import { bestGrid } from '../../src-renderer/viewport/grid.ts'
import { pick } from '../../src-renderer/viewport/pick.ts'
import { buildSkin, type Skin } from '../../src-main/shared/pictures/skin.ts'
import { cutMesh, SEAM } from '../main/cut-meshes.ts'

const SIZE = { width: 800, height: 600 }
const near = (values: ArrayLike<number>, digits = 4): unknown[] =>
  Array.from(values, (value) => expect.closeTo(value, digits))

/** Cells of 0.5 m, far from the origin as a site's coordinates are. */
function latticeOf(counts: number[], isSolid: (cell: number) => boolean = () => true): Lattice {
  const cells = Int32Array.from(range(counts.reduce((a, b) => a * b))).filter(isSolid)
  const [dimension, origin] = [counts.length as 2 | 3, counts.map(() => 5e6)]
  return new Lattice({ dimension, spacing: 0.5, origin, counts, cells, materials: new Uint16Array(cells.length) })
}

function fieldOf(lattice: Lattice, at: (place: number[]) => number[]): Float32Array {
  return Float32Array.from([...lattice.points].flatMap((point) => at(lattice.centreOf(point).map((x) => x - 5e6))))
}

function pictureOf(lattice: Lattice, more: Partial<Picture> = {}): Picture {
  return { lattice, values: new Float32Array(lattice.points.length), continuous: false, extremes: [0, 0], ...more }
}

/** By the divergence theorem, which holds only if the faces close the body and all look outward. */
function volumeOf({ places, tiles }: Skin): number {
  return sum(range(0, tiles.length, 4), (first) => {
    const [a, b, , d] = range(4).map((c) => places.subarray(3 * tiles[first + c]))
    return a[0] * ((b[1] - a[1]) * (d[2] - a[2]) - (b[2] - a[2]) * (d[1] - a[1]))
  })
}

test('the faces of any body enclose just the part that a clip keeps', async () => {
  const cuts = fc.record({ axis: fc.nat(2), quarters: fc.nat(12), flipped: fc.boolean() })
  const property = fc.property(
    fc.array(fc.boolean(), { minLength: 27, maxLength: 27 }),
    cuts,
    (solid, { axis, quarters, flipped }) => {
      const lattice = latticeOf([3, 3, 3], (cell) => solid[cell])
      const kept = sum(lattice.points, (point) => {
        const below = Math.min(Math.max(quarters / 4 - lattice.cellOf(point)[axis], 0), 1)
        return flipped ? 1 - below : below
      })
      const cut: Cut = { mode: 'clip', axis, at: 5e6 + quarters / 8, flipped }
      expect(volumeOf(buildSkin(lattice, quarters % 2 ? 'contour' : 'points', cut))).toBeCloseTo(kept / 8)
    },
  )
  await fc.assert(property)
})

test('a slice between layers reads a linear field exactly, out to the surface', () => {
  const lattice = latticeOf([4, 3, 5])
  const linear = ([x, y, z]: ArrayLike<number> & Iterable<number>): number => 1 + 2 * x - 3 * y + 5 * z
  const { places, weights, tiles } = buildSkin(lattice, 'contour', {
    mode: 'slice',
    axis: 1,
    at: 5e6 + 0.6,
    flipped: false,
  })
  const corners = range(0, places.length, 3).map((i) => places.subarray(i, i + 3))
  expect([tiles.length / 4, corners.length]).toEqual([8 * 10, 9 * 11])
  expect(corners.map(([, y]) => y)).toEqual(near(corners.map(() => 0.6)))
  expect([
    ...applyWeights(
      weights(false),
      fieldOf(lattice, (place) => [linear(place)]),
    ),
  ]).toEqual(near(corners.map(linear)))
})

test('points keep a chequerboard sharp, and a contour blends it through the points’ own values', () => {
  const lattice = latticeOf([5, 5])
  const board = Float32Array.from(lattice.points, (point) => (point % 2 ? 1 : -1))
  const read = (style: 'points' | 'contour'): number[] => [
    ...applyWeights(buildSkin(lattice, style).weights(false), board),
  ]
  expect(read('points')).toEqual([...board].flatMap((value) => [value, value, value, value]))
  const { places } = buildSkin(lattice, 'contour')
  const alongRow = range(1, 10).map((i) =>
    read('contour').find((_, c) => places[3 * c] === i / 4 && places[3 * c + 1] === 0.25),
  )
  expect(alongRow).toEqual([-1, 0, 1, 0, -1, 0, 1, 0, -1])
})

test('the rim runs around a plane body and its hole', () => {
  expect(
    buildSkin(
      latticeOf([3, 3], (cell) => cell !== 4),
      'contour',
    ).rim,
  ).toHaveLength(2 * (12 + 4))
})

test('a pixel of the deformed body gives the place that the soil came from', () => {
  const lattice = latticeOf([8, 6])
  const displacement = fieldOf(lattice, ([, y]) => [0.01 * y, 0])
  const shape = shapeOf(pictureOf(lattice, { displacement }), { style: 'contour', magnification: 50 })
  const camera = fit(boundsOf(lattice.mesh), SIZE, [1, 1])
  const under = (x: number, y: number): ReturnType<typeof pick> =>
    pick(shape, projectCorners(shape, sightOf(camera, SIZE)), project(camera, SIZE, [5e6 + x, 5e6 + y]))
  expect(under(1.2 + 0.5 * 2.2, 2.2)).toEqual({ point: 2 + 8 * 4, place: near([5e6 + 1.2, 5e6 + 2.2]) })
  expect(under(0.5, 2.2), 'the soil has moved away from here').toBeUndefined()
})

test.each(['contour', 'points'] as const)('a pixel of a thin seam gives a point of the seam, drawn as %s', (style) => {
  const lattice = new Lattice(cutMesh(SEAM))
  const shape = shapeOf(pictureOf(lattice), { style, magnification: 0 })
  const camera = fit(boundsOf(lattice.mesh), SIZE, [1, 1])
  const pixels = projectCorners(shape, sightOf(camera, SIZE))
  const hits = [0.928, 0.936, 0.944].map((y) => pick(shape, pixels, project(camera, SIZE, [1, y]))!)
  expect(hits.map(({ point }) => lattice.mesh.materials[point])).toEqual([0, 1, 0])
  expect(hits[1].place).toEqual(near([1, 0.936]))
})

test('in 3D a pixel gives the face that is nearest to the viewer', () => {
  const lattice = latticeOf([4, 4, 4])
  const shape = shapeOf(pictureOf(lattice), { style: 'contour', magnification: 0 })
  const camera = fit(boundsOf(lattice.mesh), SIZE, [1, 1, 1])
  const front = [1.1, 0.9, 2].map((x) => 5e6 + x)
  expect(pick(shape, projectCorners(shape, sightOf(camera, SIZE)), project(camera, SIZE, front))?.place).toEqual(
    near(front),
  )
})

test('arrows keep their true direction on a widened body, and their share of the longest', () => {
  const lattice = latticeOf([4, 80])
  const shape = shapeOf(pictureOf(lattice, { vectors: fieldOf(lattice, () => [3, 4]) }), {
    style: 'points',
    magnification: 0,
  })
  const arrows = arrowsOf(new Seen(shape, sightOf(fit(boundsOf(lattice.mesh), SIZE, [5, 1]), SIZE)), 10)
  // The body is drawn 130 by 518 pixels, and the arrows stand 26 apart from its middle outward.
  expect(arrows).toHaveLength(5 * 19)
  for (const [tail, tip] of arrows) expect([tip[0] - tail[0], tip[1] - tail[1]]).toEqual(near([0.3 * 26, -0.4 * 26]))
})

test('wide bodies are stacked, and tall ones stand side by side', () => {
  const columns = (count: number, max: number[]): number => bestGrid(count, SIZE, { min: [0, 0], max }, [1, 1]).columns
  expect([columns(2, [50, 10]), columns(3, [10, 40]), columns(4, [10, 8])]).toEqual([1, 3, 2])
})
