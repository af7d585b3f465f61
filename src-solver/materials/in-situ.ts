// A soil's parameters where it lies. A soil model sees only these, so none needs to know of depth or of wave speeds.
import { z } from 'zod'
import { quantity } from '../values/quantity.ts'
import { moduliOf, type Stiffness } from './stiffness.ts'

export const growthKeys = {
  /** By default the depth counts from the top of the soil itself, straight above each point. */
  below: quantity('length', 'From level y, or its top').optional(),
  youngsModulus: quantity('stressGradient', 'Modulus E grows by', { atLeast: 0 }).optional(),
}

export const cohesionGrowth = quantity('stressGradient', 'Cohesion grows by', { atLeast: 0 }).optional()

/** The `withDepth` key of a soil model. */
export function withDepth<Keys extends typeof growthKeys>(
  keys: Keys,
): z.ZodOptional<z.ZodObject<Keys, z.core.$strict>> {
  return z.strictObject(keys).optional().meta({ title: 'Grows with depth' })
}

/** Where a point lies in its soil. */
export interface Site {
  depth: number
  /** The soil's bulk density there. */
  density: number
}

interface Given extends Stiffness {
  cohesion?: number
  softening?: { cohesion: number }
  withDepth?: { youngsModulus?: number; cohesion?: number }
}

/** Whether the parameters differ from site to site. */
export function isGraded({ withDepth: growth, shearWaveSpeed }: Given): boolean {
  return Boolean(shearWaveSpeed || growth?.youngsModulus || growth?.cohesion)
}

/** μ = ρ V_s². With depth ν stays the same, and so does the ratio of the residual cohesion to the peak. */
export function parametersAt<Soil extends Given>(given: Soil, { depth, density }: Site): Soil {
  if (!isGraded(given)) return given
  const soil = { ...given, shearWaveSpeed: undefined, withDepth: undefined }
  if (given.shearWaveSpeed) soil.shearModulus = density * given.shearWaveSpeed ** 2
  const { youngsModulus = 0, cohesion = 0 } = given.withDepth ?? {}
  if (youngsModulus > 0) {
    const { bulk, shear } = moduliOf(soil)
    const factor = 1 + (youngsModulus * depth * (3 * bulk + shear)) / (9 * bulk * shear)
    const moduli = { bulkModulus: factor * bulk, shearModulus: factor * shear }
    Object.assign(soil, moduli, { youngsModulus: undefined, poissonRatio: undefined })
  }
  if (cohesion > 0) {
    const peak = given.cohesion! + cohesion * depth
    const { softening } = given
    if (softening && given.cohesion! > 0)
      soil.softening = { ...softening, cohesion: (softening.cohesion * peak) / given.cohesion! }
    soil.cohesion = peak
  }
  return soil
}
