/** A section seen face on: which way it is looked at, and the two coordinates along it. */
import { dot, times, unit, type Vector } from '../../../src-solver/geometry/polygon.ts'
import { AXES } from '../../../src-solver/model/schema.ts'
import { basisOf, type Turn } from '../sketch/camera.ts'
import { normalOf, type CutPlane } from '../surfaces/cut.ts'

/** A coordinate of a place is its part along `direction`, less `zero`. */
export interface SectionAxis {
  title: string
  direction: Vector
  zero: number
}

/** The turn of a camera that looks against a direction, with y up wherever it can be. */
export function turnFacing([x, y, z]: number[]): Turn {
  const level = Math.hypot(x, z)
  return { azimuth: level > 1e-9 * Math.abs(y) ? Math.atan2(x, z) : 0, elevation: Math.atan2(y, level) }
}

/** Across an axis, a section is seen from the side that has both its coordinates rise to the right and up. */
export function sideSeen(plane: CutPlane): Vector {
  return times('axis' in plane && plane.axis < 2 ? -1 : 1, normalOf(plane))
}

/** To the right and up. An oblique plane measures from the place that it is given `through`, but keeps y if it is upright. */
export function sectionAxes(plane: CutPlane): SectionAxis[] {
  const ofModel = (axis: number): SectionAxis => ({ title: AXES[axis], direction: unit(axis), zero: 0 })
  if ('axis' in plane) return [plane.axis === 0 ? 2 : 0, plane.axis === 1 ? 2 : 1].map(ofModel)
  const { right, up } = basisOf(turnFacing(plane.normal))
  const own = (title: string, direction: Vector): SectionAxis => ({
    title,
    direction,
    zero: dot(direction, plane.through),
  })
  return [own('Along the section', right), up[1] > 1 - 1e-12 ? ofModel(1) : own('Up the section', up)]
}
