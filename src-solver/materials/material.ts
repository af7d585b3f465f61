import { z } from 'zod'
import { quantity } from '../values/quantity.ts'
import { weightKeys } from './weight.ts'

const conductivity = quantity('velocity', 'Hydraulic conductivity', { atLeast: 0 })

/** What every soil has, whatever its skeleton's model. */
export const porousMedium = {
  ...weightKeys,
  porosity: quantity('ratio', 'Porosity', { above: 0, below: 1 }),
  conductivity: z.union([conductivity, z.array(conductivity).min(2).max(3)]).meta({ title: 'Hydraulic conductivity' }),
  K0: quantity('ratio', 'Earth pressure at rest K₀', { above: 0 }).optional(),
  damping: z
    .strictObject({
      ratio: quantity('ratio', 'Damping ratio', { atLeast: 0, below: 1 }),
      frequencies: z
        .array(quantity('frequency', 'Frequency', { above: 0 }))
        .length(2)
        .meta({ title: 'At frequencies' }),
    })
    .optional()
    .meta({ title: 'Rayleigh damping' }),
  colour: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i, 'must be a colour such as "#c9a66b"')
    .optional()
    .meta({ title: 'Colour' }),
}

/** Where and how a rule between a model's parameters reports its breach. */
export function requirement(key: string, message: string): { path: string[]; message: string } {
  return { path: [key], message }
}

/** Symmetric tensors are six numbers: xx, yy, zz, xy, yz, xz. Shear strains are tensor components, not γ. */
export type Tensor = Float64Array

export interface Moduli {
  bulk: number
  shear: number
}

/** One material point: its effective stress (tension positive) and its model's internal variables. */
export interface PointState {
  stress: Tensor
  internal: Float64Array
}

/** The constitutive law of a soil's skeleton. */
export interface Material {
  /** True when `moduli` describe the law completely, so that the solver needs no stress update. */
  linear: boolean
  /** True when `moduli` depend on the state. */
  stiffens?: boolean
  /** Whether the stabilization yields with this soil, where the model file does not say. */
  collapses?: boolean
  /** sin φ − sin ψ, where the soil dilates less than its yield surface implies. Such flow can be unstable. */
  nonAssociation?: number
  /** The stored fields that the entries of `internal` are. */
  internalNames: readonly string[]
  /** K₀, where the model file gives none. */
  restCoefficient: number
  /** The internal variables at the initial stress, or the reason why the soil cannot bear that stress. */
  initialize(stress: Tensor): number[] | { error: string }
  /** The elastic moduli in a state. They scale the stabilization and the preconditioner. */
  moduli(state: PointState): Moduli
  /**
   * Takes `state` through a strain increment, in place, and writes the consistent tangent:
   * `tangent[6 i + j]` is ∂σᵢ/∂εⱼ. Returns the plastic work per volume, or NaN when no state answers the increment.
   */
  update(state: PointState, strainIncrement: Tensor, tangent: Float64Array): number
  /** The yield function, dimensionless: positive outside the surface. */
  yieldValue(state: PointState): number
  /** Whether a state on the yield surface lies on its cut-off in tension. */
  isCutOff?(state: PointState): boolean
}
