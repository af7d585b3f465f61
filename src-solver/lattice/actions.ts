import { GRAVITY } from '../materials/weight.ts'
import { refuse } from '../values/problems.ts'
import type { Condition, Model } from '../model/schema.ts'
import { middleOf, type Body } from './body.ts'
import type { Patch } from './boundaries.ts'
import { directionOf } from './directions.ts'
import { isLoad } from './supports.ts'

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
  const heightOf = (facet: number): number => middleOf(body.grid, body.facets[facet])[1]
  const atRest = (facet: number): number => hydrostaticPressure(model, heightOf(facet))
  const isWet = (facet: number): boolean => wet.region[body.facets[facet].slot] >= 0
  const drain = (on: string): Action['condition'] => ({ type: 'drained', on, value: 0, datum: 'hydrostatic' })

  const actions = model.stages[stage].conditions.flatMap((condition, source): Action[] => {
    const patch = patches.get(condition.on)!
    if (condition.type === 'water') {
      const { on, level } = condition
      const submerged = patch.filter((facet) => heightOf(facet) < level)
      const weight = model.fluid.density * GRAVITY
      const pressure = (facet: number): number => weight * (level - heightOf(facet))
      const excess = weight * (level - (model.waterTable ?? level))
      return [
        { condition: { type: 'pressure', on, value: 0 }, source, patch: submerged, surcharge: pressure },
        { condition: drain(on), source, patch: submerged.filter(isWet), surcharge: () => excess },
      ]
    }
    if (condition.type !== 'drained' && condition.type !== 'flux') return [{ condition, source, patch }]
    if (condition.type === 'flux' && condition.value !== 0 && !patch.some(isWet)) {
      refuse(
        `stages.${stage}.conditions.${source}`,
        `"${condition.on}" is above the water table, where no water flows; remove the inflow`,
      )
    }
    const atmospheric = condition.type === 'drained' && condition.datum === 'atmospheric'
    return [
      { condition, source, patch: patch.filter(isWet), surcharge: atmospheric ? (facet) => -atRest(facet) : undefined },
    ]
  })
  const claimed = new Set(
    actions.flatMap(({ condition, patch }) => (['drained', 'flux'].includes(condition.type) ? patch : [])),
  )
  /** A table that lies in the ground's surface drains it too, unless a condition says otherwise. */
  const isOnTable = (facet: number): boolean =>
    body.facets[facet].direction === directionOf(1, 1) &&
    isWet(facet) &&
    Math.abs(heightOf(facet) - (model.waterTable ?? Infinity)) <= body.grid.spacing / 2 &&
    !claimed.has(facet)
  const table = [...wet.facets.keys()].filter((facet) => facet >= body.facets.length || isOnTable(facet))
  if (table.length === 0) return actions
  // Where the ground lies a little below the table, the film of water on it has its weight.
  const held = new Set(actions.flatMap(({ condition, patch }) => (isLoad(condition) ? [] : patch)))
  const film = table.filter((facet) => facet < body.facets.length && atRest(facet) > 0 && !held.has(facet))
  return [
    ...actions,
    { condition: drain(''), source: -1, patch: table },
    { condition: { type: 'pressure', on: '', value: 0 }, source: -1, patch: film, surcharge: atRest },
  ]
}
