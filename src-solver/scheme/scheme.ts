// The gradient in flux form: ∇f = (1/V) Σ f̂ A over the sides of a point's cell, where f̂ is one value that both sides of a
// face share. The sum of V ∇f telescopes, so a uniform stress is in balance; each f̂ is exact for a field that is linear in
// each soil, so ∇f is too. Where a family is full, this is the paper's nonlocal gradient.
import type { Figure } from '../geometry/figure.ts'
import { mainAxis, minus, times, type Vector } from '../geometry/polygon.ts'
import type { Body } from '../lattice/body.ts'
import type { Side } from '../lattice/cells.ts'
import type { CompanionSlots } from './companions.ts'
import { Families } from './families.ts'
import type { Fits } from './fits.ts'
import type { FaceRule, Stencil } from './stencil.ts'
import { addTrace, depthOf, NO_SHIFT, Traces, type Terms } from './traces.ts'

/** The skeleton or the water. */
export interface Medium {
  /** By direction, whether that side of the lattice is a plane of symmetry. */
  mirrors: boolean[]
  /** How strongly a point's soil resists a gradient along a normal: its constrained modulus, or its mobility. */
  resistance(slot: number, normal: Vector): number
}

/** What all the schemes of a run share. */
export interface Common {
  stencil: Stencil
  fits: Fits
  companionSlots: CompanionSlots
}

/** How the fields of one medium, the skeleton or the water, are differentiated on a body. */
export class Scheme {
  readonly body: Body
  readonly stencil: Stencil
  readonly families: Families
  readonly fits: Fits
  readonly traces: Traces
  readonly medium: Medium
  /** The points whose family is not full, ascending. Each has weights of its own; all others share the stencil. */
  readonly irregular: Int32Array
  /** The slots of the points and then of their companions, and one that lies after all of them. */
  readonly unknowns: Int32Array
  readonly end: number
  /** The soil of each point and image whose cell is whole; else −1. */
  private readonly whole: Int32Array

  constructor(body: Body, { stencil, fits, companionSlots }: Common, medium: Medium) {
    this.body = body
    this.stencil = stencil
    this.fits = fits
    this.medium = medium
    this.families = new Families(body, medium.mirrors)
    const whole = (this.whole = body.soil.slice())
    for (const slot of body.cells.cut.keys()) whole[slot] = -1
    for (const [slot, { source }] of this.families.images) whole[slot] = whole[source]
    const offsets = Int32Array.from(stencil.bonds, ({ offset }) => offset)
    this.irregular = body.points.filter((slot) => {
      for (let b = 0; b < offsets.length; b++) if (whole[slot + offsets[b]] !== whole[slot]) return true
      return whole[slot] < 0
    })
    this.traces = new Traces(this.families, fits, this.irregular, companionSlots)
    const companions = this.traces.companions.map(({ slot }) => slot).sort((a, b) => a - b)
    this.unknowns = companions.length > 0 ? Int32Array.from([...body.points, ...companions]) : body.points
    this.end = companionSlots.end
  }

  /** Whether a side of a point takes its value from the stencil, and not from traces. */
  isWhole(slot: number, normal: Vector): boolean {
    return this.ruleOn(slot, normal) !== undefined
  }

  /** By how much the second moment along an axis of a side's value exceeds that of the side itself. */
  blurOf(slot: number, normal: Vector, axis: number): number {
    return this.ruleOn(slot, normal)?.blur[mainAxis(normal) === axis ? 'across' : 'along'] ?? 0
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
    const rule = this.ruleOn(slot, side.normal)
    if (rule) {
      const below = this.cellBelow(slot, side.normal)
      for (const { offset, weight } of rule.weights[mainAxis(side.normal)]) add(below + offset, factor * weight)
      return
    }
    const share = this.ownShare(slot, side)
    if (share > 0) this.addOwnTrace(slot, side, factor * share, add)
    if (share < 1) this.addOtherTrace(side, factor * (1 - share), add)
  }

  /** How far a point's value is from its side, as a tie or a flux sees it. Only in a thin point is that not half a cell. */
  depthOf(slot: number, side: Pick<Side, 'normal' | 'centre'>): number {
    const { fit, figure } = this.traces.of(slot)
    return fit.hasGradient ? 0.5 : depthOf(figure, side)
  }

  /** θ, the share of a point's own trace in f̂. Between two soils the stiffer one knows better where their face is. */
  private ownShare(slot: number, side: Side): number {
    const { soil } = this.body
    const { other, normal, centre, span } = side
    if (other < 0 || soil[other] < 0) return 1
    if (soil[other] === soil[slot]) return 0.5
    const own = this.medium.resistance(slot, normal) / this.depthOf(slot, side)
    const beyond = this.medium.resistance(other, normal) / this.depthOf(other, { normal, centre: minus(centre, span) })
    return own / (own + beyond)
  }

  private cellBelow(slot: number, normal: Vector): number {
    const axis = mainAxis(normal)
    return normal[axis] > 0 ? slot : slot - this.body.grid.strides[axis]
  }

  /** The widest rule for a side that draws only on whole cells of the point's soil. */
  private ruleOn(slot: number, normal: Vector): FaceRule | undefined {
    const { whole } = this
    if (whole[slot] < 0) return undefined
    const [below, axis] = [this.cellBelow(slot, normal), mainAxis(normal)]
    return this.stencil.rules.find(({ weights }) =>
      weights[axis].every(({ offset }) => whole[below + offset] === whole[slot]),
    )
  }
}
