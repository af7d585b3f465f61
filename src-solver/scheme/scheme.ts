// The gradient in flux form: ∇f = (1/V) Σ f̂ A over the sides of a point's cell, where f̂ is one value that both sides of a
// face share. The sum of V ∇f telescopes, so a uniform stress is in balance; each f̂ is exact for a field that is linear in
// each soil, so ∇f is too. Where a family is full, this is the paper's nonlocal gradient.
import type { Figure } from '../geometry/figure.ts'
import { mainAxis, times, type Vector } from '../geometry/polygon.ts'
import type { Body } from '../lattice/body.ts'
import type { Side } from '../lattice/cells.ts'
import { Families } from './families.ts'
import type { Fits } from './fits.ts'
import type { Stencil } from './stencil.ts'
import { addTrace, NO_SHIFT, Traces, type Terms } from './traces.ts'

/** How strongly a point's soil resists a gradient along a normal: its constrained modulus, or its mobility. */
export type Resistance = (slot: number, normal: Vector) => number

/** How the fields of one medium, the skeleton or the water, are differentiated on a body. */
export class Scheme {
  readonly body: Body
  readonly stencil: Stencil
  readonly families: Families
  readonly fits: Fits
  readonly traces: Traces
  readonly resistance: Resistance
  /** The points whose family is not full, ascending. Each has weights of its own; all others share the stencil. */
  readonly irregular: Int32Array
  /** The soil of each point and image whose cell is whole; else −1. */
  private readonly whole: Int32Array

  constructor(body: Body, stencil: Stencil, fits: Fits, mirrors: boolean[], resistance: Resistance) {
    this.body = body
    this.stencil = stencil
    this.fits = fits
    this.resistance = resistance
    this.families = new Families(body, mirrors)
    const whole = (this.whole = body.soil.slice())
    for (const slot of body.cells.cut.keys()) whole[slot] = -1
    for (const [slot, { source }] of this.families.images) whole[slot] = whole[source]
    const offsets = Int32Array.from(stencil.bonds, ({ offset }) => offset)
    this.irregular = body.points.filter((slot) => {
      for (let b = 0; b < offsets.length; b++) if (whole[slot + offsets[b]] !== whole[slot]) return true
      return whole[slot] < 0
    })
    this.traces = new Traces(this.families, fits, this.irregular)
  }

  /** Whether a side of a point takes the stencil's value: all the cells that this draws on are whole, and of one soil. */
  isWhole(slot: number, normal: Vector): boolean {
    const { whole } = this
    if (whole[slot] < 0) return false
    const axis = mainAxis(normal)
    const below = normal[axis] > 0 ? slot : slot - this.body.grid.strides[axis]
    return this.stencil.faces[axis].every(({ offset }) => whole[below + offset] === whole[slot])
  }

  /** The trace of a point on its own side or facet. */
  addOwnTrace(slot: number, side: Figure, factor: number, add: Terms): void {
    addTrace(this.traces.of(slot), this.body.grid.dimension, side, NO_SHIFT, factor, add)
  }

  /** The trace of the point beyond a side. */
  addOtherTrace(side: Side, factor: number, add: Terms): void {
    addTrace(this.traces.of(side.other), this.body.grid.dimension, side, times(-1, side.span), factor, add)
  }

  /** f̂ on a side of a point, as if nothing held the surface. */
  addValue(slot: number, side: Side, factor: number, add: Terms): void {
    if (this.isWhole(slot, side.normal)) {
      const axis = mainAxis(side.normal)
      const below = side.normal[axis] > 0 ? slot : slot - this.body.grid.strides[axis]
      for (const { offset, weight } of this.stencil.faces[axis]) add(below + offset, factor * weight)
      return
    }
    const share = this.ownShare(slot, side)
    if (share > 0) this.addOwnTrace(slot, side, factor * share, add)
    if (share < 1) this.addOtherTrace(side, factor * (1 - share), add)
  }

  /** θ, the share of a point's own trace in f̂. Between two soils the stiffer one knows better where their face is. */
  private ownShare(slot: number, { other, normal }: Side): number {
    const { soil } = this.body
    if (other < 0 || soil[other] < 0) return 1
    if (soil[other] === soil[slot]) return 0.5
    const lead = this.traces.of(other).rank - this.traces.of(slot).rank
    if (lead !== 0) return lead > 0 ? 1 : 0
    const [own, beyond] = [this.resistance(slot, normal), this.resistance(other, normal)]
    return own / (own + beyond)
  }
}
