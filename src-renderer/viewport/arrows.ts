import { mean, range, sum } from 'd3-array'
import { project, type Camera, type Pixel, type Size } from '../../src-main/shared/sketch/camera.ts'
import type { Drawing } from './drawing.ts'
import { projectCorners, turnOf } from './pick.ts'

/** The length of the longest arrow, and about the distance between two, in pixels. */
export const ARROW_LENGTH = 26
const SHORTEST = 2.5

/** The size of the largest of the vectors, which have `dimension` components each. */
export function longestOf(vectors: Float32Array, dimension: number): number {
  let longest = 0
  for (let i = 0; i < vectors.length; i += dimension) {
    const squares = vectors[i] ** 2 + vectors[i + 1] ** 2 + (dimension === 3 ? vectors[i + 2] ** 2 : 0)
    if (squares > longest) longest = squares
  }
  return Math.sqrt(longest)
}

/** The tail and tip of each arrow, on evenly spaced faces that look at the viewer. Zooming in brings more. */
export function arrowsOf({ shape, longestVector }: Drawing, camera: Camera, size: Size): [Pixel, Pixel][] {
  const { lattice, vectors } = shape.picture
  if (!vectors || longestVector === 0) return []
  const { dimension, spacing } = lattice.mesh
  const { tiles, starts, points, axes } = shape.skin
  const pixels = projectCorners(shape, camera, size)
  const strides = camera.stretch.map((factor) => Math.ceil(ARROW_LENGTH / (spacing * factor * camera.pixelsPerMetre)))
  // An arrow shows a true direction, even on a widened body.
  const turn = { ...camera, focus: [0, 0, 0], stretch: [1, 1, 1], pixelsPerMetre: ARROW_LENGTH / longestVector }
  const arrows: [Pixel, Pixel][] = []
  points.forEach((point, face) => {
    const cell = lattice.cellOf(point)
    const skipped = (stride: number, axis: number): boolean =>
      axis !== axes[face] && cell[axis] % stride !== Math.min(stride, lattice.mesh.counts[axis]) >> 1
    if (strides.some(skipped)) return
    const corners = tiles.subarray(4 * starts[face], 4 * starts[face + 1])
    const tail = [0, 1].map((axis) => mean(corners, (corner) => pixels[3 * corner + axis])) as Pixel
    if (tail[0] < 0 || tail[0] > size.width || tail[1] < 0 || tail[1] > size.height) return
    const turnOfTile = (first: number): number => {
      const [a, b, c] = [3 * corners[first], 3 * corners[first + 1], 3 * corners[first + 2]]
      return turnOf(pixels, a, b, pixels[c], pixels[c + 1])
    }
    if (shape.look.cut?.mode !== 'slice' && sum(range(0, corners.length, 4), turnOfTile) >= 0) return
    const vector = Array.from(vectors.subarray(dimension * point, dimension * (point + 1)))
    const [dx, dy] = project(turn, { width: 0, height: 0 }, vector)
    if (Math.hypot(dx, dy) >= SHORTEST) arrows.push([tail, [tail[0] + dx, tail[1] + dy]])
  })
  return arrows
}
