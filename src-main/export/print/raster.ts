/** Colours a sheet's cells pixel by pixel. Values are interpolated, not colours, so the legend holds everywhere. */
import { colourOf, type ColourScale } from '../../shared/fields/colours.ts'
import { pointBeyond } from '../../shared/surfaces/surface.ts'
import type { Sheet } from './sheet.ts'

export interface Pixels {
  data: Uint8ClampedArray
  width: number
  height: number
}

/** Among a cell's 3 by 3 nodes, those at its corners and those in the middle of its sides. */
const CORNER_NODES = [0, 2, 8, 6]
const SIDE_NODES = [1, 5, 7, 3]
/** Keeps rounding from opening a seam between two triangles. */
const OVERLAP = 1e-9

/** The value at (s, t), each from 0 to 1 across the cell, bilinear in each of its quarters. */
function valueAt(nodes: Float64Array, s: number, t: number): number {
  const [i, j] = [s < 0.5 ? 0 : 1, t < 0.5 ? 0 : 1]
  const u = 2 * s - i
  const v = 2 * t - j
  const n = 3 * j + i
  return (1 - v) * ((1 - u) * nodes[n] + u * nodes[n + 1]) + v * ((1 - u) * nodes[n + 3] + u * nodes[n + 4])
}

/** Fills a triangle. `read` gives its value at (s, t), which are 0 at the `apex` and each 1 at another corner. */
function fillTriangle(
  pixels: Pixels,
  at: Float64Array,
  [apex, alongS, alongT]: number[],
  read: (s: number, t: number) => number,
  scale: ColourScale,
): void {
  const [x0, y0] = [at[2 * apex], at[2 * apex + 1]]
  const [sx, sy, tx, ty] = [at[2 * alongS] - x0, at[2 * alongS + 1] - y0, at[2 * alongT] - x0, at[2 * alongT + 1] - y0]
  const area = sx * ty - sy * tx
  if (!area) return
  const left = Math.max(0, Math.round(x0 + Math.min(0, sx, tx) - OVERLAP))
  const right = Math.min(pixels.width, Math.round(x0 + Math.max(0, sx, tx) + OVERLAP))
  const top = Math.max(0, Math.round(y0 + Math.min(0, sy, ty) - OVERLAP))
  const bottom = Math.min(pixels.height, Math.round(y0 + Math.max(0, sy, ty) + OVERLAP))
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const s = ((x + 0.5 - x0) * ty - (y + 0.5 - y0) * tx) / area
      const t = ((y + 0.5 - y0) * sx - (x + 0.5 - x0) * sy) / area
      if (s < -OVERLAP || t < -OVERLAP || s + t > 1 + OVERLAP) continue
      const colour = colourOf(read(s, t), scale)
      for (let channel = 0; channel < 3; channel++) pixels.data[4 * (y * pixels.width + x) + channel] = colour[channel]
    }
  }
}

/**
 * `at` holds the corners' places in pixels. A smooth picture passes through each point's stored value: one from the
 * corners alone would average away the point-to-point oscillation of a run that is not stabilized.
 */
export function fillCells(pixels: Pixels, sheet: Sheet, at: Float64Array, scale: ColourScale, smooth: boolean): void {
  const { shape, values, atCorners } = sheet
  const { lattice } = shape.picture
  const { tiles, starts, points, axes } = shape.skin
  const { materials } = lattice.mesh
  const isSquare = (face: number): boolean => starts[face + 1] - starts[face] === 1
  const squareOf = new Int32Array(materials.length).fill(-1)
  points.forEach((point, face) => isSquare(face) && (squareOf[point] = face))
  const nodes = new Float64Array(9)
  const inNearHalf = (s: number, t: number): number => valueAt(nodes, s, t)
  const inFarHalf = (s: number, t: number): number => valueAt(nodes, 1 - s, 1 - t)

  function fillSquare(point: number, face: number): void {
    const own = tiles.subarray(4 * starts[face], 4 * starts[face] + 4)
    nodes.fill(values[face])
    for (let side = 0; smooth && side < 4; side++) {
      const beyond = pointBeyond(lattice, point, axes[face], side)
      const from = atCorners[own[side]]
      const to = atCorners[own[(side + 1) % 4]]
      const isAlike = materials[beyond] === materials[point] && squareOf[beyond] >= 0
      nodes[CORNER_NODES[side]] = from
      nodes[SIDE_NODES[side]] = (isAlike ? values[face] + values[squareOf[beyond]] : from + to) / 2
    }
    fillTriangle(pixels, at, [own[0], own[1], own[3]], inNearHalf, scale)
    fillTriangle(pixels, at, [own[2], own[3], own[1]], inFarHalf, scale)
  }

  function fillTiles(face: number): void {
    for (let half = 2 * starts[face]; half < 2 * starts[face + 1]; half++) {
      const corners = [0, 1 + (half % 2), 2 + (half % 2)].map((corner) => tiles[4 * (half >> 1) + corner])
      const [a, b, c] = corners.map((corner) => (smooth ? atCorners[corner] : values[face]))
      fillTriangle(pixels, at, corners, (s, t) => a + s * (b - a) + t * (c - a), scale)
    }
  }

  points.forEach((point, face) => (isSquare(face) ? fillSquare(point, face) : fillTiles(face)))
}
