import { bisectRight } from 'd3-array'
import { basisOf, project, type Camera, type Pixel, type Size } from '../../src-main/shared/sketch/camera.ts'
import type { Shape } from './drawing.ts'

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

/** Each corner's pixel, and its distance toward the viewer. */
export function projectCorners({ positions, picture }: Shape, camera: Camera, size: Size): Float32Array {
  const { right, up, back } = basisOf(camera)
  const [left, top] = project(camera, size, picture.lattice.mesh.origin)
  const [across, down, toward] = [right, up, back].map((direction, row) =>
    direction.map((part, a) => part * (camera.stretch[a] ?? 0) * camera.pixelsPerMetre * (row === 1 ? -1 : 1)),
  )
  const pixels = new Float32Array(positions.length)
  for (let i = 0; i < positions.length; i += 3) {
    const x = positions[i]
    const y = positions[i + 1]
    const z = positions[i + 2]
    pixels[i] = left + across[0] * x + across[1] * y + across[2] * z
    pixels[i + 1] = top + down[0] * x + down[1] * y + down[2] * z
    pixels[i + 2] = toward[0] * x + toward[1] * y + toward[2] * z
  }
  return pixels
}

/** Twice the area of a triangle of `pixels`; negative if it runs counter-clockwise on the screen. */
export function turnOf(pixels: Float32Array, a: number, b: number, x: number, y: number): number {
  return (pixels[a] - x) * (pixels[b + 1] - y) - (pixels[a + 1] - y) * (pixels[b] - x)
}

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
