import { z } from 'zod'
import { linearElastic } from './linear-elastic.ts'
import type { Material } from './material.ts'
import { modifiedCamClay } from './modified-cam-clay.ts'
import { mohrCoulomb } from './mohr-coulomb.ts'

/** Every soil model. A new one is its own file and one entry here. */
export const SOIL_MODELS = [linearElastic, mohrCoulomb, modifiedCamClay] as const

type Schema = (typeof SOIL_MODELS)[number]['schema']

export const materialSchema = z.discriminatedUnion(
  'model',
  SOIL_MODELS.map(({ schema }) => schema) as [Schema, ...Schema[]],
)

export type MaterialParameters = z.output<typeof materialSchema>

export function createMaterial(parameters: MaterialParameters): Material {
  const soilModel = SOIL_MODELS.find(({ schema }) => schema.shape.model.value === parameters.model)
  // The look-up pairs the parameters with their own model, which the types cannot follow.
  return soilModel!.create(parameters as never)
}
