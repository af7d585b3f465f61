/** A field's gradient in a cell near an outline, by least squares over the cells of its own soil that adjoin it. */
import { max, sum } from 'd3-array'
import { dot, minus, plus, times, type Vector } from '../../../src-solver/geometry/polygon.ts'
import { meanOf, TOUCH } from './convex.ts'
import type { Lattice } from './lattice.ts'
import { principalAxes } from './principal-axes.ts'

/**
 * A slope's gain is how many times a difference between points it can add within the cell: at most 1½ in a whole one.
 * Up to the first limit the slope is firm. Beyond the second it would only magnify noise, as across a seam one point
 * thick, and the field is taken to be level in that direction.
 */
const [FIRM_GAIN, GREATEST_GAIN] = [2.5, 5]

/** A point, and the factor on its value. */
type Term = [point: number, factor: number]

/** What a field is known to be at a place. */
interface Datum {
  at: Vector
  terms: Term[]
}

/** The gradient is Σ by · (f(other) − f(point)), per spacing. */
export interface Slope {
  point: number
  centre: Vector
  terms: { other: number; by: Vector }[]
  /** That of the fit in all directions, whether or not the terms keep them all. */
  gain: number
}

/** The terms of the value that a slope leads to at a place. */
export function termsAt({ point, centre, terms }: Slope, at: Vector): Term[] {
  // Rounding makes a place that is meant to be the centre read that point alone.
  const offset = minus(at, centre).map((part) => (Math.abs(part) < TOUCH / 100 ? 0 : part))
  const others = terms.map(({ other, by }): Term => [other, dot(by, offset)])
  return [[point, 1 - sum(others, ([, factor]) => factor)], ...others]
}

const centreAt = (lattice: Lattice, point: number): Vector => lattice.inSpacings(lattice.centreOf(point))

/** Each datum counts by the inverse square of its distance. The directions come in from the best known to the worst. */
function fit(lattice: Lattice, point: number, corners: Vector[], data: Datum[]): Slope {
  const centre = centreAt(lattice, point)
  const offsets = data.map(({ at }) => minus(at, centre))
  const weights = offsets.map((offset) => 1 / Math.max(dot(offset, offset), TOUCH))
  const directions = offsets.map((offset, i) => times(Math.sqrt(weights[i]), offset))
  const axes = principalAxes(directions, lattice.mesh.dimension)
    .map((axis) => ({ axis, spread: sum(directions, (direction) => dot(direction, axis) ** 2) }))
    .filter(({ spread }) => spread > TOUCH ** 2)
    .sort((a, b) => b.spread - a.spread)
  const ways = corners.map((corner) => minus(corner, centre))
  let [factors, gain] = [data.map(() => [0, 0, 0]), 0]
  for (const { axis, spread } of axes) {
    const more = offsets.map((offset, i) => plus(factors[i], times((weights[i] * dot(offset, axis)) / spread, axis)))
    gain = max(ways, (way) => sum(more, (factor) => Math.abs(dot(factor, way))))!
    if (gain > GREATEST_GAIN) break
    factors = more
  }
  const terms = data.flatMap((datum, i) => datum.terms.map(([other, part]) => ({ other, by: times(part, factors[i]) })))
  return { point, centre, terms, gain: axes.length < lattice.mesh.dimension ? Infinity : gain }
}

function findSlope(lattice: Lattice, point: number, continuous: boolean): Slope {
  const { materials } = lattice.mesh
  const faces = lattice.facesOf(point)
  const corners = faces.flatMap((face) => face.corners)
  const ofOwnSoil = (others: number[]): number[] =>
    [...new Set(others)].filter((other) => other !== point && materials[other] === materials[point])
  const atPoint = (other: number): Datum => ({ at: centreAt(lattice, other), terms: [[other, 1]] })

  const adjoining = ofOwnSoil(faces.map(({ across }) => across))
  const close = fit(lattice, point, corners, adjoining.map(atPoint))
  if (close.gain <= FIRM_GAIN) return close
  const atFaces = (continuous ? faces : []).flatMap(({ corners: ends, across }): Datum[] => {
    if (across < 0 || materials[across] === materials[point]) return []
    const [beyond, at] = [slopeOf(lattice, across, false), meanOf(ends)]
    return beyond.gain <= GREATEST_GAIN ? [{ at, terms: termsAt(beyond, at) }] : []
  })
  const tied = atFaces.length > 0 ? fit(lattice, point, corners, [...adjoining.map(atPoint), ...atFaces]) : close
  if (tied.gain <= FIRM_GAIN) return tied
  const beyond = adjoining.flatMap((other) => lattice.facesOf(other).map(({ across }) => across))
  const wide = fit(lattice, point, corners, [...ofOwnSoil([...adjoining, ...beyond]).map(atPoint), ...atFaces])
  return wide.gain > GREATEST_GAIN && tied.gain <= GREATEST_GAIN ? tied : wide
}

const slopes = new WeakMap<Lattice, Map<number, Slope>>()

/** Where its own soil is too thin to tell, a `continuous` field takes its slope from the soils at the cell's faces. */
export function slopeOf(lattice: Lattice, point: number, continuous: boolean): Slope {
  const known = slopes.get(lattice) ?? slopes.set(lattice, new Map()).get(lattice)!
  const key = 2 * point + Number(continuous)
  if (!known.has(key)) {
    const own = continuous ? slopeOf(lattice, point, false) : undefined
    known.set(key, own && own.gain <= FIRM_GAIN ? own : findSlope(lattice, point, continuous))
  }
  return known.get(key)!
}
