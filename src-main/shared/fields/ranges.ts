import { quantile } from 'd3-array'
import type { Range } from './colours.ts'

export const RANGE_MODES = [
  { value: 'frame', label: 'This frame' },
  { value: 'trimmed', label: 'This frame, no peaks' },
  { value: 'run', label: 'Whole run' },
  { value: 'fixed', label: 'Fixed' },
] as const

export type RangeMode = (typeof RANGE_MODES)[number]['value']

/** The share of the points that a trimmed range leaves out. */
const PEAKS = 0.01

/** The least and greatest of the finite values; zeros if there is none. */
export function extremesOf(values: Float32Array): Range {
  let [low, high] = [Infinity, -Infinity]
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (!Number.isFinite(value)) continue
    if (value < low) low = value
    if (value > high) high = value
  }
  return low <= high ? [low, high] : [0, 0]
}

/** The extremes without the 1 % of points of the greatest size, which would hide a weak wave beside a load. */
export function trimmedRange(values: Float32Array): Range {
  const [low, high] = extremesOf(values)
  const limit = quantile(values.map(Math.abs), 1 - PEAKS) ?? 0
  const trimmed: Range = [Math.max(low, -limit), Math.min(high, limit)]
  return trimmed[0] < trimmed[1] ? trimmed : [low, high]
}

export function union(a: Range, b: Range): Range {
  return [Math.min(a[0], b[0]), Math.max(a[1], b[1])]
}
