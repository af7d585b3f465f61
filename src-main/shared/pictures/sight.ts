/** How a body is seen: a parallel projection to the pixels of a pane or of a printed panel. */
import { basisOf, type Camera, type Pixel, type Size } from '../sketch/camera.ts'
import type { Shape } from './drawing.ts'

export interface Sight {
  size: Size
  /** The place that lies in the middle. */
  focus: number[]
  /** Pixels to the right, down and toward the viewer, for a metre along each axis. */
  rows: number[][]
  /** The picture's true directions, which a stretch does not change. */
  right: number[]
  up: number[]
  back: number[]
}

export function sightOf(camera: Camera, size: Size): Sight {
  const basis = basisOf(camera)
  const rows = [basis.right, basis.up, basis.back].map((direction, row) =>
    direction.map((part, a) => part * (camera.stretch[a] ?? 0) * camera.pixelsPerMetre * (row === 1 ? -1 : 1)),
  )
  return { size, focus: camera.focus, rows, ...basis }
}

export function pixelOf({ size, focus, rows }: Sight, place: number[]): Pixel {
  const along = (row: number[]): number => place.reduce((sum, value, a) => sum + (value - focus[a]) * row[a], 0)
  return [size.width / 2 + along(rows[0]), size.height / 2 + along(rows[1])]
}

/** A direction in the model as one in the picture. It is true even on a widened body. */
export function directionOf({ right, up }: Sight, direction: Iterable<number>): Pixel {
  const [x, y, z = 0] = direction
  return [right[0] * x + right[1] * y + right[2] * z, -up[0] * x - up[1] * y - up[2] * z]
}

/** Each corner's pixel, and its distance toward the viewer. */
export function projectCorners({ positions, picture }: Shape, sight: Sight): Float32Array {
  const [left, top] = pixelOf(sight, picture.lattice.mesh.origin)
  const [across, down, toward] = sight.rows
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
