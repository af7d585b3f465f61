// A point's trace on a face is its own value, carried there by a fit over its family.
import type { Figure } from '../geometry/figure.ts'
import { dot, minus, times, type Vector } from '../geometry/polygon.ts'
import { figureOf, placeOf, sidesOf, type Side } from '../lattice/cells.ts'
import { formatPlace, refuse } from '../model/problems.ts'
import type { Families } from './families.ts'
import { bondWeight, type Fit, type Fits } from './fits.ts'
import { coefficientWeights, furtherModes, modesOf, monomials } from './least-squares.ts'

/** Hears the terms of a weighted sum over slots. A slot may come more than once. */
export type Terms = (slot: number, weight: number) => void

export interface Trace {
  /** The point's own slot comes first. */
  slots: number[]
  figure: Figure
  /** For each monomial, the weights of the slots in its coefficient. */
  coefficients: number[][]
  /** The fit over its family. A thin point has none, as its family lies on a line or a plane. */
  fit?: Fit
  /** 0 with a fit of its own. A thin point leans on the traces of the soils beside it, which are of a lower rank. */
  rank: number
}

/** In cells: the family of a trace, the wider one that gives a corner its curvature, and those of a sharp tip. */
export const TRACE_RADIUS = 2.05
const WIDER_RADIUS = 3.05
const TIP_RADII = [WIDER_RADIUS, 5, 8]
/** Each rank extrapolates from the last, so a deep stack of thin layers would amplify errors. */
const HIGHEST_RANK = 3

export const NO_SHIFT = [0, 0, 0]

/** The mean of a trace over a figure whose frame lies `shift` from that of the trace's point. */
export function addTrace(
  trace: Trace,
  dimension: number,
  over: Figure,
  shift: Vector,
  factor: number,
  add: Terms,
): void {
  const { slots, coefficients } = trace
  const means = monomials(dimension, trace.figure, over, shift)
  for (let i = 0; i < slots.length; i++) {
    let weight = i === 0 ? 1 : 0
    for (let k = 0; k < coefficients.length; k++) weight += means[k] * coefficients[k][i]
    add(slots[i], factor * weight)
  }
}

/** How far a face is from its point, across the face. */
export function depthOf({ centre }: Figure, side: Pick<Side, 'normal' | 'centre'>): number {
  return Math.max(0.005, Math.abs(dot(side.normal, minus(side.centre, centre))))
}

export class Traces {
  private readonly families: Families
  private readonly fits: Fits
  private readonly known = new Map<number, Trace>()

  /** Finds those of the points near an outline, and refuses soil that is too thin to have any. */
  constructor(families: Families, fits: Fits, points: Int32Array) {
    this.families = families
    this.fits = fits
    const waiting = [...points].filter((slot) => !this.fitOwn(slot))
    const tips = this.leanAll(waiting).filter((slot) => !TIP_RADII.some((radius) => this.fitOver(slot, radius)))
    const [left] = this.leanAll(tips)
    if (left !== undefined) this.refuseThin(left)
    families.forget()
  }

  of(slot: number): Trace {
    if (!this.known.has(slot)) this.fitOwn(slot)
    return this.known.get(slot)!
  }

  private fitOver(slot: number, radius: number, need: 'hasGradient' | 'isQuadratic' = 'hasGradient'): boolean {
    const members = this.families.of(slot, radius)
    const fit = this.fits.of(members)
    if (!fit[need]) return false
    const slots = members.map((member) => member.slot)
    this.known.set(slot, { slots, figure: members[0].figure, coefficients: fit.coefficients, fit, rank: 0 })
    return true
  }

  private fitOwn(slot: number): boolean {
    if (!this.fitOver(slot, TRACE_RADIUS)) return false
    if (!this.known.get(slot)!.fit!.isQuadratic) this.fitOver(slot, WIDER_RADIUS, 'isQuadratic')
    return true
  }

  /** Gives traces to the thin points that can have them, rank by rank, and returns the others. */
  private leanAll(thin: number[]): number[] {
    for (let rank = 1; rank <= HIGHEST_RANK; rank++) {
      thin.map((slot) => this.lean(slot)).forEach((trace, i) => trace && this.known.set(thin[i], trace))
      thin = thin.filter((slot) => !this.known.has(slot))
    }
    return thin
  }

  /** A linear fit to the family and to the other soils' traces on the point's faces, since a field is continuous there. */
  private lean(slot: number): Trace | undefined {
    const { cells, soil, grid } = this.families.body
    const { dimension } = grid
    const figure = figureOf(cells, slot)
    const members = this.families.of(slot, TRACE_RADIUS).slice(1)
    const hosts = sidesOf(cells, slot).filter(({ other }) => this.known.has(other) && soil[other] !== soil[slot])
    if (hosts.length === 0) return undefined
    const rows = [
      ...members.map((member) => monomials(dimension, figure, member.figure, member.steps)),
      ...hosts.map((side) => monomials(dimension, figure, side, NO_SHIFT)),
    ]
    const weights = [
      ...members.map((_, i) => bondWeight(rows[i], dimension)),
      ...hosts.map((side) => side.size / depthOf(figure, side) ** 2),
    ]
    const modes = furtherModes([], modesOf(rows, 0, dimension), weights, 0.2)
    if (modes.length < dimension) return undefined

    const columns = new Map([[slot, Array<number>(dimension).fill(0)]])
    coefficientWeights(modes, weights, dimension).forEach((row, axis) => {
      const add: Terms = (at, weight) => {
        if (!columns.has(at)) columns.set(at, Array<number>(dimension).fill(0))
        columns.get(at)![axis] += weight
      }
      for (const weight of row) add(slot, -weight)
      members.forEach((member, i) => add(member.slot, row[i]))
      hosts.forEach((side, i) =>
        addTrace(this.of(side.other), dimension, side, times(-1, side.span), row[members.length + i], add),
      )
    })
    const coefficients = modes.map((_, axis) => Array.from(columns.values(), (weights) => weights[axis]))
    const rank = 1 + Math.max(...hosts.map(({ other }) => this.of(other).rank))
    return { slots: [...columns.keys()], figure, coefficients, rank }
  }

  private refuseThin(slot: number): never {
    const { cells, soil, region } = this.families.body
    const isInStack = sidesOf(cells, slot).some(({ other }) => soil[other] >= 0 && soil[other] !== soil[slot])
    const [what, remedy] = isInStack
      ? ['one point thick, and so are the soils beside it', 'join some of these layers']
      : ['a sliver one point thick', 'thicken it, cut it off']
    refuse(
      `regions.${region[slot]}`,
      `the soil at ${formatPlace(placeOf(cells, slot))} is ${what}, too thin for a family to give a gradient; ` +
        `${remedy} or reduce lattice.spacing`,
    )
  }
}
