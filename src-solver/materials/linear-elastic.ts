import { z } from 'zod'
import { addElasticStress, writeElasticTangent } from './elasticity.ts'
import { growthKeys, withDepth } from './in-situ.ts'
import { porousMedium, type Material } from './material.ts'
import { moduliOf, requireStiffness, shearWaveSpeed, stiffnessKeys } from './stiffness.ts'
import { requireWeight } from './weight.ts'

const schema = z
  .strictObject({
    model: z.literal('linear-elastic'),
    ...stiffnessKeys,
    shearWaveSpeed,
    withDepth: withDepth(growthKeys),
    ...porousMedium,
  })
  .superRefine(requireWeight)
  .superRefine(requireStiffness)
  .meta({ title: 'Linear elastic' })

/** Hooke's law: σ′ = σ′₀ + K tr(ε) 1 + 2μ dev(ε). */
function create(parameters: z.output<typeof schema>): Material {
  const moduli = moduliOf(parameters)
  return {
    linear: true,
    internalNames: [],
    // ν / (1 − ν)
    restCoefficient: (3 * moduli.bulk - 2 * moduli.shear) / (3 * moduli.bulk + 4 * moduli.shear),
    initialize: () => [],
    moduli: () => moduli,
    update(state, strainIncrement, tangent) {
      addElasticStress(moduli, strainIncrement, state.stress)
      writeElasticTangent(moduli, tangent)
      return 0
    },
    yieldValue: () => -1,
  }
}

export const linearElastic = { schema, create }
