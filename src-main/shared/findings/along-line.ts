/** Charts of values along a line. */
import { formatPlace } from '../../../src-solver/values/problems.ts'
import type { Axis, Chart, Series } from '../charts/chart.ts'
import type { Line } from './findings.ts'
import { lengthOf } from './stretches.ts'

/** `series` are against the depth. The chart has that downward, as a borehole's log does. */
export function depthChart(value: Axis, depth: number, series: Series[]): Chart {
  return {
    upright: true,
    x: value,
    y: { label: 'Depth', unit: 'm', unscaled: true, reversed: true, range: [0, depth] },
    series: series.map(({ x, y, ...rest }) => ({
      ...rest,
      x: y.map((found) => found ?? 0),
      y: x.map((at, row) => (y[row] === null ? null : at)),
    })),
  }
}

/** `series` are against the distance from the line's start. */
export function distanceChart(value: Axis, line: Line, series: Series[]): Chart {
  const label = `Distance from ${formatPlace(line.from)} toward ${formatPlace(line.to)}`
  return { x: { label, unit: 'm', unscaled: true, range: [0, lengthOf(line) || 1] }, y: value, series }
}
