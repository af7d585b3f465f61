/** The axis that histories are drawn against. Static stages have no time, so theirs counts the load or the stages. */
import { greatest, max } from 'd3-array'
import type { Model } from '../../../src-solver/model/schema.ts'
import type { Axis, Chart } from '../charts/chart.ts'
import { overTime, shareName, stageAt, stageSpan } from './stages.ts'

export interface HistoryAxis {
  /** Puts on it a chart against the time since the start of the stage or run. */
  chart(inTime: Chart): Chart
  placeOf(time: number): number
  timeAt(place: number): number
}

/** For runs of `models` side by side, over one stage or else all. */
export function historyAxis(models: Model[], stage?: number, log: boolean = false): HistoryAxis {
  const shown = models.map(({ stages }) => (stage === undefined ? stages : stages.slice(stage, stage + 1)))
  const stages = greatest(shown, ({ length }) => length)!
  const isLike = (others: typeof stages): boolean =>
    others.every(({ type, duration }, i) => type === 'static' && duration === stages[i].duration)
  if (stages.length === 0 || !shown.every(isLike)) {
    const duration = max(
      models.map((model) => stageSpan(model, stage)),
      ([start, end]) => end - start,
    )!
    const label = stage === undefined ? 'Time' : 'Time in the stage'
    return {
      chart: (inTime) => overTime(inTime, duration, log, label),
      placeOf: (time) => time,
      timeAt: (place) => place,
    }
  }
  const startOf = (index: number): number => stageSpan({ stages }, index)[0]
  function placeOf(time: number): number {
    const index = stageAt({ stages }, time)
    return index + (time - startOf(index)) / stages[index].duration
  }
  function timeAt(place: number): number {
    const index = Math.min(Math.max(Math.floor(place), 0), stages.length - 1)
    return startOf(index) + (place - index) * stages[index].duration
  }
  const x: Axis =
    stages.length > 1
      ? { label: 'Stages completed', unit: '', range: [0, stages.length] }
      : { label: `Share of the ${shareName(stages[0])}`, unit: '', shown: { symbol: '%', size: 0.01 }, range: [0, 1] }
  const chart = (inTime: Chart): Chart => ({
    ...inTime,
    x,
    series: inTime.series.map((series) => ({ ...series, x: series.x.map(placeOf) })),
  })
  return { chart, placeOf, timeAt }
}
