/** One clock for the runs of a screen: time, or the value of a history column. */
import { bisectLeft, greatest, sort } from 'd3-array'
import type { FrameInfo } from '../../../src-main/shared/api/types.ts'
import { nearestFrame, timeWhen } from '../../../src-main/shared/histories/clock.ts'
import type { History } from '../../../src-main/shared/histories/histories.ts'

export interface Timeline {
  detail: { frames: FrameInfo[] }
  history: History
}

/** A run that has not `reached` the clock's value shows its last frame. */
export interface Moment {
  frame: number
  reached: boolean
}

/** Allows for the rounding in a sum of time steps. */
const ROUNDING = 1e-9

/** A column's value at a time, linear between rows. */
export function valueAt(history: History, column: string, time: number): number {
  if (column === 'time') return time
  const [times, values] = [history.get('time') ?? [], history.get(column) ?? []]
  const i = bisectLeft(times, time)
  if (i === 0 || i === times.length) return values[Math.max(i - 1, 0)] ?? NaN
  return values[i] - ((times[i] - time) / (times[i] - times[i - 1])) * (values[i] - values[i - 1])
}

export function momentOf({ detail: { frames }, history }: Timeline, column: string, value: number): Moment {
  const last = frames.length - 1
  const time = column === 'time' ? value : timeWhen(history.get('time')!, history.get(column)!, value)
  if (time === undefined || time > frames[last].time * (1 + ROUNDING)) return { frame: last, reached: false }
  return { frame: nearestFrame(frames, time), reached: true }
}

/**
 * The clock's values at which the slider stops: those of every run's frames, in the order in which they are first
 * reached. A history that turns back, or swings both ways, is followed only on its way to its furthest value.
 */
export function stopsOf(runs: Timeline[], column: string): number[] {
  const readings = runs.map(({ detail, history }) => detail.frames.map(({ time }) => valueAt(history, column, time)))
  const travels = readings.flatMap((values) => values.map((value) => value - values[0]))
  const sign = Math.sign(greatest(travels, (travel) => Math.abs(travel)) ?? 0) || 1
  const records = readings.flatMap((values) => {
    let furthest = -Infinity
    return values.filter((value) => sign * value > furthest && (furthest = sign * value) > -Infinity)
  })
  const stops = sort(records, (value) => sign * value)
  if (runs.length === 1) return stops
  const shown = stops.map((value) => String(runs.map((run) => momentOf(run, column, value).frame)))
  return stops.filter((_, i) => shown[i] !== shown[i - 1])
}

/** The last stop that every run has reached. */
export function lastCommonStop(runs: Timeline[], column: string, stops: number[]): number | undefined {
  return stops.findLast((value) => runs.every((run) => momentOf(run, column, value).reached)) ?? stops[0]
}
