import type { Address } from '../kernels/load.ts'
import type { Body } from '../lattice/body.ts'
import { axisOf, sideOf } from '../lattice/stencil.ts'
import { heldAmount, type Supports } from '../lattice/supports.ts'
import { curveFunction } from '../model/curves.ts'
import type { Condition, Model } from '../model/schema.ts'
import type { Domain } from '../operators/domain.ts'
import type { State, TimeFactors } from './state.ts'

/** What a condition's values are multiplied by at a time of its stage. A motion is integrated to a displacement. */
export function timeFactor(model: Model, condition: Condition): (time: number) => number {
  const name = 'curve' in condition ? condition.curve : undefined
  const curve = curveFunction(name === undefined ? undefined : model.curves[name])
  const integrals = condition.type === 'velocity' ? 1 : condition.type === 'acceleration' ? 2 : 0
  return (time) => curve(time)[integrals]
}

/** A facet that is newly held starts from where the soil has carried it. The leader calls this. */
export function startHolding(domain: Domain, state: State, body: Body, supports: Supports, before?: Supports): void {
  const { dimension, stride, spacing, layout, fields } = domain
  const [value, rate] = [state.now.value, state.now.rate].map((vector) => domain.view(vector, fields.length))
  const acceleration = domain.view(state.now.acceleration, dimension)
  const gradient = domain.view(state.gradient.address, fields.length * dimension)
  supports.holders.forEach((holders, field) => {
    body.facets.forEach(({ slot, direction }, facet) => {
      const [held, point] = [field * stride + layout.heldStart + facet, field * stride + slot]
      const holds = holders[facet] >= 0
      if (holds && before && before.holders[field][facet] >= 0) return
      const slope = gradient[(field * dimension + axisOf(direction)) * stride + slot]
      value[held] = holds ? value[point] + (sideOf(direction) * spacing * slope) / 2 : 0
      rate[held] = holds ? rate[point] : 0
      if (field < dimension) acceleration[held] = holds ? acceleration[point] : 0
    })
  })
}

/** Moves the held values as the stage's conditions prescribe. Displacements count from the stage's start. */
export class HeldValues {
  private readonly factors: ((time: number) => number)[]
  /** This thread's held values. */
  private readonly entries: { index: number; isPressure: boolean; condition: number; start: number; amount: number }[]
  private readonly value: Float64Array
  private readonly rate: Float64Array
  private readonly acceleration: Float64Array

  constructor(domain: Domain, state: State, model: Model, conditions: Condition[], holders: Int32Array[]) {
    const { stride, dimension, layout, fields } = domain
    const view = (vector: Address, count: number): Float64Array => domain.view(vector, count)
    this.factors = conditions.map((condition) => timeFactor(model, condition))
    this.value = view(state.now.value, fields.length)
    this.rate = view(state.now.rate, fields.length)
    this.acceleration = view(state.now.acceleration, dimension)
    this.entries = []
    for (const field of fields) {
      for (const block of domain.held) {
        holders[field]
          .subarray(block.start - layout.heldStart, block.end - layout.heldStart)
          .forEach((condition, i) => {
            if (condition < 0) return
            const [index, isPressure] = [field * stride + block.start + i, field === dimension]
            const amount = heldAmount(conditions[condition], field)
            this.entries.push({ index, isPressure, condition, amount, start: isPressure ? 0 : this.value[index] })
          })
      }
    }
  }

  /** The rates follow the time scheme, as those of the points do, so that a moving face loses no volume. */
  impose(times: number[], factors: TimeFactors): void {
    const { value, rate, acceleration } = this
    const now = this.factors.map((factor) => times.reduce((sum, time) => sum + factor(time), 0) / times.length)
    for (const { index, isPressure, condition, start, amount } of this.entries) {
      const target = start + amount * now[condition]
      const change = target - value[index]
      value[index] = target
      rate[index] += change * (isPressure ? factors.pressureRate : factors.velocity)
      if (!isPressure) acceleration[index] += change * factors.acceleration
    }
  }
}
