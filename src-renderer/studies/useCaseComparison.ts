import { computed, ref, watch, type ComputedRef, type WritableComputedRef } from 'vue'
import { useRouter } from 'vue-router'
import { isFinished } from '../../src-main/shared/studies/study.ts'
import type { StudyDetail } from '../../src-main/shared/api/studies.ts'
import { compareRoute, FEWEST_RUNS, MOST_RUNS } from '../runs/compare-route.ts'
import { useSettings } from '../results/view/useSettings.ts'

export interface CaseComparison {
  /** The numbers of the ticked cases. A study that fits in one comparison starts with all. */
  ticked: WritableComputedRef<number[]>
  /** The runs to compare; empty if they are too few or too many. */
  ids: ComputedRef<string[]>
  open(): void
}

/** A study that comes with a view opens it when its last case ends, if the user is there to see that. */
export function useCaseComparison(study: () => StudyDetail | undefined): CaseComparison {
  const router = useRouter()
  const chosen = ref<number[]>()
  const cases = computed(() => study()?.cases ?? [])
  const ticked = computed({
    get: () => chosen.value ?? (cases.value.length > MOST_RUNS ? [] : cases.value.map(({ number }) => number)),
    set: (numbers) => (chosen.value = numbers),
  })
  const ids = computed(() => {
    const runs = cases.value.flatMap(({ number, run }) =>
      run?.frameCount && ticked.value.includes(number) ? run.id : [],
    )
    return runs.length < FEWEST_RUNS || runs.length > MOST_RUNS ? [] : runs
  })

  function open(): void {
    const view = study()?.view
    if (view)
      Object.assign(useSettings(String(ids.value)), {
        quantity: view.quantity,
        range: view.trimmed ? 'trimmed' : 'frame',
        clock: view.clock.column,
        moment: view.clock.value,
      })
    void router.push(compareRoute(ids.value))
  }

  watch(
    () => study() && isFinished(study()!),
    (finished, before) => finished && before === false && study()!.view && ids.value.length > 0 && open(),
  )
  return { ticked, ids, open }
}
