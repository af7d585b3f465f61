import { bisectRight } from 'd3-array'
import type { Shape } from '../../src-main/shared/pictures/drawing.ts'
import { turnOf } from '../../src-main/shared/pictures/sight.ts'
import type { Pixel } from '../../src-main/shared/sketch/camera.ts'

export interface Hit {
  point: number
  /** In metres, on the undeformed body. */
  place: number[]
}

const TRIANGLES = [
  [0, 1, 2],
  [0, 2, 3],
]
/** Keeps a pixel on the edge between two faces from falling through both. */
const OVERLAP = 1e-4

/** What lies under a pixel, nearest to the viewer. `pixels` are the shape's `projectCorners`. */
export function pick({ skin, picture }: Shape, pixels: Float32Array, [x, y]: Pixel): Hit | undefined {
  const { tiles, starts, places, points } = skin
  let [hit, nearest]: [Hit | undefined, number] = [undefined, -Infinity]
  for (let tile = 0; tile < tiles.length / 4; tile++) {
    let toTheLeft = 0
    for (let c = 0; c < 4; c++) toTheLeft += Number(pixels[3 * tiles[4 * tile + c]] < x)
    if (toTheLeft % 4 === 0) continue
    for (const triangle of TRIANGLES) {
      const corners = triangle.map((c) => 3 * tiles[4 * tile + c])
      const areas = corners.map((_, c) => turnOf(pixels, corners[(c + 1) % 3], corners[(c + 2) % 3], x, y))
      const shares = areas.map((area) => area / (areas[0] + areas[1] + areas[2]))
      if (!shares.every((share) => share >= -OVERLAP)) continue
      const blend = (of: Float32Array, a: number): number =>
        shares.reduce((sum, s, c) => sum + s * of[corners[c] + a], 0)
      if (blend(pixels, 2) < nearest) continue
      nearest = blend(pixels, 2)
      const point = points[bisectRight(starts, tile) - 1]
      hit = { point, place: picture.lattice.mesh.origin.map((start, a) => start + blend(places, a)) }
    }
  }
  return hit
}
