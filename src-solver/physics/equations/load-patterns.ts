import type { StagePlan } from '../../analysis/plan.ts'
import type { Dashpot } from '../ground/dashpots.ts'
import type { Action } from '../../lattice/actions.ts'
import { amountOf } from '../../lattice/supports.ts'
import { shareSurface, type SurfaceShare } from '../../lattice/surface.ts'
import { AXES, type Condition } from '../../model/schema.ts'
import type { Layout } from '../../operators/domain.ts'

/** One load at its curve's value 1: the force, or the inflow, that it puts on entries of a vector, per cell volume. */
export interface LoadPattern {
  /** Its boundary, and its course in time. */
  condition: Condition
  entries: Int32Array
  amounts: Float64Array
  /** For a pressure that follows its face: each amount's point, and the axis of the surface vector that it is part of. */
  following?: { slots: Int32Array; axes: Int32Array }
}

/** The shares of each field's surface vectors, found when first asked for. */
export function surfaceShares({ body, wet, supports, families }: StagePlan): (field: number) => SurfaceShare[][] {
  const found: SurfaceShare[][][] = []
  return (field) =>
    (found[field] ??= shareSurface(field < body.grid.dimension ? body : wet, supports, families[field], field))
}

/** The force that a traction puts on a component through one share of a facet, per facet area. */
function tractionOn(condition: Condition, field: number, normal: number[], { axis, value }: SurfaceShare): number {
  // The normal part acts as a pressure does, which keeps it in balance with a uniform stress on stair steps.
  const normalPart = AXES.reduce((sum, _, c) => sum + amountOf(condition, c) * normal[c], 0)
  const shearPart = amountOf(condition, field) - normalPart * normal[field]
  return ((axis === field ? normalPart : 0) + shearPart * normal[axis]) * value
}

class PatternBuilder {
  private readonly parts = new Map<number, { entry: number; slot: number; axis: number; amount: number }>()

  add(entry: number, amount: number, slot = 0, axis = 0): void {
    if (amount === 0) return
    const part = this.parts.get(3 * entry + axis)
    if (part) part.amount += amount
    else this.parts.set(3 * entry + axis, { entry, slot, axis, amount })
  }

  build(condition: Condition, follows = false): LoadPattern[] {
    const parts = [...this.parts.values()]
    const list = (key: 'entry' | 'slot' | 'axis'): Int32Array => Int32Array.from(parts, (part) => part[key])
    const following = follows ? { slots: list('slot'), axes: list('axis') } : undefined
    const amounts = Float64Array.from(parts, ({ amount }) => amount)
    return parts.length > 0 ? [{ condition, entries: list('entry'), amounts, following }] : []
  }
}

/** The patterns of a stage's loads. With `finite`, a pressure q gives the force −q J F⁻ᵀ b. */
export function findLoadPatterns(
  { body, actions }: StagePlan,
  sharesOf: (field: number) => SurfaceShare[][],
  dashpots: Dashpot[],
  { stride, heldStart }: Layout,
  finite: boolean,
): LoadPattern[] {
  const { dimension, spacing } = body.grid
  const components = [0, 1, 2].slice(0, dimension)

  function onSurface({ condition, patch, surcharge }: Action): LoadPattern[] {
    const builder = new PatternBuilder()
    const follows = finite && condition.type === 'pressure'
    for (const field of condition.type === 'flux' ? [dimension] : components) {
      for (const { facet, share } of patch) {
        const { normal } = body.facets[facet]
        const value = (share * (amountOf(condition, field) + (surcharge?.(facet) ?? 0))) / spacing
        for (const part of sharesOf(field)[facet]) {
          const entry = field * stride + part.index + (part.held ? heldStart : 0)
          if (condition.type === 'traction')
            builder.add(entry, (share * tractionOn(condition, field, normal, part)) / spacing)
          else if (condition.type === 'flux') builder.add(entry, value * normal[part.axis] * part.value)
          else if (follows)
            builder.add(entry, -value * part.value, part.held ? body.facets[part.index].slot : part.index, part.axis)
          else if (part.axis === field) builder.add(entry, -value * part.value)
        }
      }
    }
    return builder.build(condition, follows)
  }

  /** The wave that comes up through a compliant base. */
  function fromOutcrop({ condition }: Action, index: number): LoadPattern[] {
    const builder = new PatternBuilder()
    for (const { action, field, impedance, areas } of dashpots) {
      if (action !== index) continue
      for (const [slot, area] of areas)
        builder.add(field * stride + slot, impedance * area * amountOf(condition, field))
    }
    return builder.build(condition)
  }

  return actions.flatMap((action, index) => {
    if (action.condition.type === 'compliant') return fromOutcrop(action, index)
    return ['pressure', 'traction', 'flux'].includes(action.condition.type) ? onSurface(action) : []
  })
}
