// A soil's weight is given by its grains or as a whole, and likewise above the water table.
import type { z } from 'zod'
import { quantity } from '../values/quantity.ts'

/** The acceleration that turns a density into a unit weight, and a hydraulic conductivity into a mobility, in m/s². */
export const GRAVITY = 9.81
export const WATER_DENSITY = 1000

export const weightKeys = {
  unitWeight: quantity('unitWeight', 'Saturated unit weight', { above: 0 }).optional(),
  solidDensity: quantity('density', 'Density of the grains', { above: 0 }).optional(),
  unitWeightAboveWater: quantity('unitWeight', 'Unit weight above the water table', { above: 0 }).optional(),
  densityAboveWater: quantity('density', 'Bulk density above the water table', { above: 0 }).optional(),
}

export type WeightKey = keyof typeof weightKeys
export type Weight = Partial<Record<WeightKey, number>> & { porosity: number }

/** Each key with the one that stands in its place. */
export const OTHER_WEIGHT = {
  unitWeight: 'solidDensity',
  solidDensity: 'unitWeight',
  unitWeightAboveWater: 'densityAboveWater',
  densityAboveWater: 'unitWeightAboveWater',
} as const

export interface Densities {
  /** The mixture's density, ρ = (1 − φ) ρ_s + φ ρ_w: the paper's (1). */
  density: number
  /** ρ above the water table */
  dryDensity: number
}

/** A soil that is given by one unit weight has it above the water too. One given by its grains is dry there. */
export function densitiesOf(soil: Weight, fluidDensity: number): Densities {
  const { unitWeight, solidDensity, unitWeightAboveWater, densityAboveWater, porosity } = soil
  const above = unitWeightAboveWater === undefined ? densityAboveWater : unitWeightAboveWater / GRAVITY
  if (unitWeight !== undefined) return { density: unitWeight / GRAVITY, dryDensity: above ?? unitWeight / GRAVITY }
  const grains = (1 - porosity) * solidDensity!
  return { density: grains + porosity * fluidDensity, dryDensity: above ?? grains }
}

/** A rule for `superRefine`: each weight is given once. */
export function requireWeight(soil: Weight, context: z.RefinementCtx): void {
  const refuse = (key: WeightKey, message: string): void => context.addIssue({ code: 'custom', path: [key], message })
  if ((soil.unitWeight ?? soil.solidDensity) === undefined)
    refuse('solidDensity', 'is missing; add it, or the saturated unitWeight')
  for (const key of ['unitWeight', 'unitWeightAboveWater'] as const) {
    if (soil[key] !== undefined && soil[OTHER_WEIGHT[key]] !== undefined)
      refuse(key, `says the same as ${OTHER_WEIGHT[key]}; keep one of the two`)
  }
}
