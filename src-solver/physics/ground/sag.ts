// Soil that takes its weight during a run settles along a parabola, with u″ = γ′/M. Order 4 is exact for that. Order 2 is
// not, near an outline, and would be off there by up to half a cell's weight. It is told of the parabola in two ways.
import { figureOf, sidesOf } from '../../lattice/cells.ts'
import { constrainedModulus } from '../../materials/elasticity.ts'
import { GRAVITY } from '../../materials/weight.ts'
import { stageThat } from '../../model/construction.ts'
import type { Model } from '../../model/schema.ts'
import type { Surface } from '../../operators/surface.ts'
import { monomials } from '../../scheme/least-squares.ts'
import type { Scheme } from '../../scheme/scheme.ts'
import type { SoilMemory } from '../soil-memory.ts'
import { springModuli } from '../stabilization/ties.ts'
import { yieldsIn } from '../stabilization/yielding.ts'
import { densityAt, type Ground } from './initial-stress.ts'

export interface Sag {
  /** u″ at a point; zero in soil that had its stress from the start. */
  curvatureAt(slot: number): number
  /** Whether that soil takes its weight in this very stage. */
  isGrowing: boolean
}

/** None where nothing sags, or where the scheme needs no help. */
export function findSag(model: Model, stage: number, ground: Ground, memory: SoilMemory): Sag | undefined {
  if (!model.gravity || model.lattice.order === 4) return undefined
  // Placing soil sets all displacements to zero, and with them the curvature of the soil that was there.
  const since = Math.max(
    0,
    model.stages.findLastIndex(({ place }, index) => index <= stage && place.length > 0),
  )
  const sags = model.regions.map((_, region) => {
    const placed = stageThat(model, 'place', region)
    return placed < 0 ? since === 0 && model.initial.procedure === 'gravity-loading' : placed === since
  })
  function curvatureAt(slot: number): number {
    if (!sags[ground.body.region[slot]]) return 0
    const buoyant = densityAt(ground, slot) - (ground.wet.region[slot] >= 0 ? model.fluid.density : 0)
    return (GRAVITY * buoyant) / constrainedModulus(springModuli(memory, slot))
  }
  return sags.includes(true) ? { curvatureAt, isGrowing: since === stage } : undefined
}

/**
 * The stabilization resists any curvature. These forces make it measure from the parabola: they add up to zero, and vanish
 * away from outlines. A stabilization that yields gets none, since they would not yield with it.
 */
export function addSagForces(
  model: Model,
  { body, soilAt, surface }: Ground & { surface: Surface },
  { curvatureAt }: Sag,
  stiffness: Float64Array,
  forces: Float64Array,
): void {
  const { dimension, spacing } = body.grid
  const [{ stencil, irregular, families, fits, traces }] = surface.schemes
  const add = surface.withoutImages((entry, force) => (forces[entry] += force))
  const vertical = stiffness.length
  const isIrregular = new Set(irregular)
  for (const slot of body.points) {
    const own = figureOf(body.cells, slot)
    const factor = own.size * stiffness[slot] * curvatureAt(slot) * spacing ** 2
    if (factor === 0 || yieldsIn(model, soilAt(slot))) continue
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

/** An entry of the displacement's gradient, and what the scheme gives there beyond the true value. */
export interface FalseStrain {
  slot: number
  axis: number
  amount: number
}

/**
 * The stencil's value on a face is a mean over some depth, and a trace is not. So a cell with sides of both kinds sees a
 * false ∂u_y in a parabola, which is taken off as the weight comes in.
 */
export function findFalseStrains(scheme: Scheme, { curvatureAt }: Sag): FalseStrain[] {
  const { cells, grid } = scheme.body
  return [...scheme.irregular].flatMap((slot) => {
    const factor = (curvatureAt(slot) * grid.spacing) / (2 * figureOf(cells, slot).size)
    const sides = factor === 0 ? [] : sidesOf(cells, slot)
    return grid.counts.flatMap((_, axis) => {
      const blur = sides.reduce(
        (sum, { normal, size }) => sum + normal[axis] * size * scheme.blurOf(slot, normal, 1),
        0,
      )
      return Math.abs(blur) > 1e-12 ? { slot, axis, amount: factor * blur } : []
    })
  })
}
