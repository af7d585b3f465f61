/** The parts of a line that lie in the soil. */
import { pairs } from 'd3-array'
import { minus, plus, times } from '../../../src-solver/geometry/polygon.ts'
import { formatPlace, refuse } from '../../../src-solver/values/problems.ts'
import { boundsOf } from '../sampling/bounds.ts'
import { TOUCH } from '../sampling/convex.ts'
import type { Lattice } from '../sampling/lattice.ts'
import { crossings } from '../sampling/line.ts'
import { locate } from '../sampling/locate.ts'
import { tidy } from '../text/numbers.ts'
import type { Line } from './findings.ts'

/** Lies in one cell, between two shares of the line. */
export interface Stretch {
  first: number
  last: number
  point: number
}

export const lengthOf = ({ from, to }: Line): number => Math.hypot(...from.map((start, axis) => to[axis] - start))

export function placeOn({ from, to }: Line, share: number): number[] {
  return from.map((start, axis) => start + share * (to[axis] - start))
}

export function stretchesOf(lattice: Lattice, { from, to }: Line): Stretch[] {
  const start = lattice.inSpacings(from)
  const way = minus(lattice.inSpacings(to), start)
  return pairs(crossings(lattice, start, way)).flatMap(([first, last]) => {
    if ((last - first) * Math.hypot(...way) < TOUCH) return []
    const point = locate(lattice, plus(start, times((first + last) / 2, way)), TOUCH)
    return point < 0 ? [] : { first, last, point }
  })
}

/** Where a place is in plan: its x, and in 3D its z. */
export const planOf = (place: number[]): number[] => place.toSpliced(1, 1)

export const describePlan = (plan: number[]): string =>
  plan.map((value, i) => `${'xz'[i]} = ${String(Number(value.toPrecision(8))).replace('-', '−')} m`).join(', ')

/** From the ground's surface down to the base, at a place in plan; undefined if there is no soil. */
export function findVertical(lattice: Lattice, plan: number[]): Line | undefined {
  const { min, max } = boundsOf(lattice.mesh)
  const whole = { from: plan.toSpliced(1, 0, max[1]), to: plan.toSpliced(1, 0, min[1]) }
  const stretches = stretchesOf(lattice, whole)
  if (stretches.length === 0) return undefined
  const [from, to] = [stretches[0].first, stretches.at(-1)!.last].map((share) => placeOn(whole, share).map(tidy))
  return { from, to }
}

export function requireVertical(lattice: Lattice, plan: number[]): Line {
  const { dimension } = lattice.mesh
  if (plan.length !== dimension - 1) {
    refuse('vertical', `${formatPlace(plan)} must be ${dimension === 2 ? 'an x alone' : 'an x and a z'} in this run`)
  }
  return findVertical(lattice, plan) ?? refuse('vertical', `there is no soil at ${describePlan(plan)}`)
}

/** The plan's middle, or else the place of the soil that is nearest to it. */
export function middlePlan(lattice: Lattice, among: Iterable<number> = lattice.points): number[] {
  const { min, max } = boundsOf(lattice.mesh)
  const middle = planOf(min.map((low, axis) => tidy((low + max[axis]) / 2)))
  let [nearest, least] = [middle, Infinity]
  for (const point of among) {
    const plan = planOf(lattice.centreOf(point))
    const gap = lengthOf({ from: plan, to: middle })
    if (gap < least) [nearest, least] = [plan, gap]
  }
  return least < lattice.mesh.spacing && findVertical(lattice, middle) ? middle : nearest.map(tidy)
}
