/** One clock for several runs: a time, or the value of a history column. */
import { leastIndex } from 'd3-array'

/** The share of a history's span by which a value may lie beyond it, as one that was typed with few digits does. */
const TOLERANCE = 1e-6

/** The time at which `values`, linear between rows, first come to `value`; undefined if they never do. */
export function timeWhen(time: number[], values: number[], value: number): number | undefined {
  for (let i = 0; i < values.length; i++) {
    if (values[i] === value) return time[i]
    if (i > 0 && values[i - 1] < value !== values[i] < value) {
      return time[i - 1] + ((value - values[i - 1]) / (values[i] - values[i - 1])) * (time[i] - time[i - 1])
    }
  }
  const nearest = leastIndex(values, (reached) => Math.abs(reached - value)) ?? -1
  const span = Math.abs(values[nearest] - values[0])
  return Math.abs(values[nearest] - value) <= TOLERANCE * span ? time[nearest] : undefined
}

/** The place in `frames` of the one nearest to `time`. Frames are not blended, which would show a wave twice. */
export function nearestFrame(frames: { time: number }[], time: number): number {
  return leastIndex(frames, (frame) => Math.abs(frame.time - time)) ?? -1
}
