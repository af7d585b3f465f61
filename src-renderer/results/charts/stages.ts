/** The stages that a tab has something to say about. */
import type { Model, Stage } from '../../../src-solver/model/schema.ts'
import { shakingOf } from '../../../src-solver/model/shaking.ts'

export type Suits = (model: Model, stage: Stage) => boolean

export const shakes: Suits = (model, stage) => shakingOf(model, stage) !== undefined
export const consolidates: Suits = (_, { type }) => type === 'consolidation'

export function suitedStages(model: Model, suits: Suits): number[] {
  return model.stages.flatMap((stage, index) => (suits(model, stage) ? index : []))
}

/** `chosen` if it suits; else undefined, which stands for the last that does. */
export function ifSuited(model: Model, suits: Suits, chosen?: number): number | undefined {
  return suitedStages(model, suits).find((index) => index === chosen)
}
