import type { StagePlan } from '../plan.ts'
import type { State, TimeFactors } from '../state.ts'
import { amountOf } from '../../lattice/supports.ts'
import { curveOf } from '../../model/curves.ts'
import type { Condition, Model, Stage } from '../../model/schema.ts'
import type { Domain } from '../../operators/domain.ts'

/** How often a condition's curve is integrated: a motion to a displacement, an outcrop's acceleration to a velocity. */
const INTEGRALS: Partial<Record<Condition['type'], 1 | 2>> = { velocity: 1, acceleration: 2, compliant: 1 }

/** What a condition's values are multiplied by at a time of its stage. */
export function timeFactor(model: Model, condition: Condition): (time: number) => number {
  const curve = curveOf(model, condition)
  const integrals = INTEGRALS[condition.type] ?? 0
  return (time) => curve(time)[integrals]
}

/** The supports and drains of a stage, in the form that every thread gets. */
export interface Holding {
  conditions: Condition[]
  /** For each field and facet, its place in `conditions`, or −1. */
  holders: Int32Array[]
  /** For each facet, what its drain holds beyond its value. */
  surcharges: Float64Array
}

export function describeHolding({ actions, supports: { holders } }: StagePlan): Holding {
  const surcharges = Float64Array.from(holders.at(-1)!, (action, facet) => actions[action]?.surcharge?.(facet) ?? 0)
  return { conditions: actions.map(({ condition }) => condition), holders, surcharges }
}

/** Moves the held values as the stage's conditions prescribe. Displacements count from the stage's start. */
export class HeldValues {
  private readonly factors: ((time: number) => number)[]
  /** The time over which a static stage takes up a jump at its start. */
  private readonly rampTime: number
  /** This thread's held values: each is base + amount · factor, less what is left of its `jump`. */
  private readonly entries: {
    index: number
    isPressure: boolean
    condition: number
    base: number
    amount: number
    jump: number
  }[] = []
  private readonly value: Float64Array
  private readonly rate: Float64Array
  private readonly acceleration: Float64Array

  constructor(domain: Domain, state: State, model: Model, stage: Stage, { conditions, holders, surcharges }: Holding) {
    const { stride, dimension, layout, fields } = domain
    this.factors = conditions.map((condition) => timeFactor(model, condition))
    this.rampTime = stage.type === 'static' ? stage.duration : 0
    this.value = domain.view(state.now.value, fields.length)
    this.rate = domain.view(state.now.rate, fields.length)
    this.acceleration = domain.view(state.now.acceleration, dimension)
    const atStart = this.factors.map((factor) => factor(0))
    for (const field of fields) {
      for (const { start, end } of domain.held) {
        for (let slot = start; slot < end; slot++) {
          const condition = holders[field][slot - layout.heldStart] ?? -1
          if (condition < 0) continue
          const [index, isPressure] = [field * stride + slot, field === dimension]
          const amount = amountOf(conditions[condition], field)
          const base = isPressure ? surcharges[slot - layout.heldStart] : this.value[index]
          this.entries.push({
            index,
            isPressure,
            condition,
            base,
            amount,
            jump: base + amount * atStart[condition] - this.value[index],
          })
        }
      }
    }
  }

  /**
   * Sets each to the mean of its values at `times`.
   * The rates follow the time scheme, as those of the points do, so that a moving face loses no volume.
   */
  impose(times: number[], factors: TimeFactors): void {
    const { value, rate, acceleration } = this
    const now = this.factors.map((factor) => times.reduce((sum, time) => sum + factor(time), 0) / times.length)
    const left = this.rampTime > 0 ? 1 - times[0] / this.rampTime : 0
    for (const { index, isPressure, condition, base, amount, jump } of this.entries) {
      const target = base + amount * now[condition] - left * jump
      const change = target - value[index]
      value[index] = target
      rate[index] += change * (isPressure ? factors.pressureRate : factors.velocity)
      if (!isPressure) acceleration[index] += change * factors.acceleration
    }
  }
}
