import { max } from 'd3-array'
import { schemeTableau10 } from 'd3-scale-chromatic'
import type { EChartsOption, LineSeriesOption } from 'echarts'
import { FONT, type Palette } from '../app/theme.ts'
import { formatValue } from '../format/numbers.ts'
import { displayUnit, formatIn, type DisplayUnit } from '../format/units.ts'
import type { Chart, Series } from './histories.ts'
import { thin } from './thin.ts'

/** The room around the plot, in pixels. It is fixed, so that stacked charts and their time cursors line up. */
export const PLOT_MARGIN = { left: 58, right: 30, top: 8, bottom: 24 }
const MOST_POINTS = 4000

export function unitOf({ unit, series }: Chart): DisplayUnit {
  return displayUnit(unit, max(series, ({ values }) => max(values, Math.abs)) ?? 0)
}

function isCount({ unit, series }: Chart): boolean {
  return unit === '' && series.every(({ values }) => values.every(Number.isInteger))
}

export function seriesColours({ series }: Chart, palette: Palette): string[] {
  const colours = [palette.accent, ...schemeTableau10.slice(1)]
  let next = 0
  return series.map(({ isReference }) => (isReference ? palette.reference : colours[next++ % colours.length]))
}

export function chartOption(chart: Chart, unit: DisplayUnit, duration: number, palette: Palette): EChartsOption {
  const clock = displayUnit('s', duration)
  const label = { color: palette.muted, fontSize: 11, hideOverlap: true }
  const line = ({ name, time, values, isReference }: Series): LineSeriesOption => ({
    type: 'line',
    name,
    showSymbol: false,
    emphasis: { disabled: true },
    // The reference is a broad band, so that it still shows under a curve that matches it.
    lineStyle: isReference ? { width: 4.5, opacity: 0.55 } : { width: 1.6 },
    data: thin(values, MOST_POINTS).map((i) => [time[i] / clock.size, values[i] / unit.size]),
  })
  return {
    animation: false,
    color: seriesColours(chart, palette),
    textStyle: { fontFamily: FONT },
    grid: { ...PLOT_MARGIN, outerBoundsMode: 'none' },
    xAxis: {
      type: 'value',
      min: 0,
      max: duration / clock.size,
      splitNumber: 4,
      axisLine: { onZero: false, lineStyle: { color: palette.line } },
      axisTick: { show: false },
      splitLine: { lineStyle: { color: palette.line, opacity: 0.6 } },
      axisLabel: { ...label, showMaxLabel: true, formatter: (value) => formatIn(value * clock.size, clock, 4) },
      axisPointer: { label: { formatter: ({ value }) => formatIn(Number(value) * clock.size, clock, 5) } },
    },
    yAxis: {
      type: 'value',
      splitNumber: 3,
      minInterval: isCount(chart) ? 1 : undefined,
      axisLine: { show: false },
      axisTick: { show: false },
      splitLine: { lineStyle: { color: palette.line } },
      axisLabel: { ...label, formatter: (value) => formatValue(value, 5) },
    },
    // The built-in formatter escapes the series' names, which are the user's text.
    tooltip: {
      trigger: 'axis',
      confine: true,
      transitionDuration: 0,
      backgroundColor: palette.panel,
      borderColor: palette.line,
      textStyle: { color: palette.text, fontSize: 12 },
      valueFormatter: (value) => formatIn(Number(value) * unit.size, unit, 4),
    },
    series: chart.series.map(line),
  }
}
