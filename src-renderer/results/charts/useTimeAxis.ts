import { computed, type ComputedRef } from 'vue'
import { withoutRoundOff, type ReadyChart } from '../../../src-main/shared/histories/histories.ts'
import { historyAxis } from '../../../src-main/shared/histories/time-axis.ts'
import { valueAt } from '../view/clock.ts'
import type { ShownRun } from '../view/useRunData.ts'
import { useView } from '../view/useView.ts'
import { inStage, modelReached, stageSpan } from '../../../src-main/shared/histories/stages.ts'

export interface TimeAxis {
  /** The runs, with the rows of the chosen stage only, and without round-off. */
  staged: ComputedRef<ShownRun[]>
  /** The time of each run's picture. */
  times: ComputedRef<number[]>
  /** The same from the start of the chosen stage. */
  cursors: ComputedRef<number[]>
  /** The same as marks on this axis. */
  marks: ComputedRef<number[][]>
  /** Puts a chart of `staged` histories on this axis. */
  timed(card: ReadyChart): ReadyChart
  /** Sets the clock to what the first run has at a place on this axis. */
  seek(place: number): void
  /** The same for a time of the run. */
  seekTime(time: number): void
}

/** The time axis that the user has chosen for the charts. */
export function useTimeAxis(): TimeAxis {
  const { runs, settings, scene, playback } = useView()
  const models = computed(() =>
    runs.value.map(({ detail, history }) =>
      settings.stage === undefined ? modelReached(detail, history) : detail.model,
    ),
  )
  const starts = computed(() => models.value.map((model) => stageSpan(model, settings.stage)[0]))
  const axis = computed(() => historyAxis(models.value, settings.stage, settings.logTime))
  const times = computed(
    () => scene.value?.moments.map(({ frame }, i) => runs.value[i].detail.frames[frame].time) ?? [],
  )
  const cursors = computed(() => times.value.map((time, i) => time - starts.value[i]))
  function seekTime(time: number): void {
    const value = valueAt(runs.value[0].history, settings.clock, time)
    playback.seek(Math.min(...(settings.clock === 'time' ? playback.stops.value.slice(-1) : []), value))
  }
  return {
    staged: computed(() =>
      runs.value.map((run) => ({
        ...run,
        history: withoutRoundOff(inStage(run.history, run.detail.model, settings.stage), run.detail),
      })),
    ),
    times,
    cursors,
    marks: computed(() => cursors.value.map((time) => [axis.value.placeOf(time)])),
    timed: (card) => ({ ...card, id: `${card.id} in ${settings.stage ?? 'all'}`, chart: axis.value.chart(card.chart) }),
    seek: (place) => seekTime(starts.value[0] + axis.value.timeAt(place)),
    seekTime,
  }
}
