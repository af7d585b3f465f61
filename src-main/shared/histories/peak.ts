import { maxIndex } from 'd3-array'

/** The value of the greatest size, with its sign, and when it is first reached. */
export interface Peak {
  value: number
  time: number
}

/** Undefined where there are no values. */
export function findPeak(times: number[], values: number[]): Peak | undefined {
  const row = maxIndex(values, Math.abs)
  return row < 0 ? undefined : { value: values[row], time: times[row] }
}
