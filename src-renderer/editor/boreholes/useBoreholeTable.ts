import { produce } from 'immer'
import { computed, type ComputedRef, type Ref } from 'vue'
import type { BoreholeChoices, BoreholeTable } from '../../../src-main/shared/api/boreholes.ts'
import { checkBoreholes } from '../../../src-solver/model/boreholes/checks.ts'
import { boreholes as schema } from '../../../src-solver/model/boreholes/schema.ts'
import { dimensionOf } from '../../../src-solver/model/schema.ts'
import type { Problem } from '../../../src-solver/values/problems.ts'
import { api, json, problemsOf } from '../../api/client.ts'
import { useLatest } from '../../api/useLatest.ts'
import { useEditor } from '../document/store.ts'
import type { Draft } from '../draft/draft.ts'
import { applyBoreholes, type Placing } from './apply.ts'

export interface Outcome {
  table: BoreholeTable
  /** The model as it would be. */
  draft: Draft
  remarks: string[]
  /** What the user will have to mend in the boreholes' form. */
  faults: Problem[]
}

export interface TableState {
  outcome: ComputedRef<Outcome | undefined>
  refusal: ComputedRef<Problem | undefined>
  busy: Ref<boolean>
}

/** Reads pasted text or a file as it changes, and tries it on the open model. */
export function useBoreholeTable(
  source: () => string | File,
  choices: Ref<BoreholeChoices>,
  placing: Ref<Placing>,
): TableState {
  const editor = useEditor()
  const isEmpty = (given: string | File): boolean => typeof given === 'string' && given.trim() === ''
  const { result, error, busy } = useLatest(
    () => ({ body: source(), ...choices.value }),
    async ({ body, ...chosen }) => {
      if (isEmpty(body)) return undefined
      const query = { name: typeof body === 'string' ? 'The table' : body.name, ...chosen }
      return (await json(api.imports.boreholes.$post({ query }, { init: { body } }))) as BoreholeTable
    },
  )
  const outcome = computed((): Outcome | undefined => {
    const table = result.value
    if (!table || error.value) return undefined
    const remarks = [...table.remarks]
    const draft = produce(
      editor.draft,
      (changing) => void remarks.unshift(...applyBoreholes(changing, table, placing.value)),
    )
    const { data } = schema.safeParse(draft.boreholes)
    return { table, draft, remarks, faults: data ? [...checkBoreholes(data, dimensionOf(draft))] : [] }
  })
  return { outcome, refusal: computed(() => (error.value ? problemsOf(error.value)[0] : undefined)), busy }
}
