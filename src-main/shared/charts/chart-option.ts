/** A chart as an option for ECharts, on the screen. */
import { schemeTableau10 } from 'd3-scale-chromatic'
import type { EChartsOption, LineSeriesOption, YAXisComponentOption } from 'echarts'
import { axisUnit, isCount, type Chart, type Series } from './chart.ts'
import { formatValue } from '../text/numbers.ts'
import { thin } from './thin.ts'
import { formatIn, withUnit, type DisplayUnit } from '../text/units.ts'

/** CSS colours. */
export type ChartPalette = Record<'panel' | 'line' | 'text' | 'muted' | 'accent' | 'reference', string>

/** The room around the plot, in pixels. It is fixed, so that stacked charts and their time cursors line up. */
export const PLOT_MARGIN = { left: 58, right: 30, top: 8, bottom: 24 }
/** The further room below, for the title of an axis that is not time. */
const TITLE_ROOM = 18
const MOST_POINTS = 4000

export function seriesColours({ series }: Chart, palette: ChartPalette): string[] {
  const colours = [palette.accent, ...schemeTableau10.slice(1)]
  let next = 0
  return series.map(({ style }) => (style === 'reference' ? palette.reference : colours[next++ % colours.length]))
}

/** About `most` of a series' points at the most, in the units of the axes. A logarithm has a gap at zero and below. */
export function plotted(chart: Chart, units: DisplayUnit[], { x, y }: Series, most: number): (number | null)[][] {
  const shown = (i: number): boolean => y[i] !== null && !(chart.x.log && x[i] <= 0) && !(chart.y.log && y[i] <= 0)
  return thin([x, y], most).map((i) => (shown(i) ? [x[i] / units[0].size, y[i]! / units[1].size] : [null, null]))
}

/** The type and the ends of an axis. */
export function axisScale(chart: Chart, axis: 'x' | 'y', unit: DisplayUnit): { type: 'value'; min?: number } {
  const { log, range } = chart[axis]
  const [min, max] = range?.map((value) => value / unit.size) ?? []
  const scale = { type: log ? 'log' : 'value', min, max, minInterval: isCount(chart, axis) ? 1 : undefined }
  // ECharts types each kind of axis apart, though these two take the same keys.
  return scale as { type: 'value' }
}

/** The chart's title, the vertical axis's title and the key are left to the page. */
export function chartOption(chart: Chart, palette: ChartPalette, fontFamily: string): EChartsOption {
  const units = [axisUnit(chart, 'x'), axisUnit(chart, 'y')]
  const [across, up] = units
  const inTime = chart.x.unit === 's' && !chart.series.some(({ style }) => style === 'marked')
  const label = { color: palette.muted, fontSize: 11, hideOverlap: true }
  const line = (series: Series): LineSeriesOption => ({
    type: 'line',
    name: series.name,
    showSymbol: series.style === 'points' || series.style === 'marked',
    showAllSymbol: true,
    symbolSize: 5,
    emphasis: { disabled: true },
    // The reference is a broad band, so that it still shows under a curve that matches it.
    lineStyle: {
      line: { width: 1.6 },
      marked: { width: 1.6 },
      reference: { width: 4.5, opacity: 0.55 },
      points: { width: 0 },
    }[series.style ?? 'line'],
    data: plotted(chart, units, series, MOST_POINTS),
  })
  const yAxis: YAXisComponentOption = {
    ...axisScale(chart, 'y', up),
    splitNumber: 3,
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: palette.line } },
    axisLabel: { ...label, formatter: (value: number) => formatValue(value, 5) },
  }
  return {
    animation: false,
    color: seriesColours(chart, palette),
    textStyle: { fontFamily },
    grid: { ...PLOT_MARGIN, bottom: PLOT_MARGIN.bottom + (inTime ? 0 : TITLE_ROOM), outerBoundsMode: 'none' },
    xAxis: {
      ...axisScale(chart, 'x', across),
      scale: true,
      name: inTime ? undefined : withUnit(chart.x.label, across),
      nameLocation: 'middle',
      nameGap: 24,
      nameTextStyle: label,
      splitNumber: inTime ? 4 : 5,
      axisLine: { onZero: false, lineStyle: { color: palette.line } },
      axisTick: { show: false },
      splitLine: { lineStyle: { color: palette.line, opacity: 0.6 } },
      axisLabel: {
        ...label,
        showMaxLabel: true,
        formatter: (value: number) => (inTime ? formatIn(value * across.size, across, 4) : formatValue(value, 5)),
      },
      axisPointer: { label: { formatter: ({ value }) => formatIn(Number(value) * across.size, across, 5) } },
    },
    yAxis,
    // The built-in formatter escapes the series' names, which are the user's text.
    tooltip: {
      trigger: 'axis',
      confine: true,
      transitionDuration: 0,
      backgroundColor: palette.panel,
      borderColor: palette.line,
      textStyle: { color: palette.text, fontSize: 12 },
      valueFormatter: (value) => formatIn(Number(value ?? NaN) * up.size, up, 4),
    },
    series: chart.series.map(line),
  }
}
