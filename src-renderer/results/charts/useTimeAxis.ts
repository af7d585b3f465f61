import { max } from 'd3-array'
import { computed, type ComputedRef } from 'vue'
import type { ReadyChart } from '../../../src-main/shared/histories/histories.ts'
import { valueAt } from '../view/clock.ts'
import type { ShownRun } from '../view/useRunData.ts'
import { useView } from '../view/useView.ts'
import { inStage, overTime, stageSpan } from '../../../src-main/shared/histories/stages.ts'

export interface TimeAxis {
  /** The runs, with the rows of the chosen stage only. */
  staged: ComputedRef<ShownRun[]>
  /** The time of each run's picture. */
  times: ComputedRef<number[]>
  /** The same on this axis. */
  cursors: ComputedRef<number[]>
  /** Puts a chart of `staged` histories on this axis. */
  timed(card: ReadyChart): ReadyChart
  /** Sets the clock to what the first run has at a time on this axis. */
  seek(time: number): void
}

/** The time axis that the user has chosen for the charts. */
export function useTimeAxis(): TimeAxis {
  const { runs, settings, scene, playback } = useView()
  const spans = computed(() => runs.value.map(({ detail }) => stageSpan(detail.model, settings.stage)))
  const times = computed(
    () => scene.value?.moments.map(({ frame }, i) => runs.value[i].detail.frames[frame].time) ?? [],
  )
  return {
    staged: computed(() =>
      runs.value.map((run) => ({ ...run, history: inStage(run.history, run.detail.model, settings.stage) })),
    ),
    times,
    cursors: computed(() => times.value.map((time, i) => time - spans.value[i][0])),
    timed(card) {
      const duration = max(spans.value, ([start, end]) => end - start)!
      const label = settings.stage === undefined ? 'Time' : 'Time in the stage'
      const chart = overTime(card.chart, duration, settings.logTime, label)
      return { ...card, id: `${card.id} in ${settings.stage ?? 'all'}`, chart }
    },
    seek(time) {
      const value = valueAt(runs.value[0].history, settings.clock, spans.value[0][0] + time)
      playback.seek(Math.min(...(settings.clock === 'time' ? playback.stops.value.slice(-1) : []), value))
    },
  }
}
