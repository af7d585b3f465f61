import type { RunDetail } from '../../src-main/shared/api/types.ts'
import type { Model } from '../../src-solver/model/schema.ts'

export function stageName({ stages }: Model, index: number): string {
  return stages[index].name || `Stage ${index + 1}`
}

/** The places in a run from which another can start, for a list. */
export function stageEndOptions({ model, stageEnds }: RunDetail): { value: number; label: string }[] {
  return stageEnds.map((value) => ({ value, label: `The end of “${stageName(model, value)}”` }))
}
