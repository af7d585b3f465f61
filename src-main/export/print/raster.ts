/** Colours a sheet's cells pixel by pixel. Values are interpolated, not colours, so the legend holds everywhere. */
import { colourOf, type ColourScale } from '../../shared/fields/colours.ts'
import { applyWeights } from '../../shared/sampling/weights.ts'
import type { Sheet } from './sheet.ts'

export interface Pixels {
  data: Uint8ClampedArray
  width: number
  height: number
}

/** Beyond each side of a cell, from its first corner onward. */
export const SIDES: readonly number[][] = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
]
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

/** Fills the half of a cell that has its right angle at corner `apex`, which is (0, 0) or, if `far`, (1, 1). */
function fillHalf(
  pixels: Pixels,
  at: Float64Array,
  [apex, alongS, alongT]: number[],
  far: boolean,
  nodes: Float64Array,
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
      const colour = colourOf(far ? valueAt(nodes, 1 - s, 1 - t) : valueAt(nodes, s, t), scale)
      for (let channel = 0; channel < 3; channel++) pixels.data[4 * (y * pixels.width + x) + channel] = colour[channel]
    }
  }
}

/**
 * `at` holds the corners' places in pixels. A smooth picture passes through each point's stored value: one from the
 * corners alone would average away the point-to-point oscillation of a run that is not stabilized.
 */
export function fillCells(pixels: Pixels, sheet: Sheet, at: Float64Array, scale: ColourScale, smooth: boolean): void {
  const { lattice, corners, values } = sheet
  const { materials } = lattice.mesh
  const atCorners = applyWeights(corners.weights, values)
  const nodes = new Float64Array(9)
  lattice.points.forEach((point, cell) => {
    const own = corners.connectivity.subarray(4 * cell, 4 * cell + 4)
    nodes.fill(values[point])
    const [i, j] = lattice.cellOf(point)
    for (let side = 0; smooth && side < 4; side++) {
      const beyond = lattice.pointAt(i + SIDES[side][0], j + SIDES[side][1], 0)
      const [from, to] = [atCorners[own[side]], atCorners[own[(side + 1) % 4]]]
      nodes[CORNER_NODES[side]] = from
      nodes[SIDE_NODES[side]] =
        (materials[beyond] === materials[point] ? values[point] + values[beyond] : from + to) / 2
    }
    fillHalf(pixels, at, [own[0], own[1], own[3]], false, nodes, scale)
    fillHalf(pixels, at, [own[2], own[3], own[1]], true, nodes, scale)
  })
}
