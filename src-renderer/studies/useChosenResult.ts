import { computed, ref, type ComputedRef, type WritableComputedRef } from 'vue'
import { columnTitle } from '../../src-main/shared/histories/histories.ts'
import type { StudyDetail, StudyResults } from '../../src-main/shared/api/studies.ts'
import type { Column } from '../../src-solver/protocol.ts'
import { measureTitles, type Measure } from '../../src-main/shared/summaries/study-plot.ts'

type Options<Value> = ComputedRef<{ value: Value; label: string }[]>

export interface ChosenResult {
  column: ComputedRef<Column | undefined>
  name: WritableComputedRef<string>
  measure: WritableComputedRef<Measure>
  names: Options<string>
  measures: Options<Measure>
}

/** The history and the measure of it that a study's screen shows. Until the user chooses, one with a reference leads. */
export function useChosenResult(
  study: () => StudyDetail | undefined,
  results: () => StudyResults | undefined,
): ChosenResult {
  const [chosenName, chosenMeasure] = [ref<string>(), ref<Measure>()]
  const columns = computed(() => results()?.columns ?? [])
  // A static stage's share stands in place of its time.
  const has = (name: string, measure: Measure): boolean =>
    !!results()?.measures.some((found) => typeof found[name]?.[measure] === 'number') &&
    !(measure === 'peakTime' && has(name, 'peakShare'))
  const column = computed(
    () =>
      columns.value.find(({ name }) => name === chosenName.value) ??
      columns.value.find(({ name }) => has(name, 'error')) ??
      columns.value.find(({ name }) => name.endsWith('.uy')) ??
      columns.value[0],
  )
  const name = computed({ get: () => column.value?.name ?? '', set: (value) => (chosenName.value = value) })
  const measures = computed(() =>
    Object.entries(study() ? measureTitles(study()!) : {})
      .map(([value, label]) => ({ value: value as Measure, label }))
      .filter(({ value }) => has(name.value, value)),
  )
  const usual = computed((): Measure => {
    const finished = results()?.measures.flatMap((found) => found[name.value] ?? []) ?? []
    return study()?.check ? 'difference' : finished.every(({ error }) => error !== null) ? 'error' : 'peak'
  })
  const measure = computed({
    get: () => [chosenMeasure.value, usual.value].find((wanted) => wanted && has(name.value, wanted)) ?? 'peak',
    set: (value) => (chosenMeasure.value = value),
  })
  const names = computed(() => columns.value.map((found) => ({ value: found.name, label: columnTitle(found) })))
  return { column, name, measure, names, measures }
}
