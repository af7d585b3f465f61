import { importedShape } from './imported-shape.ts'
import type { Box, Region } from './schema.ts'

/** A place where a lattice line passes through a shape's surface. */
export interface Crossing {
  /** The coordinate along the line. */
  at: number
  /** The shape's outward unit normal, with three components. */
  normal: number[]
  /** For a polygon, the edge that is crossed. */
  edge?: number
}

/** All that the lattice asks of a shape. */
export interface Shape {
  bounds: Box
  /** Where the line through `point` along `axis` enters and leaves, in order: in, out, in, out… */
  crossings(point: number[], axis: number): Crossing[]
}

function unit(axis: number, sign: number): number[] {
  return [0, 1, 2].map((a) => (a === axis ? sign : 0))
}

function normalized(vector: number[]): number[] {
  const length = Math.hypot(...vector)
  return [0, 1, 2].map((a) => (vector[a] ?? 0) / length)
}

function dot(a: number[], b: number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0)
}

function slab(axis: number, from: number, to: number): Crossing[] {
  return [
    { at: from, normal: unit(axis, -1) },
    { at: to, normal: unit(axis, 1) },
  ]
}

export function lineMeetsBox({ min, max }: Box, point: number[], axis: number): boolean {
  for (let a = 0; a < min.length; a++) if (a !== axis && (point[a] < min[a] || point[a] > max[a])) return false
  return true
}

function box(bounds: Box): Shape {
  return {
    bounds,
    crossings: (point, axis) =>
      lineMeetsBox(bounds, point, axis) ? slab(axis, bounds.min[axis], bounds.max[axis]) : [],
  }
}

function ball({ centre, radius }: { centre: number[]; radius: number }): Shape {
  return {
    bounds: { min: centre.map((c) => c - radius), max: centre.map((c) => c + radius) },
    crossings(point, axis) {
      const offset = centre.map((c, a) => (a === axis ? 0 : point[a] - c))
      const half = Math.sqrt(radius ** 2 - dot(offset, offset))
      if (!(half > 0)) return []
      return [-half, half].map((t) => ({ at: centre[axis] + t, normal: normalized(offset.with(axis, t)) }))
    },
  }
}

export function polygon({ points, z }: NonNullable<Region['polygon']>): Shape {
  const extreme = (pick: (a: number, b: number) => number): number[] =>
    [0, 1].map((a) => points.reduce((best, point) => pick(best, point[a]), points[0][a]))
  const bounds = { min: extreme(Math.min), max: extreme(Math.max) }
  if (z) {
    bounds.min.push(z[0])
    bounds.max.push(z[1])
  }

  function inPlane(point: number[], axis: number): Crossing[] {
    const across = 1 - axis
    const found: Crossing[] = []
    points.forEach((from, edge) => {
      const to = points[(edge + 1) % points.length]
      if (from[across] > point[across] === to[across] > point[across]) return
      const share = (point[across] - from[across]) / (to[across] - from[across])
      const normal = normalized([to[1] - from[1], from[0] - to[0]])
      found.push({ at: from[axis] + share * (to[axis] - from[axis]), normal, edge })
    })
    found.sort((a, b) => a.at - b.at)
    // The outline may run either way round; a normal faces the line where it enters.
    found.forEach((crossing, i) => {
      if (crossing.normal[axis] > 0 === (i % 2 === 0)) crossing.normal = crossing.normal.map((n) => -n)
    })
    return found
  }

  return {
    bounds,
    crossings(point, axis) {
      if (!lineMeetsBox(bounds, point, axis)) return []
      if (axis < 2) return inPlane(point, axis)
      const inside = inPlane(point, 0).filter(({ at }) => at < point[0]).length % 2 === 1
      return inside ? slab(2, bounds.min[2], bounds.max[2]) : []
    },
  }
}

function cylinder({ from, to, radius }: NonNullable<Region['cylinder']>): Shape {
  const span = to.map((value, a) => value - from[a])
  const length = Math.hypot(...span)
  const along = normalized(span)
  const bulge = along.map((n) => radius * Math.sqrt(Math.max(0, 1 - n * n)))
  const radial = (vector: number[]): number[] => vector.map((value, a) => value - dot(vector, along) * along[a])
  const endless = [-Infinity, Infinity].map((at) => ({ at, normal: along }))

  /** Crossings of the line offset + t e with the two end planes, by t. */
  function caps(offset: number[], axis: number): Crossing[] {
    const height = dot(offset, along)
    if (Math.abs(along[axis]) < 1e-12) return height >= 0 && height <= length ? endless : []
    const ends = [
      { at: -height / along[axis], normal: along.map((n) => -n) },
      { at: (length - height) / along[axis], normal: along },
    ]
    return along[axis] > 0 ? ends : ends.reverse()
  }

  function wall(offset: number[], axis: number): Crossing[] {
    const [start, direction] = [radial(offset), radial(unit(axis, 1))]
    const [a, b, c] = [dot(direction, direction), dot(start, direction), dot(start, start) - radius ** 2]
    if (a < 1e-24) return c < 0 ? endless : []
    const root = Math.sqrt(b * b - a * c)
    if (!(root > 0)) return []
    return [(-b - root) / a, (-b + root) / a].map((at) => ({
      at,
      normal: normalized(start.map((value, i) => value + at * direction[i])),
    }))
  }

  return {
    bounds: {
      min: from.map((value, a) => Math.min(value, to[a]) - bulge[a]),
      max: from.map((value, a) => Math.max(value, to[a]) + bulge[a]),
    },
    crossings(point, axis) {
      const offset = from.map((value, a) => (a === axis ? 0 : point[a] - value))
      const [ends, side] = [caps(offset, axis), wall(offset, axis)]
      if (ends.length === 0 || side.length === 0) return []
      const enter = ends[0].at > side[0].at ? ends[0] : side[0]
      const leave = ends[1].at < side[1].at ? ends[1] : side[1]
      return enter.at < leave.at ? [enter, leave].map(({ at, normal }) => ({ at: from[axis] + at, normal })) : []
    },
  }
}

export function shapeOf(region: Region): Shape {
  if (region.box) return box(region.box)
  if (region.polygon) return polygon(region.polygon)
  if (region.file) return importedShape(region.file)
  if (region.cylinder) return cylinder(region.cylinder)
  return ball((region.circle ?? region.sphere)!)
}
