import { dimensionOf, type Model } from './schema.ts'
import { createMaterial, type MaterialParameters } from '../materials/index.ts'
import type { Material } from '../materials/material.ts'
import { densitiesOf, GRAVITY, type Densities } from '../materials/weight.ts'

/** A material of a model, saturated with the model's fluid. */
export interface Soil extends Densities {
  name: string
  /** Saturated, and at its top. */
  material: Material
  /** At the points of a grade; see `gradeOf`. */
  materialOf(grade: number): Material
  porosity: number
  /** K₀ */
  restCoefficient: number
  /** Rayleigh's α and β: the damping is α times the mass and β times the skeleton's stiffness. */
  rayleigh: { mass: number; stiffness: number }
  /** φ / K_w */
  storage: number
  /** κ = k / (ρ_w g), along each axis */
  mobility: number[]
}

/** No soil is quite sealed, in m/s; a steady flow would have no answer where it were. */
const LEAST_CONDUCTIVITY = 1e-20

/** The ratio α/(2ω) + βω/2 is the given one at both frequencies. */
function rayleighOf(damping: MaterialParameters['damping']): Soil['rayleigh'] {
  if (!damping) return { mass: 0, stiffness: 0 }
  const [first, second] = damping.frequencies.map((frequency) => 2 * Math.PI * frequency)
  const stiffness = (2 * damping.ratio) / (first + second)
  return { mass: first * second * stiffness, stiffness }
}

/** Depths are rounded to this share of the spacing, so that the points of one depth share a material. */
const DEPTH_STEP = 1 / 256

/** A whole number for a point's depth in its soil and its side of the water table. 0 is wet soil at the top. */
export function gradeOf({ lattice }: Model, depth: number, isWet: boolean): number {
  return 2 * Math.round(depth / (DEPTH_STEP * lattice.spacing)) + (isWet ? 0 : 1)
}

export function soilsOf(model: Model): Soil[] {
  const { fluid } = model
  return Object.entries(model.materials).map(([name, parameters]) => {
    const { porosity, conductivity } = parameters
    const conductivities = Array.isArray(conductivity)
      ? conductivity
      : Array<number>(dimensionOf(model)).fill(conductivity)
    const { density, dryDensity } = densitiesOf(parameters, fluid.density)
    const material = createMaterial(parameters, { depth: 0, density })
    const graded = new Map<number, Material>()
    function materialOf(grade: number): Material {
      if (grade === 0) return material
      if (!graded.has(grade)) {
        const depth = Math.floor(grade / 2) * DEPTH_STEP * model.lattice.spacing
        graded.set(grade, createMaterial(parameters, { depth, density: grade % 2 === 0 ? density : dryDensity }))
      }
      return graded.get(grade)!
    }
    return {
      name,
      material,
      materialOf,
      dryDensity,
      restCoefficient: parameters.K0 ?? material.restCoefficient,
      rayleigh: rayleighOf(parameters.damping),
      porosity,
      density,
      storage: porosity / fluid.bulkModulus,
      mobility: conductivities.map((k) => Math.max(k, LEAST_CONDUCTIVITY) / (fluid.density * GRAVITY)),
    }
  })
}

/** The geometric mean of a soil's mobilities. */
export function meanMobility({ mobility }: Soil): number {
  return mobility.reduce((product, value) => product * value ** (1 / mobility.length), 1)
}

/** n · κ n */
export function mobilityAlong({ mobility }: Soil, normal: number[]): number {
  return mobility.reduce((sum, value, axis) => sum + value * (normal[axis] * normal[axis]), 0)
}
