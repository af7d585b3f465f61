// The weights of the points near an outline: their gradients, and the springs that tie their traces.
import { figureOf, sidesOf, type Side } from '../lattice/cells.ts'
import { monomials } from '../scheme/least-squares.ts'
import type { Scheme } from '../scheme/scheme.ts'
import { addTrace, depthOf, TRACE_RADIUS, type Terms } from '../scheme/traces.ts'
import { Entries } from './sparse.ts'
import type { Surface } from './surface.ts'

/**
 * A spring on a weighted sum. Its stiffness per cell volume is 1 / (a₁/m₁ + a₂/m₂), where m is the modulus of the ties at
 * each of two points: it yields with the weaker.
 */
export interface Spring {
  slots: [number, number]
  compliances: [number, number]
}

/** Rows that ascend with their first slots. A column counts from the start of the row's own field. */
export interface SpringRows {
  entries: Entries
  springs: Spring[]
}

/** What a soil's ties have, as multiples of their modulus at its points. */
export interface TieRatios {
  /** The modulus across a face; that differs in an anisotropic soil. */
  across(slot: number, normal: number[]): number
  /** 12 / t³ times the bending stiffness of a plate of thickness t. */
  bending(slot: number, thickness: number): number
}

/** Adds up the terms of a row. */
class Sum {
  private readonly values: Float64Array
  private readonly isUsed: Uint8Array
  private slots: number[] = []

  constructor(size: number) {
    this.values = new Float64Array(size)
    this.isUsed = new Uint8Array(size)
  }

  readonly add: Terms = (slot, weight) => {
    if (!this.isUsed[slot]) this.slots.push(slot)
    this.isUsed[slot] = 1
    this.values[slot] += weight
  }

  /** Passes on all that is more than rounding, and starts again. */
  drain(take: Terms): void {
    const { values, isUsed, slots } = this
    const least = 1e-14 * slots.reduce((most, slot) => Math.max(most, Math.abs(values[slot])), 0)
    for (const slot of slots) {
      if (Math.abs(values[slot]) > least) take(slot, values[slot])
      values[slot] = isUsed[slot] = 0
    }
    this.slots = []
  }
}

/** For each axis, ∇f = (1/V) Σ f̂ A at the irregular points, in their order, as if nothing held the surface. */
export function gradientRows(scheme: Scheme): Entries[] {
  const { grid, cells } = scheme.body
  const sums = grid.counts.map(() => new Sum(grid.size))
  const rows = grid.counts.map(() => new Entries())
  scheme.irregular.forEach((slot, row) => {
    const volume = figureOf(cells, slot).size * grid.spacing
    for (const side of sidesOf(cells, slot)) {
      const { normal, size } = side
      scheme.addValue(slot, side, size / volume, (column, weight) => {
        for (let axis = 0; axis < sums.length; axis++)
          if (normal[axis] !== 0) sums[axis].add(column, normal[axis] * weight)
      })
    }
    sums.forEach((sum, axis) => {
      // A row must be there even if it is zero, as it overwrites what the stencil has given.
      rows[axis].add(row, slot, 0)
      sum.drain((column, weight) => rows[axis].add(row, column, weight))
    })
  })
  return rows
}

/** What the supports change in those rows of a field: on a held facet f̂ is the held value. */
export function heldGradientRows(surface: Surface, field: number, first: number): Entries[] {
  const { body, irregular } = surface.schemes[field]
  const rows = body.grid.counts.map(() => new Entries())
  const rowOf = new Map(Array.from(irregular, (slot, row) => [slot, row]))
  surface.facets.forEach(({ slot, size, normal }, facet) => {
    const row = rowOf.get(slot)!
    surface.addJump(field, facet, size / (figureOf(body.cells, slot).size * body.grid.spacing), (entry, weight) =>
      rows.forEach((entries, axis) => normal[axis] !== 0 && entries.add(row, entry - first, normal[axis] * weight)),
    )
  })
  return rows
}

/** A tie is as stiff as this many spacings of the soil on each side of an interface, and of the soil on a support. */
const [TIE_LENGTH, HELD_TIE_LENGTH] = [0.5, Number(process.env.HT ?? 1)]

/** A thin point is the mean of a parabola between its faces, which has a third of their distance for its length. */
function complianceOf(
  scheme: Scheme,
  ratios: TieRatios,
  slot: number,
  side: Pick<Side, 'normal' | 'centre' | 'size'>,
  length: number,
): number {
  const { fit, figure } = scheme.traces.of(slot)
  const depth = fit ? length : depthOf(figure, side) / 3
  return (depth * scheme.body.grid.spacing ** 2) / (side.size * ratios.across(slot, side.normal))
}

/** The family of a thin point shows only its bending, so its bonds get the stiffness of a plate. */
function addBending(scheme: Scheme, ratios: TieRatios, slot: number, sum: Sum, push: (spring: Spring) => void): void {
  const { grid, cells, soil } = scheme.body
  const { dimension, spacing } = grid
  const trace = scheme.traces.of(slot)
  const members = scheme.families.of(slot, TRACE_RADIUS).slice(1)
  const faces = sidesOf(cells, slot).reduce(
    (area, { other, size }) => area + (soil[other] === soil[slot] ? 0 : size),
    0,
  )
  const thickness = Math.min(1, (2 * trace.figure.size) / faces)
  const lengths = members.map(({ figure, steps }) =>
    Math.hypot(...monomials(dimension, trace.figure, figure, steps).slice(0, dimension)),
  )
  // For a curvature k along one direction, Σ z² is k² Σ ξ⁴ / 4; over a disc of bonds the mean of cos⁴ is 3/8.
  const fourth =
    Math.max(
      2,
      lengths.reduce((total, length) => total + length ** 4, 0),
    ) * (dimension === 3 ? 3 / 8 : 1)
  const stiffness = (trace.figure.size * ratios.bending(slot, thickness)) / (3 * fourth * spacing ** 2)
  for (const { slot: member, figure, steps } of members) {
    sum.add(member, 1)
    addTrace(trace, dimension, figure, steps, -1, sum.add)
    push({ slots: [slot, slot], compliances: [1 / stiffness, 0] })
  }
}

/** The ties ½ k |trace₁ − trace₂|² on the faces between soils, and the bonds of thin points. */
export function tieRows(scheme: Scheme, ratios: TieRatios): SpringRows {
  const { grid, cells, soil } = scheme.body
  const [entries, sum] = [new Entries(), new Sum(grid.size)]
  const springs: Spring[] = []
  const push = (spring: Spring): void => {
    sum.drain((column, weight) => entries.add(springs.length, column, weight))
    springs.push(spring)
  }
  for (const slot of scheme.irregular) {
    for (const side of cells.sides.get(slot) ?? []) {
      const { other, span } = side
      if (other < slot || soil[other] < 0 || soil[other] === soil[slot]) continue
      scheme.addOwnTrace(slot, side, 1, sum.add)
      scheme.addOtherTrace(side, -1, sum.add)
      const beyond = { ...side, centre: side.centre.map((x, axis) => x - span[axis]) }
      push({
        slots: [slot, other],
        compliances: [
          complianceOf(scheme, ratios, slot, side, TIE_LENGTH),
          complianceOf(scheme, ratios, other, beyond, TIE_LENGTH),
        ],
      })
    }
    if (!scheme.traces.of(slot).fit) addBending(scheme, ratios, slot, sum, push)
  }
  return { entries, springs }
}

/** The ties ½ k |held value − trace|² of a field on some facets, which ascend with their slots. */
export function heldTieRows(
  surface: Surface,
  field: number,
  first: number,
  facets: number[],
  ratios: TieRatios,
): SpringRows {
  const entries = new Entries()
  const springs = facets.map((index, row): Spring => {
    const facet = surface.facets[index]
    surface.addJump(field, index, 1, (entry, weight) => entries.add(row, entry - first, weight))
    const compliance = complianceOf(surface.schemes[field], ratios, facet.slot, facet, HELD_TIE_LENGTH)
    return { slots: [facet.slot, facet.slot], compliances: [compliance, 0] }
  })
  return { entries, springs }
}
