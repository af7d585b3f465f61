/** The plane of a cut as the user sets it. Angles are in degrees. */
import { extent } from 'd3-array'
import type { FieldFigure } from '../../../src-main/shared/api/figure.ts'
import { turnFacing } from '../../../src-main/shared/pictures/section.ts'
import { centreOf, cornersOf } from '../../../src-main/shared/sketch/bounds.ts'
import { basisOf } from '../../../src-main/shared/sketch/camera.ts'
import { normalOf, type CutPlane, type ObliquePlane } from '../../../src-main/shared/surfaces/cut.ts'
import { dot, minus, plus, times } from '../../../src-solver/geometry/polygon.ts'
import { AXES, type Box } from '../../../src-solver/model/schema.ts'
import type { Line } from '../../viewport/marks.ts'

const DEGREE = Math.PI / 180

/** From the plane across z, `turn` goes about y, and `tilt` leans it back until at 90° it is level. */
export function normalAt([turn, tilt]: number[]): number[] {
  return basisOf({ azimuth: turn * DEGREE, elevation: tilt * DEGREE }).back
}

export function anglesOf({ normal }: ObliquePlane): number[] {
  const { azimuth, elevation } = turnFacing(normal)
  return [azimuth, elevation].map((angle) => Number((angle / DEGREE).toFixed(6)))
}

/** As a figure names it. */
export function sliceOf(plane: CutPlane): FieldFigure['slice'] {
  return 'axis' in plane ? { axis: AXES[plane.axis], at: plane.at } : { through: plane.through, normal: plane.normal }
}

/** The upright plane that holds a line, measured from its start. Undefined if the line is upright itself. */
export function planeAlong({ from, to }: Line): ObliquePlane | undefined {
  const [dx, , dz] = minus(to, from)
  return dx || dz ? { through: from, normal: [-dz, 0, dx] } : undefined
}

/** The coordinate of a plane across an axis; for any other, its distance from the body's middle. */
export function offsetOf(plane: CutPlane, body: Box): number {
  return 'axis' in plane ? plane.at : Number(dot(normalOf(plane), minus(plane.through, centreOf(body))).toFixed(9))
}

export function movedTo<Moved extends CutPlane>(plane: Moved, body: Box, offset: number): Moved {
  if ('axis' in plane) return { ...plane, at: offset }
  return { ...plane, through: plus(plane.through, times(offset - offsetOf(plane, body), normalOf(plane))) }
}

/** The offsets between which a plane meets the body's box. */
export function reachOf(plane: CutPlane, body: Box): number[] {
  if ('axis' in plane) return [body.min[plane.axis], body.max[plane.axis]]
  return extent(cornersOf(body), (through) => offsetOf({ ...plane, through }, body)) as number[]
}
