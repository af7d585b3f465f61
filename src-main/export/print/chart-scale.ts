/** The ends and the ticks of a printed chart's axes. */
import { extent, nice, tickStep } from 'd3-array'
import { isCount, type Chart } from '../../shared/charts/chart.ts'
import { formatValue, powerOfTen } from '../../shared/text/numbers.ts'

interface Scale {
  min?: number
  max?: number
  /** In decades on a logarithmic axis. */
  interval?: number
  splitNumber?: number
}

function decades(low: number, high: number, count: number): Scale {
  const first = Math.floor(Math.log10(low))
  const span = Math.max(Math.ceil(Math.log10(high)) - first, 1)
  const interval = Math.ceil(span / (count + 2))
  return { min: 10 ** first, max: 10 ** (first + interval * Math.ceil(span / interval)), interval }
}

/** About `count` steps of 1, 2 or 5 times a power of ten, where ECharts would also step by 3. `size` is the unit's. */
export function roundScale(chart: Chart, which: 'x' | 'y', size: number, count: number): Scale {
  const { log, range } = chart[which]
  const shown = (value: number | null | undefined): number | null | undefined => (log && value! <= 0 ? null : value)
  const [low, high] = extent(
    chart.series.flatMap((series) => extent(series[which], shown)),
    shown,
  )
  if (range || low === undefined || high === undefined) return { splitNumber: count }
  if (log) return decades(low / size, high / size, count)
  if (isCount(chart, which) || high - low <= 1e-9 * Math.abs(high)) return { splitNumber: count }
  // An end that passes a round value by a hair, as rounding makes it, does not earn the axis another step.
  const hair = 1e-3 * (high - low)
  // A profile is read from zero.
  const ends = [low + hair, high - hair, ...(chart.upright ? [0] : [])].map((end) => end / size)
  const [min, max] = nice(Math.min(...ends), Math.max(...ends), count)
  return { min, max, interval: tickStep(min, max, count) }
}

export function tickLabel(value: number, log: boolean = false): string {
  const exponent = Math.log10(value)
  return log && Math.abs(exponent - Math.round(exponent)) < 1e-9
    ? powerOfTen(Math.round(exponent))
    : formatValue(value, 8)
}
