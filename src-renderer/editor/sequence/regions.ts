/** Regions against stages. A region is "on" while its soil is there, or for a void while it is dug. Stage −1 is the start. */
import { stageThat } from '../../../src-solver/model/construction.ts'
import type { Model } from '../../../src-solver/model/schema.ts'
import type { Draft } from '../draft/draft.ts'
import { refersTo, referenceTo } from '../draft/items.ts'

/** The first stage in which a region is on, and the first after that in which it is off. */
export type Life = [from: number, until: number]

export function lifeOf(model: Pick<Model, 'regions' | 'stages'>, region: number): Life {
  const [placed, dug] = (['place', 'dig'] as const).map((action) => stageThat(model, action, region))
  return model.regions[region].material === null ? [dug, Infinity] : [placed, dug < 0 ? Infinity : dug]
}

/** After a switch in one stage. Undefined where the region would then be on in none, which a model cannot say. */
export function switched([from, until]: Life, stage: number, stages: number, isVoid: boolean): Life | undefined {
  if (stage < from) return [stage, until]
  if (stage >= until) return [from, stage + 1 < stages ? stage + 1 : Infinity]
  if (stage > from && !isVoid) return [from, stage]
  return stage + 1 < Math.min(until, stages) ? [stage + 1, until] : undefined
}

export function setLife(draft: Draft, region: number, [from, until]: Life): void {
  const events = draft.regions[region].material === null ? { place: -1, dig: from } : { place: from, dig: until }
  for (const [index, stage] of draft.stages.entries()) {
    for (const action of ['place', 'dig'] as const) {
      const isListed = stage[action]?.some((reference) => refersTo(draft, reference, region)) ?? false
      if (isListed === (events[action] === index)) continue
      const others = stage[action]?.filter((reference) => !refersTo(draft, reference, region)) ?? []
      if (!isListed) others.push(referenceTo(draft, region))
      stage[action] = others.length > 0 ? others : undefined
    }
  }
}
