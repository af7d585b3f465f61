import { regionIndex } from '../model/construction.ts'
import { formatNumber, formatPlace, refuseAny, type Problem } from '../model/problems.ts'
import { AXES, FACES, type Boundary, type Box, type Model } from '../model/schema.ts'
import { COINCIDENT } from '../model/section.ts'
import type { Body, Facet } from './body.ts'
import { nudgedCentre } from './cells.ts'
import { centreOf } from './grid.ts'
import { axisOf, sideOf } from './stencil.ts'

/** The facets of a boundary, each with the share of its area that belongs to it. */
export type Patch = { facet: number; share: number }[]

/** The middle of a facet, on the true surface. */
export function placeOf(body: Body, { slot, direction, at }: Facet): number[] {
  return centreOf(body.grid, slot).with(axisOf(direction), at)
}

/** Where the soil ends in a direction. */
function extentOf(body: Body, direction: number): number {
  const side = sideOf(direction)
  const farthest = (best: number, facet: Facet): number =>
    facet.direction === direction ? Math.max(best, side * facet.at) : best
  return side * body.facets.reduce(farthest, -Infinity)
}

function surfaceTest(model: Model, body: Body, { face, region, edges }: Boundary): (facet: Facet) => boolean {
  const tolerance = 10 * COINCIDENT * body.grid.spacing
  if (face) {
    const direction = FACES.indexOf(face)
    const extent = extentOf(body, direction)
    return (facet) => facet.direction === direction && facet.flat && Math.abs(facet.at - extent) <= tolerance
  }
  const shape = body.sections.shapes[regionIndex(model, region!)]
  return ({ slot, direction, at }) =>
    shape
      .crossings(nudgedCentre(body.grid, slot), axisOf(direction))
      .some((crossing) => Math.abs(crossing.at - at) <= tolerance && (!edges || edges.includes(crossing.edge ?? -1)))
}

function shareWithin(body: Body, facet: Facet, { min, max }: Box): number {
  const { spacing } = body.grid
  const share = placeOf(body, facet).reduce((product, middle, axis) => {
    const [from, to] = [(min[axis] - middle) / spacing, (max[axis] - middle) / spacing]
    if (axis === axisOf(facet.direction)) return from <= COINCIDENT && to >= -COINCIDENT ? product : 0
    return product * Math.max(0, Math.min(to, 0.5) - Math.max(from, -0.5))
  }, 1)
  return Math.round(share * 1e9) / 1e9
}

function explainEmpty(body: Body, path: string, { face }: Boundary, whole: Facet[]): Problem {
  if (whole.length > 0) {
    const places = whole.map((facet) => placeOf(body, facet))
    const corner = (pick: (a: number, b: number) => number): string =>
      formatPlace(places.reduce((best, place) => best.map((value, axis) => pick(value, place[axis]))))
    const span = `its points lie from ${corner(Math.min)} to ${corner(Math.max)}`
    return { path: `${path}.within`, message: `catches no points of the surface: ${span}; move or widen the box` }
  }
  if (!face) return { path, message: 'catches no points: that surface is buried or cut away; choose another' }
  const direction = FACES.indexOf(face)
  if (body.grid.periodic[axisOf(direction)])
    return { path, message: 'catches no points: a periodic side is no surface; remove it' }
  const plane = `${AXES[axisOf(direction)]} = ${formatNumber(extentOf(body, direction))}`
  return { path, message: `catches no points: the soil has no flat face at ${plane}; name a "region" instead` }
}

/** The facets of a boundary on a body; none where it is buried or cut away. */
export function findPatch(model: Model, body: Body, boundary: Boundary): Patch {
  const onSurface = surfaceTest(model, body, boundary)
  return body.facets.flatMap((facet, index) => {
    const share = !onSurface(facet) ? 0 : boundary.within ? shareWithin(body, facet, boundary.within) : 1
    return share > 0 ? { facet: index, share } : []
  })
}

/** Every boundary on a body. Those that `mayBeEmpty` does not excuse must catch points. */
export function findBoundaries(
  model: Model,
  body: Body,
  mayBeEmpty: (name: string) => boolean = () => false,
): Map<string, Patch> {
  const patches = new Map<string, Patch>()
  const problems: Problem[] = []
  for (const [name, boundary] of Object.entries(model.boundaries)) {
    const patch = findPatch(model, body, boundary)
    patches.set(name, patch)
    if (patch.length > 0 || mayBeEmpty(name)) continue
    problems.push(
      explainEmpty(body, `boundaries.${name}`, boundary, body.facets.filter(surfaceTest(model, body, boundary))),
    )
  }
  refuseAny(problems)
  return patches
}
