import { z } from 'zod'
import { deviatorStress, meanStress, trace } from '../values/invariants.ts'
import { formatStress } from '../values/problems.ts'
import { quantity } from '../values/quantity.ts'
import { growthKeys, withDepth } from './in-situ.ts'
import { porousMedium, requirement, type Material, type Moduli, type PointState, type Tensor } from './material.ts'
import { findRoot, type Sample } from './roots.ts'
import { moduliOf, requireStiffness, shearOverBulk, shearWaveSpeed, stiffnessKeys } from './stiffness.ts'
import { requireWeight } from './weight.ts'

const schema = z
  .strictObject({
    model: z.literal('modified-cam-clay'),
    elasticity: z.enum(['constant', 'pressure-dependent']).default('constant').meta({ title: 'Elasticity' }),
    ...stiffnessKeys,
    shearWaveSpeed,
    criticalStateSlope: quantity('ratio', 'Critical state slope M', { above: 0, below: 3 }),
    lambdaStar: quantity('ratio', 'Compression slope λ*', { above: 0 }),
    kappaStar: quantity('ratio', 'Swelling slope κ*', { above: 0 }),
    preconsolidation: quantity('stress', 'Preconsolidation pressure', { above: 0 }).optional(),
    overconsolidationRatio: quantity('ratio', 'Overconsolidation ratio', { atLeast: 1 }).optional(),
    preOverburdenPressure: quantity('stress', 'Pre-overburden pressure', { atLeast: 0 }).optional(),
    withDepth: withDepth(growthKeys),
    ...porousMedium,
  })
  .superRefine(requireWeight)
  .refine(
    (soil) => soil.lambdaStar > soil.kappaStar,
    requirement('lambdaStar', 'must be greater than kappaStar; are the two swapped?'),
  )
  .superRefine((soil, context) => {
    if (soil.elasticity === 'constant') return requireStiffness(soil, context)
    const refuse = (key: string, message: string): void =>
      context.addIssue({ code: 'custom', ...requirement(key, message) })
    for (const key of ['bulkModulus', 'youngsModulus', 'withDepth'] as const)
      if (soil[key] !== undefined)
        refuse(key, 'give it for constant elasticity, and leave it out for pressure-dependent, where K = p′/κ*')
    if ([soil.shearModulus, soil.poissonRatio, soil.shearWaveSpeed].filter((given) => given !== undefined).length !== 1)
      refuse('shearModulus', 'give either it or poissonRatio or shearWaveSpeed')
  })
  .refine(
    (soil) => (soil.preconsolidation ?? soil.overconsolidationRatio ?? soil.preOverburdenPressure) !== undefined,
    requirement('preconsolidation', 'is missing; add it, or overconsolidationRatio or preOverburdenPressure'),
  )
  .meta({ title: 'Modified Cam-clay' })

type Parameters = z.output<typeof schema>

/** Below this mean stress, in Pa, a pressure-dependent bulk modulus stops falling. */
const LEAST_PRESSURE = 100
// The entries of `internal`.
const PRECONSOLIDATION = 0
const PLASTIC_VOLUME = 1
const PLASTIC_SHEAR = 2

/**
 * Modified Cam-clay, with p′ and p_c positive in compression:
 * f = p′ (p′ − p_c) + (q/M)² ≤ 0, associated flow, and p_c = p_c₀ exp(compaction / (λ* − κ*)).
 *
 * The implicit return has two unknowns, the plastic compaction x of the step and the ratio r = q / q_trial:
 *   flow:  (6μ/M²) r x = (1 − r)(2p′ − p_c)      yield:  f = 0.
 * For each r the first has one root, and f goes from negative at r = 0 (the critical state) to positive at r = 1.
 * So both roots are bracketed, and nothing divides by q or by 2p′ − p_c.
 */
class CamClay implements Material {
  readonly linear = false
  readonly internalNames = ['preconsolidation', 'plastic_volume_strain', 'plastic_shear_strain']
  readonly restCoefficient: number
  readonly stiffens: boolean
  private readonly parameters: Parameters
  /** Absent where they follow the stress. */
  private readonly constant?: Moduli
  /** K₀ when normally consolidated. */
  private readonly virginRest: number
  private readonly M2: number
  private readonly hardening: number
  private readonly deviator = new Float64Array(6)
  private readonly sample: Sample = { value: 0, slope: 0 }
  /** The return in hand. `squeeze` is the step's whole compaction, and `a` is 6μ/M². */
  private readonly step = { p0: 0.5, pc0: 0.5, squeeze: 0.5, q2: 0.5, a: 0.5, x: 0.5, r: 0.5, p: 0.5, pc: 0.5, K: 0.5 }

  constructor(parameters: Parameters) {
    const { criticalStateSlope: M, lambdaStar, kappaStar, overconsolidationRatio = 1 } = parameters
    const sinFriction = (3 * M) / (6 + M)
    this.parameters = parameters
    this.stiffens = parameters.elasticity === 'pressure-dependent'
    this.constant = this.stiffens ? undefined : moduliOf(parameters)
    this.M2 = M * M
    this.hardening = 1 / (lambdaStar - kappaStar)
    // Jaky's rule, with Mayne and Kulhawy's rise for overconsolidation.
    this.virginRest = 1 - sinFriction
    this.restCoefficient = this.virginRest * overconsolidationRatio ** sinFriction
  }

  /** Of the ways in which the past is given, the one with the largest preconsolidation counts. */
  initialize(stress: Tensor): number[] | { error: string } {
    const { preconsolidation = 0, overconsolidationRatio = 0, preOverburdenPressure } = this.parameters
    const [p, q] = [meanStress(stress), deviatorStress(stress)]
    const state = `p′ = ${formatStress(p)} and q = ${formatStress(q)}`
    if (p < 0 || (p === 0 && q > 0)) {
      return { error: `${state} is outside every Cam-clay surface, which needs p′ > 0; compression is negative` }
    }
    const needed = this.surfaceThrough(p, q)
    const past =
      preOverburdenPressure === undefined ? 0 : Math.max(needed, this.surfaceUnder(preOverburdenPressure - stress[1]))
    const given = Math.max(preconsolidation, overconsolidationRatio * needed, past)
    if (given === 0)
      return {
        error: `${overconsolidationRatio ? 'an overconsolidation ratio needs a stress to multiply' : 'with no stress now or before, the soil has no strength'}; give a preconsolidation too`,
      }
    if (given >= needed * (1 - 1e-12)) return [given, 0, 0]
    const remedy = `raise it to at least ${formatStress(needed)}, or lower the stress`
    return { error: `${state} is outside the yield surface of the preconsolidation ${formatStress(given)}; ${remedy}` }
  }

  moduli({ stress }: PointState): Moduli {
    const bulk = this.bulkAt(meanStress(stress))
    return { bulk, shear: this.shearAt(bulk) }
  }

  yieldValue({ stress, internal }: PointState): number {
    const [p, pc] = [meanStress(stress), internal[PRECONSOLIDATION]]
    return (p * (p - pc) + deviatorStress(stress) ** 2 / this.M2) / pc ** 2
  }

  update({ stress, internal }: PointState, increment: Tensor, tangent: Float64Array): number {
    const { step, deviator, M2 } = this
    step.p0 = meanStress(stress)
    step.pc0 = internal[PRECONSOLIDATION]
    step.squeeze = -trace(increment)
    const mu = this.shearAt(this.bulkAt(step.p0))
    let norm2 = 0
    let overlap = 0
    for (let i = 0; i < 6; i++) {
      const before = i < 3 ? stress[i] + step.p0 : stress[i]
      deviator[i] = before + 2 * mu * (i < 3 ? increment[i] + step.squeeze / 3 : increment[i])
      norm2 += (i < 3 ? 1 : 2) * deviator[i] * deviator[i]
      overlap += (i < 3 ? 1 : 2) * deviator[i] * before
    }
    step.q2 = (1.5 * norm2) / M2
    step.a = (6 * mu) / M2
    step.r = 1
    this.compact(0)

    const plastic = step.p * (step.p - step.pc) + step.q2 > 1e-12 * step.pc * step.pc
    if (plastic && !this.returnToSurface()) return NaN
    const { p, r, x } = step
    for (let i = 0; i < 6; i++) stress[i] = r * deviator[i] - (i < 3 ? p : 0)
    this.writeTangent(mu, plastic, tangent)
    if (!plastic) return 0
    internal[PRECONSOLIDATION] = step.pc
    internal[PLASTIC_VOLUME] -= x
    internal[PLASTIC_SHEAR] += ((1 - r) * Math.sqrt(1.5 * norm2)) / (3 * mu)
    return ((step.p0 + p) * x) / 2 + ((1 - r) * (overlap + r * norm2)) / (4 * mu)
  }

  /** The p_c of the yield surface through a stress. */
  private surfaceThrough(p: number, q: number): number {
    return p <= 0 ? 0 : p + (q * q) / (this.M2 * p)
  }

  /** The p_c that a vertical stress has left, under level ground. */
  private surfaceUnder(vertical: number): number {
    return this.surfaceThrough((vertical * (1 + 2 * this.virginRest)) / 3, vertical * (1 - this.virginRest))
  }

  private bulkAt(p: number): number {
    return this.constant?.bulk ?? Math.max(p, LEAST_PRESSURE) / this.parameters.kappaStar
  }

  private shearAt(bulk: number): number {
    const { shearModulus, poissonRatio } = this.parameters
    return this.constant?.shear ?? shearModulus ?? bulk * shearOverBulk(poissonRatio!)
  }

  /** Sets p′, its tangent modulus and p_c for a plastic compaction x. Elasticity is integrated exactly. */
  private compact(x: number): void {
    const { step } = this
    const [bulkModulus, { kappaStar }] = [this.constant?.bulk, this.parameters]
    step.x = x
    step.pc = x === 0 ? step.pc0 : step.pc0 * Math.exp(this.hardening * x)
    if (bulkModulus !== undefined) step.p = step.p0 + bulkModulus * (step.squeeze - x)
    else {
      const start = step.p0 > LEAST_PRESSURE ? Math.log(step.p0 / LEAST_PRESSURE) : step.p0 / LEAST_PRESSURE - 1
      const level = start + (step.squeeze - x) / kappaStar
      step.p = LEAST_PRESSURE * (level > 0 ? Math.exp(level) : 1 + level)
    }
    step.K = this.bulkAt(step.p)
  }

  private readonly flowRule = (x: number): Sample => {
    const { step, sample } = this
    if (x !== step.x) this.compact(x)
    const { a, r, p, pc, K } = step
    sample.value = (a * r * x - (1 - r) * (2 * p - pc)) / pc
    sample.slope = (a * r + (1 - r) * (2 * K + this.hardening * pc)) / pc
    return sample
  }

  private readonly consistency = (r: number): Sample => {
    const { step, sample } = this
    step.r = r
    const reach = Math.abs(step.squeeze) + 40 / this.hardening
    if (Number.isNaN(findRoot(this.flowRule, -reach, reach, step.x, 1e-14))) step.p = NaN
    const { a, x, p, pc, K, q2 } = step
    const xByR = -(a * x + 2 * p - pc) / (a * r + (1 - r) * (2 * K + this.hardening * pc))
    sample.value = (r * r * q2 + p * (p - pc)) / (pc * pc)
    sample.slope = (2 * r * q2 - ((2 * p - pc) * K + p * pc * this.hardening) * xByR) / (pc * pc)
    return sample
  }

  private returnToSurface(): boolean {
    const { step } = this
    if (Number.isNaN(findRoot(this.consistency, 0, 1, 1, 1e-13))) return false
    // After a huge increment p′ is a small difference of large numbers; rounding must not leave it outside.
    step.p = Math.min(Math.max(step.p, 0), step.pc)
    const room = step.p * (step.pc - step.p)
    if (step.r * step.r * step.q2 > room + 1e-12 * step.pc * step.pc) step.r = Math.sqrt(room / step.q2)
    return true
  }

  /** σ = −p′ 1 + r s_trial, differentiated with the two equations of the return. */
  private writeTangent(mu: number, plastic: boolean, tangent: Float64Array): void {
    const { deviator, hardening } = this
    const { a, r, x, p, pc, K, q2 } = this.step
    const dilatancy = 2 * p - pc
    const flowByX = a * r + (1 - r) * (2 * K + hardening * pc)
    const flowByR = a * x + dilatancy
    const yieldByX = -dilatancy * K - p * pc * hardening
    const yieldByR = 2 * r * q2
    const inverse = plastic ? 1 / (flowByX * yieldByR - flowByR * yieldByX) : 0
    for (let j = 0; j < 6; j++) {
      const squeeze = j < 3 ? -1 : 0
      const flowChange = 2 * (1 - r) * K * squeeze
      const yieldChange = -dilatancy * K * squeeze - r * r * a * (j < 3 ? 1 : 2) * deviator[j]
      const dx = inverse * (flowChange * yieldByR - flowByR * yieldChange)
      const dr = inverse * (flowByX * yieldChange - yieldByX * flowChange)
      const normal = (2 * mu * r * squeeze) / 3 - K * (squeeze - dx)
      for (let i = 0; i < 6; i++)
        tangent[6 * i + j] = deviator[i] * dr + (i < 3 ? normal : 0) + (i === j ? 2 * mu * r : 0)
    }
  }
}

export const modifiedCamClay = { schema, create: (parameters: Parameters): Material => new CamClay(parameters) }
