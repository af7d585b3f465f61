/** Convex polygons and solids, in spacings from the lattice's origin. */
import { clip, cross, dot, minus, plus, split, times } from '../../../src-solver/geometry/polygon.ts'
import type { Plane, Polygon, Vector } from '../../../src-solver/geometry/polygon.ts'

/** Places this close are one. It is well above the rounding of a site's coordinates. */
export const TOUCH = 1e-6

export interface Extent {
  min: Vector
  max: Vector
}

export function extentOf(corners: Vector[]): Extent {
  const [min, max] = [[...corners[0]], [...corners[0]]]
  for (const corner of corners) {
    for (let axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], corner[axis])
      max[axis] = Math.max(max[axis], corner[axis])
    }
  }
  return { min, max }
}

export const meanOf = (corners: Vector[]): Vector => times(1 / corners.length, corners.reduce(plus))

/** The triangles from a polygon's first corner. */
export function fanOf<Corner>(polygon: Corner[]): Corner[][] {
  return polygon.slice(2).map((corner, i) => [polygon[0], polygon[i + 1], corner])
}

/** The area, centroid and unit normal of some polygons that face one way. */
export function measure(polygons: Polygon[]): { area: number; centre: Vector; normal: Vector } {
  let [area, moment, facing] = [0, [0, 0, 0], [0, 0, 0]]
  for (const [a, b, c] of polygons.flatMap(fanOf)) {
    const doubled = cross(minus(b, a), minus(c, a))
    const size = Math.sqrt(dot(doubled, doubled)) / 2
    area += size
    moment = plus(moment, times(size / 3, plus(plus(a, b), c)))
    facing = plus(facing, doubled)
  }
  const centre = area > 0 ? times(1 / area, moment) : meanOf(polygons[0])
  return { area, centre, normal: times(1 / (Math.hypot(...facing) || 1), facing) }
}

export const heightOver = ({ normal, offset }: Plane, at: Vector): number => dot(normal, at) - offset

export const reversed = ({ normal, offset }: Plane): Plane => ({ normal: times(-1, normal), offset: -offset })

/** Whether any of the corners lies clearly behind a plane. */
export const reachesBehind = (corners: Vector[], plane: Plane): boolean =>
  corners.some((corner) => heightOver(plane, corner) < -TOUCH)

/** The part of a polygon behind a plane. Of one that lies on the plane nothing is left. */
export function partBehind(polygon: Polygon, plane: Plane): Polygon | undefined {
  if (!reachesBehind(polygon, plane)) return undefined
  return reachesBehind(polygon, reversed(plane)) ? split(polygon, plane)[0] : polygon
}

/** The part of a polygon within some planes. One that lies on a plane is within it. */
export function partWithin(polygon: Polygon, planes: Plane[]): Polygon | undefined {
  return clip(
    polygon,
    planes.filter((plane) => reachesBehind(polygon, reversed(plane))),
  )
}
