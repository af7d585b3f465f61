import { constrainedModulus } from '../../../src-solver/materials/elasticity.ts'
import { createMaterial, type MaterialParameters } from '../../../src-solver/materials/index.ts'
import type { Site } from '../../../src-solver/materials/in-situ.ts'
import type { Moduli } from '../../../src-solver/materials/material.ts'
import { densitiesOf, GRAVITY } from '../../../src-solver/materials/weight.ts'
import type { Model } from '../../../src-solver/model/schema.ts'

/** The mean effective stress, in Pa, at which a stiffness that depends on it is quoted. */
export const REFERENCE_STRESS = 1e5
/** Of water at 20 °C, in Pa s. */
const VISCOSITY = 1e-3

/** What follows from a saturated soil's parameters, in SI. */
export interface SoilProperties {
  density: number
  shearWaveSpeed: number
  /** With the pore fluid carried along. */
  pressureWaveSpeed: number
  /** These two are for vertical flow. */
  consolidationCoefficient: number
  permeability: number
}

export function referenceModuli(soil: MaterialParameters, site?: Site): Moduli {
  const material = createMaterial(soil, site)
  const stress = Float64Array.of(-1, -1, -1, 0, 0, 0).map((sign) => sign * REFERENCE_STRESS)
  const start = material.initialize(stress)
  const internal = 'error' in start ? new Float64Array(material.internalNames.length) : Float64Array.from(start)
  return material.moduli({ stress, internal })
}

export function soilProperties(soil: MaterialParameters, fluid: Model['fluid']): SoilProperties {
  const { density } = densitiesOf(soil, fluid.density)
  const { bulk, shear } = referenceModuli(soil, { depth: 0, density })
  const constrained = constrainedModulus({ bulk, shear })
  const storage = soil.porosity / fluid.bulkModulus
  const conductivity = Array.isArray(soil.conductivity) ? soil.conductivity[1] : soil.conductivity
  const mobility = conductivity / (fluid.density * GRAVITY)
  return {
    density,
    shearWaveSpeed: Math.sqrt(shear / density),
    pressureWaveSpeed: Math.sqrt((constrained + 1 / storage) / density),
    // c_v = κ / (1/M + φ/K_w)
    consolidationCoefficient: mobility / (1 / constrained + storage),
    permeability: mobility * VISCOSITY,
  }
}
