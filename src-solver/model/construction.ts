import type { Model } from './schema.ts'

/** What a region is in a stage: soil, a void, or not there yet. */
export type RegionState = 'soil' | 'void' | 'absent'

/** The place in `regions` of a region given by name or by number; −1 if there is none. */
export function regionIndex(model: Pick<Model, 'regions'>, reference: string | number): number {
  if (typeof reference === 'number') return reference < model.regions.length ? reference : -1
  return model.regions.findIndex(({ name }) => name === reference)
}

/** The first stage that places or digs a region; −1 if none does. */
export function stageThat(model: Pick<Model, 'regions' | 'stages'>, action: 'place' | 'dig', region: number): number {
  return model.stages.findIndex((stage) => stage[action].some((reference) => regionIndex(model, reference) === region))
}

/** The state of each region during a stage; stage −1 is the initial state. */
export function regionStates(model: Pick<Model, 'regions' | 'stages'>, stage: number): RegionState[] {
  return model.regions.map(({ material }, region) => {
    const [placed, dug] = (['place', 'dig'] as const).map((action) => stageThat(model, action, region))
    if (placed > stage) return 'absent'
    if (dug >= 0 && dug <= stage) return 'void'
    if (material !== null) return 'soil'
    return dug >= 0 ? 'absent' : 'void'
  })
}
