// Convex polygons in space, measured in spacings. Plane strain is a slab one spacing thick, so it needs no code of its own.

/** x, y, z */
export type Vector = number[]
export type Polygon = Vector[]

/** The places x with normal · x = offset. The normal has unit length. */
export interface Plane {
  normal: Vector
  offset: number
}

/** A corner within this distance of a plane lies on it. */
export const ON_PLANE = 1e-8

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
export const plus = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
/** Adding zero turns −0 into 0. */
export const times = (factor: number, a: Vector): Vector => [factor * a[0] + 0, factor * a[1] + 0, factor * a[2] + 0]

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

export function unit(axis: number, sign = 1): Vector {
  return [axis === 0 ? sign : 0, axis === 1 ? sign : 0, axis === 2 ? sign : 0]
}

/** The axis along which a vector is longest. */
export function mainAxis([x, y, z]: Vector): number {
  const longest = Math.max(Math.abs(x), Math.abs(y), Math.abs(z))
  return Math.abs(x) === longest ? 0 : Math.abs(y) === longest ? 1 : 2
}

/** Two unit vectors that make a right-handed frame with a third. */
export function frameAround(normal: Vector): [Vector, Vector] {
  const across = cross(unit((mainAxis(normal) + 2) % 3), normal)
  const first = times(1 / Math.hypot(...across), across)
  return [first, cross(normal, first)]
}

export const moved = (polygon: Polygon, by: Vector): Polygon => polygon.map((corner) => plus(corner, by))

export function liesOn(polygon: Polygon, { normal, offset }: Plane): boolean {
  return polygon.every((corner) => Math.abs(dot(normal, corner) - offset) <= ON_PLANE)
}

/** The parts of a polygon behind a plane and ahead of it. One that lies on the plane is behind it. */
export function split(polygon: Polygon, { normal, offset }: Plane): [Polygon | undefined, Polygon | undefined] {
  const heights = polygon.map((corner) => dot(normal, corner) - offset)
  if (heights.every((height) => height <= ON_PLANE)) return [polygon, undefined]
  if (heights.every((height) => height >= -ON_PLANE)) return [undefined, polygon]
  const behind: Polygon = []
  const ahead: Polygon = []
  polygon.forEach((corner, i) => {
    const next = (i + 1) % polygon.length
    const [here, there] = [heights[i], heights[next]]
    if (here <= ON_PLANE) behind.push(corner)
    if (here >= -ON_PLANE) ahead.push(corner)
    if (Math.min(here, there) >= -ON_PLANE || Math.max(here, there) <= ON_PLANE) return
    const crossing = plus(corner, times(here / (here - there), minus(polygon[next], corner)))
    // On a plane along the lattice the crossing is exact, so that like cells get the same numbers.
    const axis = mainAxis(normal)
    if (Math.abs(normal[axis]) === 1) crossing[axis] = normal[axis] * offset
    behind.push(crossing)
    ahead.push(crossing)
  })
  return [behind, ahead]
}

/** What is left of a polygon behind all the planes. */
export function clip(polygon: Polygon, planes: Plane[]): Polygon | undefined {
  return planes.reduce<Polygon | undefined>((rest, plane) => rest && split(rest, plane)[0], polygon)
}

/** A square on a plane that covers all within `radius` of the origin. Like every face, it runs anticlockwise about its normal. */
export function squareOn({ normal, offset }: Plane, radius: number): Polygon {
  const [u, v] = frameAround(normal).map((edge) => times(radius, edge))
  const middle = times(offset, normal)
  const [low, high] = [minus(middle, v), plus(middle, v)]
  return [minus(low, u), plus(low, u), plus(high, u), minus(high, u)]
}

/** The six planes of a box, facing out, in the order of the directions. */
export function planesOfBox(min: Vector, max: Vector): Plane[] {
  return [0, 1, 2].flatMap((axis) => [
    { normal: unit(axis, -1), offset: -min[axis] },
    { normal: unit(axis), offset: max[axis] },
  ])
}

/** The side of a box that faces down or up an axis. */
export function sideOfBox(min: Vector, max: Vector, axis: number, side: number): Polygon {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3]
  const low = min.with(axis, side > 0 ? max[axis] : min[axis])
  const corners = [low, low.with(u, max[u]), low.with(u, max[u]).with(v, max[v]), low.with(v, max[v])]
  return side > 0 ? corners : corners.reverse()
}
