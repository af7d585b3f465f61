import type { Address } from '../kernels/load.ts'
import { shareSurface, type SurfaceShare } from '../lattice/surface.ts'
import { isLoad } from '../lattice/supports.ts'
import { AXES, type Condition, type Model } from '../model/schema.ts'
import type { Domain, Layout } from '../operators/domain.ts'
import { timeFactor } from './held.ts'
import type { Plan } from './plan.ts'

/** One load at its curve's value 1: the force, or the inflow, that it puts on entries of a vector, per cell volume. */
export interface LoadPattern {
  condition: number
  entries: Int32Array
  amounts: Float64Array
}

/** The force that a load puts on a field through one share of a facet with the given normal, per facet area. */
function amountOf(condition: Condition, field: number, normal: number[], { axis, value }: SurfaceShare): number {
  const area = normal[axis] * value
  const along = axis === field ? value : 0
  if (condition.type === 'flux') return condition.value * area
  if (condition.type === 'pressure') return -condition.value * along
  if (condition.type !== 'traction') return 0
  // The normal part acts as a pressure does, which keeps it in balance with a uniform stress on stair steps.
  const traction = AXES.map((name) => condition[name] ?? 0)
  const normalPart = traction.reduce((sum, t, c) => sum + t * normal[c], 0)
  return normalPart * along + (traction[field] - normalPart * normal[field]) * area
}

export function findLoadPatterns({ model, body, patches, stages }: Plan, stage: number, layout: Layout): LoadPattern[] {
  const { supports, families } = stages[stage]
  const { dimension, spacing } = body.grid
  const shares: SurfaceShare[][][] = []
  return model.stages[stage].conditions.flatMap((condition, index) => {
    if (!isLoad(condition)) return []
    const amounts = new Map<number, number>()
    for (const field of condition.type === 'flux' ? [dimension] : [0, 1, 2].slice(0, dimension)) {
      shares[field] ??= shareSurface(body, supports, families[field], field)
      for (const { facet, share } of patches.get(condition.on)!) {
        for (const part of shares[field][facet]) {
          const amount = (share * amountOf(condition, field, body.facets[facet].normal, part)) / spacing
          const entry = field * layout.stride + part.index + (part.held ? layout.heldStart : 0)
          if (amount !== 0) amounts.set(entry, (amounts.get(entry) ?? 0) + amount)
        }
      }
    }
    return { condition: index, entries: Int32Array.from(amounts.keys()), amounts: Float64Array.from(amounts.values()) }
  })
}

/** The loads of a stage, as one thread applies them. */
export class Loads {
  /** A vector of the loads at the time last set. */
  readonly vector: Address
  private readonly values: Float64Array
  private readonly patterns: (LoadPattern & { factor: (time: number) => number })[]

  constructor(domain: Domain, model: Model, conditions: Condition[], patterns: LoadPattern[]) {
    const mine = new Uint8Array(domain.stride)
    for (const { start, end } of [...domain.core, ...domain.held]) mine.fill(1, start, end)
    this.vector = domain.vector(8)
    this.values = domain.view(this.vector, domain.fields.length)
    this.patterns = patterns.map(({ condition, entries, amounts }) => ({
      condition,
      factor: timeFactor(model, conditions[condition]),
      entries: entries.filter((entry) => mine[entry % domain.stride]),
      amounts: amounts.filter((_, i) => mine[entries[i] % domain.stride]),
    }))
  }

  set(time: number): void {
    const { values } = this
    for (const { entries } of this.patterns) for (const entry of entries) values[entry] = 0
    for (const { entries, amounts, factor } of this.patterns) {
      const scale = factor(time)
      for (let i = 0; i < entries.length; i++) values[entries[i]] += scale * amounts[i]
    }
  }
}
