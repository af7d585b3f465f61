import type { Model } from '../../model/schema.ts'
import { stageThat } from '../../model/construction.ts'
import { figureOf } from '../../lattice/cells.ts'
import type { Surface } from '../../operators/surface.ts'
import { monomials } from '../../scheme/least-squares.ts'
import type { SoilMemory } from '../points/records.ts'
import { constrainedModulus, springModuli, yieldsIn } from '../stabilization.ts'
import { densityAt, type Ground } from './initial-stress.ts'
import { GRAVITY } from '../../materials/soil.ts'

/**
 * Soil that takes its weight during a run settles along a parabola, with u″ = γ′/M. The stabilization of order 2 resists
 * any curvature, and would so bear a part of the weight near each outline. These forces cancel that: they make it measure
 * from the parabola. They add up to zero, and vanish away from outlines. A stabilization that yields gets none, since they
 * would not yield with it.
 */
export function addSag(
  model: Model,
  stage: number,
  ground: Ground,
  { surface, memory, stiffness }: { surface: Surface; memory: SoilMemory; stiffness: Float64Array },
  forces: Float64Array,
): void {
  const { body, wet, soilAt } = ground
  const { dimension, spacing } = body.grid
  const [{ stencil, irregular, families, fits, traces }] = surface.schemes
  if (stencil.order === 4) return
  // Placing soil sets all displacements to zero, and with them the curvature of the soil that was there.
  const lastPlacing = model.stages.findLastIndex(({ place }, index) => index <= stage && place.length > 0)
  const sags = model.regions.map((_, region) => {
    const placed = stageThat(model, 'place', region)
    return placed < 0 ? lastPlacing <= 0 && model.initial.procedure === 'gravity-loading' : placed === lastPlacing
  })
  const add = surface.withoutImages((entry, force) => (forces[entry] += force))
  const vertical = forces.length / (dimension + 1)
  const isIrregular = new Set(irregular)
  for (const slot of body.points) {
    if (!sags[body.region[slot]] || yieldsIn(model, soilAt(slot))) continue
    const weight = GRAVITY * (densityAt(ground, slot) - (wet.region[slot] >= 0 ? model.fluid.density : 0))
    const own = figureOf(body.cells, slot)
    const factor = (own.size * stiffness[slot] * weight * spacing ** 2) / constrainedModulus(springModuli(memory, slot))
    const pull = (member: number, z: number): void => {
      add(vertical + member, factor * z)
      add(vertical + slot, -factor * z)
    }
    if (!isIrregular.has(slot)) {
      for (const { offset, steps } of stencil.bonds) if (steps[1] !== 0) pull(slot + offset, steps[1] ** 2 / 2)
    } else if (traces.of(slot).fit.hasGradient) {
      const members = families.of(slot, stencil.horizon)
      const rises = members.slice(1).map(({ figure, steps }) => monomials(dimension, own, figure, steps)[dimension + 1])
      const rests = fits.of(members).uniform[2].reduce((rest, vector) => {
        const along = vector.reduce((sum, value, b) => sum + value * rest[b], 0)
        return rest.map((value, b) => value - along * vector[b])
      }, rises)
      rests.forEach((z, b) => pull(members[b + 1].slot, z))
    }
  }
}
