import { z } from 'zod'
import { formatStress } from '../values/problems.ts'
import { quantity } from '../values/quantity.ts'
import { addElasticStress, writeElasticTangent } from './elasticity.ts'
import { cohesionGrowth, growthKeys, withDepth } from './in-situ.ts'
import { porousMedium, requirement, type Material, type Moduli, type PointState, type Tensor } from './material.ts'
import { PlanarReturn } from './planar-return.ts'
import { Principal } from './principal.ts'
import { findRoot, type Sample } from './roots.ts'
import { moduliOf, requireStiffness, shearWaveSpeed, stiffnessKeys } from './stiffness.ts'
import { requireWeight } from './weight.ts'

const angle = (title: string): ReturnType<typeof quantity> =>
  quantity('angle', title, { atLeast: 0, below: Math.PI / 2 })

const schema = z
  .strictObject({
    model: z.literal('mohr-coulomb'),
    ...stiffnessKeys,
    shearWaveSpeed,
    cohesion: quantity('stress', 'Cohesion', { atLeast: 0 }),
    frictionAngle: angle('Friction angle'),
    dilationAngle: angle('Dilation angle').default(0),
    tensileStrength: quantity('stress', 'Tensile strength', { atLeast: 0 }).default(0),
    softening: z
      .strictObject({
        strain: quantity('ratio', 'Plastic shear strain at residual strength', { above: 0 }),
        cohesion: quantity('stress', 'Residual cohesion', { atLeast: 0 }),
        frictionAngle: angle('Residual friction angle'),
      })
      .optional()
      .meta({ title: 'Softening' }),
    withDepth: withDepth({ ...growthKeys, cohesion: cohesionGrowth }),
    ...porousMedium,
  })
  .superRefine(requireWeight)
  .superRefine(requireStiffness)
  .refine(
    (soil) => soil.cohesion > 0 || soil.frictionAngle > 0 || soil.withDepth?.cohesion,
    requirement('cohesion', 'is 0, and so is the friction angle: the soil has no strength'),
  )
  .refine(
    (soil) => soil.dilationAngle <= soil.frictionAngle,
    requirement('dilationAngle', 'must be at most the friction angle'),
  )
  .refine(
    ({ softening: s, ...peak }) =>
      !s || (s.cohesion <= peak.cohesion && s.frictionAngle <= peak.frictionAngle && s.cohesion + s.frictionAngle > 0),
    requirement('softening', 'the residual strength must be above zero and at most the peak'),
  )
  .meta({ title: 'Mohr-Coulomb' })

type Parameters = z.output<typeof schema>

// The entries of `internal`.
const PLASTIC_VOLUME = 0
const PLASTIC_SHEAR = 1

/**
 * Mohr-Coulomb with a tension cut-off, for σ₁ ≥ σ₂ ≥ σ₃ and tension positive:
 * f = σ₁ − σ₃ + (σ₁ + σ₃) sin φ − 2 c cos φ ≤ 0 and σ₁ ≤ σ_t. Shear flow follows f with ψ for φ.
 * With softening, c and φ fall linearly with the plastic shear strain, and ψ falls to zero with them.
 */
class MohrCoulomb implements Material {
  readonly linear = false
  readonly collapses = true
  readonly internalNames = ['plastic_volume_strain', 'plastic_shear_strain']
  readonly restCoefficient: number
  readonly nonAssociation: number
  private readonly parameters: Parameters
  private readonly elastic: Moduli
  private readonly planes: PlanarReturn
  private readonly principal = new Principal()
  private readonly before = new Float64Array(6)
  private readonly first = new Float64Array(6)
  private readonly second = new Float64Array(6)
  /** ∂σ/∂γ at a fixed trial, and ∂Δγ/∂(σ_trial − σ), for the plastic shear strain γ. */
  private readonly byShear = new Float64Array(3)
  private readonly shearBy = new Float64Array(3)
  private weakened = NaN

  constructor(parameters: Parameters) {
    this.parameters = parameters
    this.elastic = moduliOf(parameters)
    this.nonAssociation = Math.sin(parameters.frictionAngle) - Math.sin(parameters.dilationAngle)
    this.planes = new PlanarReturn(this.elastic)
    // Jaky's rule.
    this.restCoefficient = 1 - Math.sin(parameters.frictionAngle)
  }

  initialize(stress: Tensor): number[] | { error: string } {
    if (this.yieldValue({ stress, internal: new Float64Array(2) }) <= 1e-12) return [0, 0]
    const { values } = this.principal
    const range = `principal stresses from ${formatStress(values[2])} to ${formatStress(values[0])}`
    const excess = formatStress(this.planes.excess(values))
    return {
      error: `${range} are outside the yield surface by ${excess}; bring them closer together, or raise the strength`,
    }
  }

  moduli(): Moduli {
    return this.elastic
  }

  yieldValue({ stress, internal }: PointState): number {
    const { values } = this.principal.decompose(stress)
    this.weaken(internal[PLASTIC_SHEAR])
    // Where both the stress and the cohesion vanish, the scale is the stress of a microstrain.
    return (
      this.planes.excess(values) /
      (Math.abs(values[0]) + Math.abs(values[2]) + this.parameters.cohesion + 1e-6 * this.elastic.shear)
    )
  }

  isCutOff({ stress }: PointState): boolean {
    const { cohesion, frictionAngle, tensileStrength } = this.parameters
    const { values } = this.principal.decompose(stress)
    const limit = frictionAngle > 0 ? Math.min(tensileStrength, cohesion / Math.tan(frictionAngle)) : tensileStrength
    return values[0] >= limit - 1e-6 * (Math.abs(values[2]) + cohesion + 1e-6 * this.elastic.shear)
  }

  update(state: PointState, increment: Tensor, tangent: Float64Array): number {
    const { stress, internal } = state
    const { planes, before, first: trialStress, elastic } = this
    before.set(stress)
    addElasticStress(elastic, increment, stress)
    if (this.yieldValue(state) <= 1e-12) {
      writeElasticTangent(elastic, tangent)
      return 0
    }
    const shear = this.returnToSurface(internal[PLASTIC_SHEAR])
    if (Number.isNaN(shear)) return NaN
    trialStress.set(stress)
    this.principal.compose(planes.stress, stress)

    let relief = 0
    let work = 0
    for (let i = 0; i < 3; i++) relief += (trialStress[i] - stress[i]) / 3
    for (let i = 0; i < 6; i++) {
      const shape = (trialStress[i] - stress[i] - (i < 3 ? relief : 0)) / (2 * elastic.shear)
      work +=
        i < 3 ? ((before[i] + stress[i]) / 2) * (shape + relief / (3 * elastic.bulk)) : (before[i] + stress[i]) * shape
    }
    internal[PLASTIC_VOLUME] += relief / elastic.bulk
    internal[PLASTIC_SHEAR] = shear
    this.writeTangent(tangent)
    return work
  }

  private weaken(plasticShear: number): void {
    const { cohesion, frictionAngle, dilationAngle, tensileStrength, softening } = this.parameters
    const lost = softening ? Math.min(1, plasticShear / softening.strain) : 0
    if (lost === this.weakened) return
    this.weakened = lost
    const c = cohesion + lost * ((softening?.cohesion ?? 0) - cohesion)
    const phi = frictionAngle + lost * ((softening?.frictionAngle ?? 0) - frictionAngle)
    this.planes.setStrength({
      sinFriction: Math.sin(phi),
      sinDilation: Math.sin((1 - lost) * dilationAngle),
      intercept: 2 * c * Math.cos(phi),
      // The cut-off also closes the apex, where flow without dilation could not reach.
      tension: phi > 0 ? Math.min(tensileStrength, c / Math.tan(phi)) : tensileStrength,
    })
  }

  /** Returns the trial stress at the strength of a plastic shear strain, and gives the plastic shear strain of that. */
  private flowAt(plasticShear: number): number {
    const { planes, shearBy } = this
    const trial = this.principal.values
    this.weaken(plasticShear)
    if (!planes.solve(trial)) return NaN
    for (let a = 0; a < 3; a++) shearBy[a] = trial[a] - planes.stress[a]
    const mean = (shearBy[0] + shearBy[1] + shearBy[2]) / 3
    const norm = Math.sqrt((shearBy[0] - mean) ** 2 + (shearBy[1] - mean) ** 2 + (shearBy[2] - mean) ** 2)
    const factor = Math.sqrt(2 / 3) / (2 * this.elastic.shear)
    for (let a = 0; a < 3; a++) shearBy[a] = norm > 0 ? (factor * (shearBy[a] - mean)) / norm : 0
    return factor * norm
  }

  /** Returns the new plastic shear strain, and leaves the stress and its Jacobian in `planes`. */
  private returnToSurface(start: number): number {
    const { planes, byShear, shearBy } = this
    const end = this.parameters.softening?.strain ?? 0
    if (start >= end) return start + this.flowAt(start)
    const step = 1e-7 * end
    let slope = 1
    const consistency = (shear: number): Sample => {
      this.flowAt(shear + step)
      byShear.set(planes.stress)
      const value = shear - start - this.flowAt(shear)
      slope = 1
      for (let a = 0; a < 3; a++) slope += shearBy[a] * (byShear[a] = (byShear[a] - planes.stress[a]) / step)
      return { value, slope }
    }
    const residual = start + this.flowAt(end)
    const shear = findRoot(consistency, start, Math.max(end, residual) * 2, start, 1e-15)
    // The Jacobian gains ∂σ/∂γ ⊗ ∂γ/∂σ_trial.
    const { jacobian } = planes
    for (let b = 0; b < 3; b++) {
      const change = shearBy[b] - shearBy[0] * jacobian[b] - shearBy[1] * jacobian[3 + b] - shearBy[2] * jacobian[6 + b]
      for (let a = 0; a < 3; a++) jacobian[3 * a + b] += (byShear[a] * change) / slope
    }
    return shear
  }

  /** The principal stresses change by the Jacobian, and their directions turn with those of the trial. */
  private writeTangent(tangent: Float64Array): void {
    const { principal, first, second } = this
    const { stress, jacobian: J } = this.planes
    const trial = principal.values
    const { bulk, shear } = this.elastic
    const add = (factor: number): void => {
      for (let i = 0; i < 6; i++)
        for (let j = 0; j < 6; j++) tangent[6 * i + j] += factor * first[i] * second[j] * (j < 3 ? 1 : 2)
    }
    tangent.fill(0)
    for (let a = 0; a < 3; a++) {
      const common = (bulk - (2 * shear) / 3) * (J[3 * a] + J[3 * a + 1] + J[3 * a + 2])
      principal.dyad(a, a, first)
      principal.compose(
        [common + 2 * shear * J[3 * a], common + 2 * shear * J[3 * a + 1], common + 2 * shear * J[3 * a + 2]],
        second,
      )
      add(1)
      for (let b = a + 1; b < 3; b++) {
        const apart = trial[a] - trial[b] > 1e-9 * (Math.abs(trial[0]) + Math.abs(trial[2]))
        principal.dyad(a, b, first)
        second.set(first)
        add(4 * shear * (apart ? (stress[a] - stress[b]) / (trial[a] - trial[b]) : J[4 * a] - J[3 * a + b]))
      }
    }
  }
}

export const mohrCoulomb = { schema, create: (parameters: Parameters): Material => new MohrCoulomb(parameters) }
