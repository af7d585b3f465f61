/** The plane on which a 3D body is opened. */
import { isAlongAxis, mainAxis, times, unit, type Vector } from '../../../src-solver/geometry/polygon.ts'

/** A plane across an axis, at `at` metres. */
export interface AxisPlane {
  axis: number
  at: number
}

/** Any plane: a place on it in metres, and a normal of any length. */
export interface ObliquePlane {
  through: number[]
  normal: number[]
}

export type CutPlane = AxisPlane | ObliquePlane

/** A clip keeps what lies behind the plane, which along an axis is the lower side, unless it is `flipped`. */
export interface Keeping {
  mode: 'clip' | 'slice'
  flipped: boolean
}

export type Cut = CutPlane & Keeping

/** Of unit length. */
export function normalOf(plane: CutPlane): Vector {
  return 'axis' in plane ? unit(plane.axis) : times(1 / Math.hypot(...plane.normal), plane.normal)
}

/** The same cut by its axis, if it lies across one. */
export function simplestForm(cut: Cut): Cut {
  const normal = normalOf(cut)
  if ('axis' in cut || !isAlongAxis(normal)) return cut
  const axis = mainAxis(normal)
  return { mode: cut.mode, axis, at: cut.through[axis], flipped: cut.flipped !== normal[axis] < 0 }
}
