import { GRAVITY } from '../materials/soil.ts'
import type { Condition, Model } from '../model/schema.ts'
import type { Body } from './body.ts'
import { placeOf, type Patch } from './boundaries.ts'

/** A condition, or a part of one, on the facets of one stage. */
export interface Action {
  condition: Exclude<Condition, { type: 'water' }>
  /** Its place among the stage's conditions; −1 for the water table. */
  source: number
  patch: Patch
  /** A pressure that standing water or the choice of datum adds to its value on a facet. No curve scales it. */
  surcharge?: (facet: number) => number
}

/** The pore pressure at rest at a height. */
export function hydrostaticPressure({ waterTable, fluid }: Model, y: number): number {
  return waterTable === undefined ? 0 : fluid.density * GRAVITY * Math.max(0, waterTable - y)
}

/** A stage's conditions on its facets. Drains hold the excess over the hydrostatic pressure, and act on wet soil only. */
export function findActions(model: Model, stage: number, body: Body, wet: Body, patches: Map<string, Patch>): Action[] {
  const heightOf = (facet: number): number => placeOf(body, body.facets[facet])[1]
  const atRest = (facet: number): number => hydrostaticPressure(model, heightOf(facet))
  const isWet = ({ facet }: Patch[number]): boolean => wet.region[body.facets[facet].slot] >= 0
  const drain = (on: string): Action['condition'] => ({ type: 'drained', on, value: 0, datum: 'hydrostatic' })

  const actions = model.stages[stage].conditions.flatMap((condition, source): Action[] => {
    const patch = patches.get(condition.on)!
    if (condition.type === 'water') {
      const { on, level } = condition
      const submerged = patch.filter(({ facet }) => heightOf(facet) < level)
      const weight = model.fluid.density * GRAVITY
      const pressure = (facet: number): number => weight * (level - heightOf(facet))
      const excess = weight * (level - (model.waterTable ?? level))
      return [
        { condition: { type: 'pressure', on, value: 0 }, source, patch: submerged, surcharge: pressure },
        { condition: drain(on), source, patch: submerged.filter(isWet), surcharge: () => excess },
      ]
    }
    if (condition.type !== 'drained' && condition.type !== 'flux') return [{ condition, source, patch }]
    const atmospheric = condition.type === 'drained' && condition.datum === 'atmospheric'
    return [
      { condition, source, patch: patch.filter(isWet), surcharge: atmospheric ? (facet) => -atRest(facet) : undefined },
    ]
  })
  const table = wet.facets.flatMap(({ across }, facet) =>
    facet < body.facets.length || across ? [] : { facet, share: 1 },
  )
  return table.length === 0 ? actions : [...actions, { condition: drain(''), source: -1, patch: table }]
}
