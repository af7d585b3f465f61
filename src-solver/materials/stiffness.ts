// An isotropic stiffness has two constants. A file may give any two of K, μ, E and ν, or the shear wave speed and ν.
import type { z } from 'zod'
import { quantity } from '../values/quantity.ts'
import type { Moduli } from './material.ts'

export const stiffnessKeys = {
  bulkModulus: quantity('stress', 'Bulk modulus', { above: 0 }).optional(),
  shearModulus: quantity('stress', 'Shear modulus', { above: 0 }).optional(),
  youngsModulus: quantity('stress', 'Young’s modulus', { above: 0 }).optional(),
  poissonRatio: quantity('ratio', 'Poisson’s ratio', { above: -1, below: 0.5 }).optional(),
}

/** It stands for μ, which `parametersAt` finds from it. */
export const shearWaveSpeed = quantity('velocity', 'Shear wave speed', { above: 0 }).optional()

export type StiffnessKey = keyof typeof stiffnessKeys
export type Stiffness = Partial<Record<StiffnessKey | 'shearWaveSpeed', number>>

export const STIFFNESS_KEYS = Object.keys(stiffnessKeys) as StiffnessKey[]

/** The pairs in which they are usually given. */
export const PARTNERS = {
  bulkModulus: 'shearModulus',
  shearModulus: 'bulkModulus',
  youngsModulus: 'poissonRatio',
  poissonRatio: 'youngsModulus',
} as const

/** μ / K = 3 (1 − 2ν) / 2 (1 + ν) */
export const shearOverBulk = (poisson: number): number => (3 * (1 - 2 * poisson)) / (2 * (1 + poisson))

/** From the two that are given, by E = 3K (1 − 2ν) = 2μ (1 + ν) = 9Kμ / (3K + μ). */
export function moduliOf({ bulkModulus: K, shearModulus: mu, youngsModulus: E, poissonRatio: nu }: Stiffness): Moduli {
  if (nu !== undefined) {
    const bulk = K ?? (mu === undefined ? E! / (3 - 6 * nu) : mu / shearOverBulk(nu))
    return { bulk, shear: mu ?? bulk * shearOverBulk(nu) }
  }
  return { bulk: K ?? (E! * mu!) / (9 * mu! - 3 * E!), shear: mu ?? (3 * K! * E!) / (9 * K! - E!) }
}

/** A rule for `superRefine`: exactly two are given, and they fit each other. */
export function requireStiffness(soil: Stiffness, context: z.RefinementCtx): void {
  const refuse = (key: keyof Stiffness, message: string): void =>
    context.addIssue({ code: 'custom', path: [key], message })
  const given = STIFFNESS_KEYS.filter((key) => soil[key] !== undefined)
  if (soil.shearWaveSpeed !== undefined) {
    const other = given.find((key) => key !== 'poissonRatio')
    if (other) return refuse(other, 'is one too many beside shearWaveSpeed, which goes with poissonRatio alone')
    return given.length > 0 ? undefined : refuse('poissonRatio', 'is missing; add it to the shearWaveSpeed')
  }
  const pairs = 'bulkModulus and shearModulus, or youngsModulus and poissonRatio'
  if (given.length > 2) {
    const others = given.slice(0, -1).join(' and ')
    return refuse(given.at(-1)!, `is one too many beside ${others}, since a stiffness has two constants; give ${pairs}`)
  }
  if (given.length < 2) {
    return given.length === 1
      ? refuse(PARTNERS[given[0]], 'is missing; add it')
      : refuse('bulkModulus', `is missing; add ${pairs}`)
  }
  const { bulk, shear } = moduliOf(soil)
  if (
    soil.youngsModulus === undefined ||
    soil.poissonRatio !== undefined ||
    (bulk > 0 && shear > 0 && bulk + shear < Infinity)
  )
    return
  refuse('youngsModulus', `must be less than ${soil.bulkModulus ? '9 times bulkModulus' : '3 times shearModulus'}`)
}
