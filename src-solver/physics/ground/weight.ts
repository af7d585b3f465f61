import { facetAhead } from '../../lattice/body.ts'
import { directionOf } from '../../lattice/stencil.ts'
import { Wall } from '../../lattice/supports.ts'
import { GRAVITY } from '../../materials/soil.ts'
import { densityAt, type Ground } from './initial-stress.ts'

const UP = directionOf(1, 1)
const DOWN = directionOf(1, -1)

/**
 * Dᵀ σ for a column of level ground whose layers, from the top, have the given weights.
 * `bonds[reach + k]` is the number of bonds that span k layers. An end is cut or mirrored.
 */
function columnForces(weights: number[], bonds: number[], heldTop: boolean, heldBottom: boolean): number[] {
  const reach = (bonds.length - 1) / 2
  const forces = weights.map(() => 0)
  let above = 0
  weights.forEach((weight, i) => {
    const stress = above + weight / 2
    above += weight
    const from = heldTop ? -reach : Math.max(-reach, -i)
    const to = heldBottom ? reach : Math.min(reach, weights.length - 1 - i)
    let moment = 0
    for (let k = from; k <= to; k++) moment += bonds[reach + k] * k * k
    for (let k = from; k <= to; k++) {
      const force = (stress * bonds[reach + k] * k) / moment
      const j = i + k
      if (j < 0) forces[-1 - j] -= force
      else if (j >= weights.length) forces[2 * weights.length - 1 - j] -= force
      else forces[j] += force
      forces[i] -= force
    }
  })
  return forces
}

/**
 * The weight of the soil, per volume, as an upward force on each slot and on each facet that holds it.
 *
 * Near a free surface and at a change of density the scheme does not balance a linear stress with ρg exactly.
 * So each column gets the forces that do balance its overburden: they have the same sum, they are ρg elsewhere,
 * and they leave level ground at rest.
 */
export function addWeight(ground: Ground, walls: Uint8Array, onSlots: Float64Array, onFacets: Float64Array): void {
  const { body } = ground
  const { reach, strides, counts } = body.grid
  const bonds = Array.from(
    { length: 2 * reach + 1 },
    (_, k) => body.stencil.bonds.filter(({ steps }) => steps[1] === k - reach).length,
  )
  const isMirrored = (facet: number): boolean => walls[facet] === Wall.Odd || walls[facet] === Wall.Back
  body.facets.forEach(({ slot: top, direction }, topFacet) => {
    if (direction !== UP) return
    const { facet: bottomFacet, steps } = facetAhead(body, top, DOWN, counts[1])!
    const weights = Array.from({ length: steps + 1 }, (_, i) => GRAVITY * densityAt(ground, top - i * strides[1]))
    const heldBottom = isMirrored(bottomFacet)
    // Above a free underside the layers of the two ends must not overlap.
    const balanced =
      steps >= (heldBottom ? 1 : 4) * reach ? columnForces(weights, bonds, isMirrored(topFacet), heldBottom) : []
    let rest = 0
    weights.forEach((weight, i) => {
      const force = i < balanced.length && (heldBottom || i <= steps - 2 * reach) ? balanced[i] : -weight
      onSlots[top - i * strides[1]] += force
      rest -= weight + force
    })
    if (heldBottom) onFacets[bottomFacet] += rest
    else onSlots[top - steps * strides[1]] += rest
  })
}
