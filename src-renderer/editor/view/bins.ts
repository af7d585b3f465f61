/** The faces sorted by the cells that they lie in, so that a line of sight need try only a few. */
import { slotOf, type Grid } from '../../../src-solver/lattice/grid.ts'
import type { Faces } from './faces.ts'

/** The faces in a slot's cube are `members` from `starts[slot]` up to `starts[slot + 1]`. */
export interface Bins {
  starts: Int32Array
  members: Int32Array
}

/** A face on the wall between two cells counts as this far into its soil, in spacings. */
export const INSET = 1e-6

function eachBin(grid: Grid, { corners, starts, normals }: Faces, visit: (slot: number, face: number) => void): void {
  const [sx, sy, sz = 0] = grid.strides
  const [first, last] = [
    [0, 0, 0],
    [0, 0, 0],
  ]
  for (let f = 0; f + 1 < starts.length; f++) {
    for (let axis = 0; axis < grid.dimension; axis++) {
      let [low, high] = [Infinity, -Infinity]
      for (let i = starts[f]; i < starts[f + 1]; i++) {
        low = Math.min(low, corners[3 * i + axis])
        high = Math.max(high, corners[3 * i + axis])
      }
      const inset = INSET * normals[3 * f + axis]
      const margin = Math.min(2 * INSET, (high - low) / 2)
      first[axis] = Math.floor(low + margin - inset)
      last[axis] = Math.floor(high - margin - inset)
    }
    const corner = slotOf(grid, first)
    for (let z = 0; z <= last[2] - first[2]; z++)
      for (let y = 0; y <= last[1] - first[1]; y++)
        for (let x = 0; x <= last[0] - first[0]; x++) visit(corner + x * sx + y * sy + z * sz, f)
  }
}

export function binsOf(grid: Grid, faces: Faces): Bins {
  const starts = new Int32Array(grid.size + 1)
  eachBin(grid, faces, (slot) => starts[slot]++)
  for (let slot = 1; slot <= grid.size; slot++) starts[slot] += starts[slot - 1]
  // Each bin fills from its end, which leaves its start.
  const members = new Int32Array(starts[grid.size])
  eachBin(grid, faces, (slot, face) => (members[--starts[slot]] = face))
  return { starts, members }
}
