import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { buildAtlas, type Atlas } from '../../src-renderer/viewport/atlas.ts'
import { edgePath } from '../../src-renderer/viewport/surface.ts'
import type { Mesh } from '../../src-solver/protocol.ts'

function meshOf(counts: number[], isSolid: (cell: number) => boolean): Mesh {
  const all = Int32Array.from({ length: counts.reduce((a, b) => a * b) }, (_, cell) => cell)
  const cells = all.filter(isSolid)
  const [dimension, origin] = [counts.length as 2 | 3, counts.map(() => 0)]
  return { dimension, spacing: 1, origin, counts, cells, materials: new Uint16Array(cells.length) }
}

/** Each cell face that the quads cover: its centre, its normal by their winding, and the point of its texel. */
function drawnFaces({ corners, textureCoordinates, width, height, points }: Atlas): string[] {
  const faces: string[] = []
  for (let quad = 0; quad < corners.length / 12; quad++) {
    const at = (values: Float32Array, n: number, s: number, t: number): number[] =>
      Array.from({ length: n }, (_, a) => {
        const [first, second, , last] = [0, 1, 2, 3].map((corner) => values[n * (4 * quad + corner) + a])
        return first + s * (second - first) + t * (last - first)
      })
    const side = (s: number, t: number): number[] => at(corners, 3, s, t).map((x, a) => x - corners[12 * quad + a])
    const [u, v] = [side(1, 0), side(0, 1)]
    const normal = [0, 1, 2].map((a) => Math.sign(u[(a + 1) % 3] * v[(a + 2) % 3] - u[(a + 2) % 3] * v[(a + 1) % 3]))
    const [m, n] = [Math.hypot(...u), Math.hypot(...v)]
    for (let face = 0; face < m * n; face++) {
      const [s, t] = [((face % m) + 0.5) / m, (Math.floor(face / m) + 0.5) / n]
      const [x, y] = at(textureCoordinates, 2, s, t)
      const centre = at(corners, 3, s, t).map((value) => Math.round(2 * value) / 2)
      faces.push(`${centre} ${normal} ${points[Math.floor(x * width) + width * Math.floor(y * height)]}`)
    }
  }
  return faces.sort()
}

function exposedFaces({ counts, cells, dimension }: Mesh): string[] {
  const places = Array.from(cells, (cell) => [
    cell % counts[0],
    Math.floor(cell / counts[0]) % counts[1],
    Math.floor(cell / (counts[0] * counts[1])),
  ])
  if (dimension === 2) return places.map(([i, j], point) => `${[i + 0.5, j + 0.5, 0]} 0,0,1 ${point}`).sort()
  const solid = new Set(places.map(String))
  const normals = [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => [0, 0, 0].with(axis, sign)))
  const faces = places.flatMap((place, point) =>
    normals
      .filter((normal) => !solid.has(String(place.map((index, a) => index + normal[a]))))
      .map((normal) => `${place.map((index, a) => index + 0.5 + normal[a] / 2)} ${normal} ${point}`),
  )
  return faces.sort()
}

test('any shape shows each exposed face once, facing out, in the colour of its own point', () => {
  const counts = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 2, maxLength: 3 })
  const holes = fc.uniqueArray(fc.integer({ min: 1, max: 80 }), { maxLength: 40 })
  fc.assert(
    fc.property(counts, holes, (shape, missing) => {
      const mesh = meshOf(shape, (cell) => !missing.includes(cell))
      expect(drawnFaces(buildAtlas(mesh))).toEqual(exposedFaces(mesh))
    }),
  )
})

test('the edge of a 2D body goes round its hole too', () => {
  const strokes = edgePath(meshOf([4, 3], (cell) => cell !== 5)).split(/(?=M)/)
  expect(strokes.sort()).toEqual(['M0,0h4', 'M0,0v3', 'M0,3h4', 'M1,1h1', 'M1,1v1', 'M1,2h1', 'M2,1v1', 'M4,0v3'])
})

test('a box takes one quad a side', () => {
  expect(buildAtlas(meshOf([500, 200], () => true)).corners).toHaveLength(12)
  expect(buildAtlas(meshOf([10, 250, 10], () => true)).corners).toHaveLength(6 * 12)
})

test('a very long body fits the 2048 texels that WebGL 2 guarantees', () => {
  const { width, height } = buildAtlas(meshOf([20_000, 4], () => true))
  expect(Math.max(width, height)).toBeLessThanOrEqual(2048)
})
