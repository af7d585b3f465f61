import { dimensionOf, type Model } from '../model/schema.ts'
import { createMaterial } from './index.ts'
import type { Material } from './material.ts'

/** The acceleration that turns a hydraulic conductivity into a mobility, in m/s². */
export const GRAVITY = 9.81

/** A material of a model, saturated with the model's fluid. */
export interface Soil {
  name: string
  material: Material
  porosity: number
  /** ρ = (1 − φ) ρ_s + φ ρ_w */
  density: number
  /** φ / K_w */
  storage: number
  /** κ = k / (ρ_w g), along each axis */
  mobility: number[]
}

export function soilsOf(model: Model): Soil[] {
  const { fluid } = model
  return Object.entries(model.materials).map(([name, parameters]) => {
    const { porosity, solidDensity, conductivity } = parameters
    const conductivities = Array.isArray(conductivity)
      ? conductivity
      : Array<number>(dimensionOf(model)).fill(conductivity)
    return {
      name,
      material: createMaterial(parameters),
      porosity,
      density: (1 - porosity) * solidDensity + porosity * fluid.density,
      storage: porosity / fluid.bulkModulus,
      mobility: conductivities.map((k) => k / (fluid.density * GRAVITY)),
    }
  })
}
