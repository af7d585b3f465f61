import { computed, type ComputedRef } from 'vue'
import type { RunSummary } from '../../src-main/shared/api/types.ts'
import type { Model, ModelFile } from '../../src-solver/model/schema.ts'
import { api, json } from '../api/client.ts'
import { useLatestOf } from '../api/useLatest.ts'
import { writtenModel } from '../launch/written.ts'
import { describeValue } from '../../src-main/shared/summaries/run-labels.ts'
import { modelRows } from '../../src-main/shared/summaries/model-rows.ts'

/** Each of these costs two requests; a search brings older runs among them. */
const MOST_RUNS = 60
const MOST_VALUES = 3

/** For runs that share a name, what differs in their models, by id: "G = 0.1, Spacing = 0.25 m". */
export function useVariations(runs: () => RunSummary[]): ComputedRef<Map<string, string>> {
  const models = new Map<string, { model: Model; written: ModelFile }>()

  async function describe(ids: string[]): Promise<[string, string][]> {
    for (const id of ids) {
      if (models.has(id)) continue
      const [{ model }, written] = await Promise.all([json(api.runs[':id'].$get({ param: { id } })), writtenModel(id)])
      models.set(id, { model, written })
    }
    const rows = modelRows(
      ids.map((id) => models.get(id)!.model),
      ids.map((id) => models.get(id)!.written),
    )
    const more = rows.length > MOST_VALUES ? [`and ${rows.length - MOST_VALUES} more`] : []
    return ids.map((id, run) => [
      id,
      [...rows.slice(0, MOST_VALUES).map((row) => describeValue(row, run)), ...more].join(', '),
    ])
  }

  const { result } = useLatestOf(
    () => {
      const namesakes = [...Map.groupBy(runs().slice(0, MOST_RUNS), ({ name }) => name).values()]
      return namesakes.filter(({ length }) => length > 1).map((group) => group.map(({ id }) => id))
    },
    (groups) => Promise.all(groups.map(describe)),
  )
  return computed(() => new Map(result.value?.flat()))
}
