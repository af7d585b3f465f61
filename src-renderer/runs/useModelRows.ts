import { computed, type ComputedRef } from 'vue'
import { modelRows, type ModelRow } from '../../src-main/shared/summaries/model-rows.ts'
import type { Model } from '../../src-solver/model/schema.ts'
import { useLatestOf } from '../api/useLatest.ts'
import { writtenModel } from '../launch/written.ts'

/** What differs between the models of runs, in the units that they were written in. Undefined until all have come. */
export function useModelRows(ids: string[], models: () => Model[]): ComputedRef<ModelRow[] | undefined> {
  const { result: written, error } = useLatestOf(
    () => ids,
    () => Promise.all(ids.map(writtenModel)),
  )
  // A run's model never changes.
  return computed((known) => {
    const isReady = models().length === ids.length && (written.value || error.value)
    return known ?? (isReady ? modelRows(models(), written.value) : undefined)
  })
}
