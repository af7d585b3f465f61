import type { ModelFile } from '../../src-solver/model/schema.ts'

export type Conditions = NonNullable<ModelFile['stages'][number]['conditions']>

export interface ElasticSoil {
  model: 'linear-elastic'
  bulkModulus: number
  shearModulus: number
  solidDensity: number
  porosity: number
  conductivity: number
}

export function elasticSoil(bulkModulus: number, shearModulus: number, conductivity: number): ElasticSoil {
  return { model: 'linear-elastic', bulkModulus, shearModulus, solidDensity: 2650, porosity: 0.4, conductivity }
}

export const constrainedModulus = ({ bulkModulus, shearModulus }: ElasticSoil): number =>
  bulkModulus + (4 * shearModulus) / 3
export const mobilityOf = ({ conductivity }: ElasticSoil): number => conductivity / 9810
export const SATURATED_DENSITY = 0.6 * 2650 + 0.4 * 1000
/** φ / K_w */
export const STORAGE = 0.4 / 2.2e9

export const FACES = {
  left: { face: 'xmin' },
  right: { face: 'xmax' },
  base: { face: 'ymin' },
  top: { face: 'ymax' },
} as const

export const CONFINED: Conditions = [
  { on: 'base', type: 'fixed' },
  { on: 'left', type: 'roller' },
  { on: 'right', type: 'roller' },
]

/** A curve that rises from 0 to 1 in a stage of duration 1. */
export const RAMP: NonNullable<ModelFile['curves']>[string] = {
  type: 'table',
  points: [
    [0, 0],
    [1, 1],
  ],
}

/** A drained equilibrium, reached in one step. */
export const staticStage = (conditions: Conditions): ModelFile['stages'][number] => ({
  name: 'Load',
  type: 'static',
  duration: 1,
  timeStep: 1,
  conditions,
})

/** Level layers in plane strain, listed from the base, each with its thickness. */
export function layers(
  width: number,
  spacing: number,
  strata: [number, ModelFile['materials'][string]][],
): Omit<ModelFile, 'stages'> {
  const topOf = (layer: number): number => strata.slice(0, layer + 1).reduce((sum, [thickness]) => sum + thickness, 0)
  return {
    format: 1,
    analysis: 'plane-strain',
    lattice: { spacing },
    materials: Object.fromEntries(strata.map(([, soil], i) => [`layer ${i}`, soil])),
    regions: strata.map((_, i) => ({
      box: { min: [0, topOf(i - 1)], max: [width, topOf(i)] },
      material: `layer ${i}`,
    })),
    boundaries: FACES,
    output: { frames: 1 },
  }
}

/** Inverts a Laplace transform by Stehfest's rule with 14 terms: good to about 10⁻⁵ for smooth histories. */
export function invertLaplace(transform: (s: number) => number, time: number): number {
  const half = 7
  const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1))
  let sum = 0
  for (let k = 1; k <= 2 * half; k++) {
    let weight = 0
    for (let j = Math.floor((k + 1) / 2); j <= Math.min(k, half); j++) {
      weight +=
        (j ** half * factorial(2 * j)) /
        [half - j, j, j - 1, k - j, 2 * j - k].reduce((all, n) => all * factorial(n), 1)
    }
    sum += (-1) ** (k + half) * weight * transform((k * Math.LN2) / time)
  }
  return (sum * Math.LN2) / time
}
