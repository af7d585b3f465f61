/** Which cells a place belongs to. */
import type { Vector } from '../../../src-solver/geometry/polygon.ts'
import { TOUCH } from './convex.ts'
import { CUT_REACH } from './cut-shapes.ts'
import { CELL_CORNERS, type Lattice } from './lattice.ts'

/** Whole cells follow a slope in steps, so in a mesh of no others a place this many spacings outside counts as on it. */
const STEPPED_REACH = 0.499

/** The point whose cell holds a place, or else the nearest within `reach`; −1 if there is none. */
export function locate(lattice: Lattice, at: Vector, reach = lattice.shapes ? CUT_REACH : STEPPED_REACH): number {
  const { shapes, mesh } = lattice
  const inside = lattice.wholePointAt(Math.floor(at[0]), Math.floor(at[1]), Math.floor(at[2]))
  if (inside >= 0) return inside
  let [nearest, least] = [-1, reach]
  for (let corner = 0; corner < 1 << mesh.dimension; corner++) {
    const cell = at.map((value, axis) => (axis < mesh.dimension ? Math.floor(value - 0.5) + ((corner >> axis) & 1) : 0))
    const point = lattice.wholePointAt(cell[0], cell[1], cell[2])
    if (point < 0) continue
    const gap = Math.hypot(...at.map((value, axis) => Math.max(cell[axis] - value, value - cell[axis] - 1, 0)))
    if (gap < least) [nearest, least] = [point, gap]
  }
  for (const point of shapes?.near(at, reach) ?? []) {
    const gap = lattice.isPresent(point) ? shapes!.gapTo(point, at) : Infinity
    if (gap < least) [nearest, least] = [point, gap]
  }
  return nearest
}

/** The points of all the cells that meet at a place. */
export function pointsTouching(lattice: Lattice, at: Vector): number[] {
  const { shapes } = lattice
  const [i, j, k] = at.map((value) => Math.floor(value + TOUCH))
  const isOnPlane = [i, j, k].map((index, axis) => at[axis] - TOUCH < index)
  const points = shapes?.near(at, TOUCH).filter((cut) => lattice.isPresent(cut) && shapes.gapTo(cut, at) <= TOUCH) ?? []
  for (const back of CELL_CORNERS) {
    if ((back[0] && !isOnPlane[0]) || (back[1] && !isOnPlane[1]) || (back[2] && !isOnPlane[2])) continue
    const point = lattice.wholePointAt(i - back[0], j - back[1], k - back[2])
    if (point >= 0) points.push(point)
  }
  return points
}
