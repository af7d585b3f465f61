/** A dot for each point that can be seen, in spacings from the lattice's origin. */
import { greatest } from 'd3-array'
import { plus, times, type Vector } from '../../../src-solver/geometry/polygon.ts'
import type { Body, Facet } from '../../../src-solver/lattice/body.ts'
import { figureOf } from '../../../src-solver/lattice/cells.ts'
import { middleOfCell } from './faces.ts'
import { pierce } from './pierce.ts'

/** With more dots than this none are drawn: they would show only at a zoom at which few are in sight. */
const MOST_DOTS = 500_000
/** How far a dot lies in front of the soil. */
const LIFT = 0.1

export function planeDots({ grid, cells, points }: Body): Float32Array {
  if (points.length > MOST_DOTS) return new Float32Array(0)
  const dots = new Float32Array(3 * points.length)
  points.forEach((slot, i) =>
    dots.set(plus(middleOfCell(grid, slot), figureOf(cells, slot).centre.with(2, LIFT)), 3 * i),
  )
  return dots
}

/** Where a point lies under some of its facets, looking square on at the largest. */
function dotOver({ grid, cells }: Body, facets: Facet[]): Vector | undefined {
  const { slot, normal: outward } = greatest(facets, ({ size }) => size)!
  const { centre } = figureOf(cells, slot)
  for (const { polygons, normal } of facets) {
    for (const corners of polygons) {
      const depth = pierce({ corners, normal }, centre, outward)
      if (depth !== undefined) return plus(middleOfCell(grid, slot), plus(centre, times(depth + LIFT, outward)))
    }
  }
  return undefined
}

/** In 3D the points lie inside, so each shows on the surface over it: on each flat face, and once on all that slants. */
export function surfaceDots(body: Body, facets: Facet[]): Float32Array {
  const groups = Map.groupBy(facets, ({ slot, flat, direction }) => 8 * slot + (flat ? direction : 7))
  if (groups.size > MOST_DOTS) return new Float32Array(0)
  return Float32Array.from([...groups.values()].flatMap((group) => dotOver(body, group) ?? []))
}
