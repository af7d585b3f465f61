/** Where arrows and crosses stand: on a square grid over the picture, so that zooming in brings more. */
import type { Vector } from '../../../src-solver/geometry/polygon.ts'
import { boundsOf } from '../sampling/bounds.ts'
import { centreOf } from '../sketch/bounds.ts'
import type { Seen } from './seen.ts'
import { pixelOf, turnOf } from './sight.ts'

export interface Site {
  tile: number
  /** With its distance toward the viewer. */
  pixel: Vector
}

/** The grid is `pitch` pixels wide, and passes through the body's middle so that it cannot miss a slender one. */
export function sitesOf(seen: Seen, pitch: number): Site[] {
  const { pixels, sight, shape } = seen
  const { tiles } = shape.skin
  const { mesh } = shape.picture.lattice
  const middle = pixelOf(sight, centreOf(boundsOf(mesh)))
  const limits = [sight.size.width, sight.size.height]
  const sites = new Map<string, Site>()
  function cover(tile: number, a: number, b: number, c: number): void {
    const first = (axis: number): number =>
      Math.ceil((Math.max(Math.min(pixels[a + axis], pixels[b + axis], pixels[c + axis]), 0) - middle[axis]) / pitch)
    const end = (axis: number): number =>
      (Math.min(Math.max(pixels[a + axis], pixels[b + axis], pixels[c + axis]), limits[axis]) - middle[axis]) / pitch
    for (let row = first(1); row <= end(1); row++) {
      for (let column = first(0); column <= end(0); column++) {
        const [x, y] = [middle[0] + pitch * column, middle[1] + pitch * row]
        const turns = [turnOf(pixels, b, c, x, y), turnOf(pixels, c, a, x, y), turnOf(pixels, a, b, x, y)]
        const shares = turns.map((turn) => turn / (turns[0] + turns[1] + turns[2]))
        if (!shares.every((share) => share >= -1e-4) || seen.areaOf(tile) === 0) continue
        const depth = shares[0] * pixels[a + 2] + shares[1] * pixels[b + 2] + shares[2] * pixels[c + 2]
        const key = `${column} ${row}`
        if (depth > (sites.get(key)?.pixel[2] ?? -Infinity)) sites.set(key, { tile, pixel: [x, y, depth] })
      }
    }
  }
  // On a fine lattice nearly every tile lies between two lines of the grid.
  const bandOf = (i: number, axis: number): number => Math.floor((pixels[3 * tiles[i] + axis] - middle[axis]) / pitch)
  const isCrossed = (i: number, axis: number): boolean =>
    bandOf(i, axis) !== bandOf(i + 1, axis) ||
    bandOf(i, axis) !== bandOf(i + 2, axis) ||
    bandOf(i, axis) !== bandOf(i + 3, axis)
  for (let i = 0; i < tiles.length; i += 4) {
    if (!isCrossed(i, 0) || !isCrossed(i, 1)) continue
    cover(i / 4, 3 * tiles[i], 3 * tiles[i + 1], 3 * tiles[i + 2])
    cover(i / 4, 3 * tiles[i], 3 * tiles[i + 2], 3 * tiles[i + 3])
  }
  return [...sites.values()]
}
