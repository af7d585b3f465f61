import { ticks } from 'd3-array'
import { formatValue } from '../text/numbers.ts'
import type { DisplayUnit } from '../text/units.ts'
import type { ColourScale, Range } from './colours.ts'

export interface LegendTick {
  /** From 0 at the lowest value to 1 at the highest. */
  fraction: number
  label: string
}

/** A range in which an end that vanishes beside the other is zero. */
export function withoutNoise(range: Range): Range {
  const size = Math.max(...range.map(Math.abs))
  return range.map((value) => (Math.abs(value) < 1e-3 * size ? 0 : value)) as Range
}

/** Both ends of a range, and the round values between that keep clear of them. */
export function legendTicks(range: Range, unit: DisplayUnit): LegendTick[] {
  const [low, high] = withoutNoise(range).map((value) => value / unit.size)
  if (low === high) return [{ fraction: 0.5, label: formatValue(low, 4) }]
  // A narrow range far from zero needs more digits to tell its ends apart.
  const digits = Math.min(3 + Math.max(0, Math.floor(Math.log10(Math.max(-low, high) / (high - low)))), 8)
  const tick = (value: number): LegendTick => ({
    fraction: (value - low) / (high - low),
    label: formatValue(value, digits),
  })
  const inner = ticks(low, high, 6)
    .map(tick)
    .filter(({ fraction }) => fraction > 0.1 && fraction < 0.9)
  return [tick(low), ...inner, tick(high)]
}

/** A stepped scale is labelled at the limits of its bands: at every other, if there are more than `most`. */
export function scaleTicks({ range, limits }: ColourScale, unit: DisplayUnit, most: number = Infinity): LegendTick[] {
  const [low, high] = range
  if (!limits || low === high) return legendTicks(range, unit)
  const kept = Math.max(limits.indexOf(0), 0) % 2
  const marks = limits
    .filter((_, i) => limits.length <= most || i % 2 === kept)
    .map((limit) => ({ fraction: (limit - low) / (high - low), label: formatValue(limit / unit.size, 6) }))
  // The end of a fixed range may lie close to a round limit.
  const isClear = (fraction: number): boolean =>
    [0, 1].every((end) => fraction === end || Math.abs(fraction - end) > 0.05)
  return marks.filter(({ fraction }) => isClear(fraction))
}
