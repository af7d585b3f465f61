import { z } from 'zod'
import { parametersAt, type Site } from './in-situ.ts'
import { linearElastic } from './linear-elastic.ts'
import type { Material } from './material.ts'
import { modifiedCamClay } from './modified-cam-clay.ts'
import { mohrCoulomb } from './mohr-coulomb.ts'
import { densitiesOf, WATER_DENSITY } from './weight.ts'

/** Every soil model. A new one is its own file and one entry here. */
export const SOIL_MODELS = [linearElastic, mohrCoulomb, modifiedCamClay] as const

type Schema = (typeof SOIL_MODELS)[number]['schema']

export const materialSchema = z.discriminatedUnion(
  'model',
  SOIL_MODELS.map(({ schema }) => schema) as [Schema, ...Schema[]],
)

export type MaterialParameters = z.output<typeof materialSchema>

/** By default the soil is saturated with water, and at its top. */
export function createMaterial(given: MaterialParameters, site?: Site): Material {
  const parameters = parametersAt(given, site ?? { depth: 0, density: densitiesOf(given, WATER_DENSITY).density })
  const soilModel = SOIL_MODELS.find(({ schema }) => schema.shape.model.value === parameters.model)
  // The look-up pairs the parameters with their own model, which the types cannot follow.
  return soilModel!.create(parameters as never)
}
