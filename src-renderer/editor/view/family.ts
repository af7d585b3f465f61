/** The family of the point under the pointer, found as the solver finds it. No side counts as a plane of symmetry. */
import type { Body } from '../../../src-solver/lattice/body.ts'
import { figureOf, placeOf } from '../../../src-solver/lattice/cells.ts'
import { placeNear } from '../../../src-solver/lattice/grid.ts'
import type { Model } from '../../../src-solver/model/schema.ts'
import { CompanionSlots } from '../../../src-solver/scheme/companions.ts'
import { Families } from '../../../src-solver/scheme/families.ts'
import { Fits } from '../../../src-solver/scheme/fits.ts'
import { createStencil } from '../../../src-solver/scheme/stencil.ts'
import { TRACE_RADIUS, Traces } from '../../../src-solver/scheme/traces.ts'
import { edgesOf } from './plane-cells.ts'
import { unlessRefused } from './refusals.ts'

/** All in metres. */
export interface Family {
  centre: number[]
  horizon: number
  /** One across a periodic side lies beyond that side. */
  members: number[][]
  /** In 2D, the edges of the point's cell. */
  cell: number[][][]
}

export function familyFinder(body: Body, lattice: Model['lattice']): (slot: number) => Family {
  const { grid, cells, soil } = body
  const [stencil, families] = [createStencil(grid, lattice), new Families(body, [])]
  const traces = new Traces(families, new Fits(grid.dimension), new Int32Array(0), new CompanionSlots(grid))
  const within = (slot: number, radius: number): number[] => families.of(slot, radius).map((member) => member.slot)

  /** The point's own comes first. Near an outline, order 4 has all the bonds of the point's fit. */
  function slotsOf(slot: number): number[] {
    if (stencil.order === 2) return within(slot, stencil.horizon)
    const full = [slot, ...stencil.bonds.map(({ offset }) => slot + offset)]
    const sources = full.map((site) => families.images.get(site)?.source ?? site)
    if (sources.every((source) => soil[source] === soil[slot] && !cells.cut.has(source))) return full
    // A sliver has no fit, and the checks say so.
    return unlessRefused(() => traces.of(slot).slots) ?? within(slot, TRACE_RADIUS)
  }

  return (slot) => ({
    centre: placeOf(cells, slot),
    horizon: stencil.horizon * grid.spacing,
    members: slotsOf(slot)
      .slice(1)
      .map((site) => placeNear(grid, site, (families.images.get(site)?.figure ?? figureOf(cells, site)).centre)),
    cell: (grid.dimension === 2 ? edgesOf(cells, slot) : []).map((ends) => ends.map((at) => placeNear(grid, slot, at))),
  })
}
