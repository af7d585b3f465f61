import type { Action } from '../../lattice/actions.ts'
import { axisOf } from '../../lattice/stencil.ts'
import type { SurfaceShare } from '../../lattice/surface.ts'
import type { Moduli } from '../../materials/material.ts'
import type { Link } from '../../operators/tables.ts'
import { densityAt, type Ground } from './initial-stress.ts'

/**
 * Lysmer and Kuhlemeyer's dashpot on one facet, for one component. With the areas aᵢ of its points and their sum A,
 * it puts the force aᵢ Z (v − Σ aⱼ u̇ⱼ / A) on point i, where v is the velocity of the rock's outcrop.
 * The areas are the surface vectors, so the sum is the velocity of the face itself, to second order.
 */
export interface Dashpot {
  action: number
  facet: number
  field: number
  /** Z = ρ c, per cell volume. */
  impedance: number
  areas: Map<number, number>
}

export function isDashpot({ condition }: Action): boolean {
  return condition.type === 'absorbing' || condition.type === 'compliant'
}

/** ρ c of pressure waves, which are undrained in wet soil, and of shear waves. */
function impedances({ condition }: Action, ground: Ground, slot: number, { bulk, shear }: Moduli): [number, number] {
  const own = densityAt(ground, slot)
  const water = ground.wet.region[slot] >= 0 ? 1 / ground.soilAt(slot).storage : 0
  const rock = condition.type === 'compliant' ? condition : undefined
  const [pressureSpeed, shearSpeed] = [bulk + (4 * shear) / 3 + water, shear].map((modulus) => Math.sqrt(modulus / own))
  const density = rock?.density ?? own
  return [density * (rock?.pressureWaveSpeed ?? pressureSpeed), density * (rock?.shearWaveSpeed ?? shearSpeed)]
}

export function findDashpots(
  ground: Ground,
  actions: Action[],
  sharesOf: (field: number) => SurfaceShare[][],
  moduliAt: (slot: number) => Moduli,
): Dashpot[] {
  const { facets, grid } = ground.body
  return actions.flatMap((action, index) =>
    (isDashpot(action) ? action.patch : []).flatMap(({ facet, share }) => {
      const { slot, normal, flat, direction } = facets[facet]
      const [pressure, shear] = impedances(action, ground, slot, moduliAt(slot))
      return grid.counts.map((_, field) => {
        const areas = new Map<number, number>()
        // On stair steps the shares of single facets are too uneven to weigh a velocity with.
        if (!flat) areas.set(slot, Math.abs(normal[axisOf(direction)]))
        for (const { index: point, held, axis, value } of flat ? sharesOf(field)[facet] : []) {
          if (!held && normal[axis] !== 0) areas.set(point, (areas.get(point) ?? 0) + normal[axis] * value)
        }
        const impedance = (share * (shear + (pressure - shear) * normal[field] ** 2)) / grid.spacing
        return { action: index, facet, field, impedance, areas }
      })
    }),
  )
}

/** The damping matrix of the dashpots of each field, times `factor`. */
export function dashpotLinks(dashpots: Dashpot[], fields: number[], stride: number, factor: number): Link[][] {
  const links = fields.map((): Link[] => [])
  for (const { field, impedance, areas } of dashpots) {
    const total = [...areas.values()].reduce((sum, area) => sum + area, 0)
    for (const [to, first] of total > 0 ? areas : []) {
      for (const [from, second] of areas) {
        links[field].push({
          to: field * stride + to,
          from: field * stride + from,
          factor: (factor * impedance * first * second) / total,
        })
      }
    }
  }
  return links
}
