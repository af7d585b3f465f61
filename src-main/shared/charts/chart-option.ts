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
const DASHES = ['solid', 'dashed', 'dotted'] as const

export const dashOf = ({ pen }: Series): (typeof DASHES)[number] => DASHES[(pen?.dash ?? 0) % DASHES.length]

export function seriesColours({ series }: Chart, palette: ChartPalette): string[] {
  const colours = [palette.accent, ...schemeTableau10.slice(1)]
  let next = 0
  return series.map(({ style, pen }) => {
    if (style === 'reference') return palette.reference
    const place = next++
    return colours[(pen?.colour ?? place) % colours.length]
  })
}

/** About `most` of a series' points at the most, in the units of the axes. A logarithm has a gap at zero and below. */
export function plotted(chart: Chart, units: DisplayUnit[], { x, y }: Series, most: number): (number | null)[][] {
  const shown = (i: number): boolean => y[i] !== null && !(chart.x.log && x[i] <= 0) && !(chart.y.log && y[i] <= 0)
  return thin([x, y], most).map((i) => (shown(i) ? [x[i] / units[0].size, y[i]! / units[1].size] : [null, null]))
}

/** The type and the ends of an axis. */
export function axisScale(chart: Chart, axis: 'x' | 'y', unit: DisplayUnit): { type: 'value'; min?: number } {
  const { log, range, reversed } = chart[axis]
  const [min, max] = range?.map((value) => value / unit.size) ?? []
  const scale = {
    type: log ? 'log' : 'value',
    min,
    max,
    inverse: reversed,
    minInterval: isCount(chart, axis) ? 1 : undefined,
  }
  // ECharts types each kind of axis apart, though these two take the same keys.
  return scale as { type: 'value' }
}

/** Whether the ticks say what the axis is, so that a small chart can spare its title. */
function isInTime({ x, series }: Chart): boolean {
  return x.unit === 's' && !x.log && /^Time\b/.test(x.label) && !series.some(({ style }) => style === 'marked')
}

/** The room around a plot, in pixels. A `large` one has both axes' titles. */
export function marginOf(chart: Chart, large: boolean): typeof PLOT_MARGIN {
  if (large) return { left: 84, right: 30, top: 12, bottom: 52 }
  return { ...PLOT_MARGIN, bottom: PLOT_MARGIN.bottom + (isInTime(chart) ? 0 : TITLE_ROOM) }
}

/** The chart's title and the key are left to the page, and so is the vertical axis's title unless it is `large`. */
export function chartOption(chart: Chart, palette: ChartPalette, fontFamily: string, large = false): EChartsOption {
  const units = [axisUnit(chart, 'x'), axisUnit(chart, 'y')]
  const [across, up] = units
  const inTime = !large && isInTime(chart)
  const label = { color: palette.muted, fontSize: large ? 13 : 11, hideOverlap: true }
  const nameTextStyle = large ? { ...label, color: palette.text } : label
  const pointer = (unit: DisplayUnit): YAXisComponentOption['axisPointer'] => ({
    label: { formatter: ({ value }) => formatIn(Number(value) * unit.size, unit, 4) },
  })
  const read = chart.upright ? across : up
  const line = (series: Series): LineSeriesOption => ({
    type: 'line',
    name: series.name,
    showSymbol: series.style === 'points' || series.style === 'marked',
    showAllSymbol: true,
    symbolSize: 5,
    emphasis: { disabled: true },
    // The reference is a broad band, so that it still shows under a curve that matches it.
    lineStyle: {
      line: { width: 1.6, type: dashOf(series) },
      marked: { width: 1.6 },
      reference: { width: 4.5, opacity: 0.55 },
      points: { width: 0 },
    }[series.style ?? 'line'],
    encode: { x: 0, y: 1, tooltip: chart.upright ? 0 : 1 },
    data: plotted(chart, units, series, MOST_POINTS),
  })
  const yAxis: YAXisComponentOption = {
    ...axisScale(chart, 'y', up),
    name: large || chart.upright ? withUnit(chart.y.label, up) : undefined,
    nameLocation: 'middle',
    nameGap: large ? 60 : 36,
    nameTextStyle,
    splitNumber: large ? 6 : chart.upright ? 5 : chart.y.range ? 4 : 3,
    axisPointer: pointer(up),
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: palette.line } },
    axisLabel: { ...label, formatter: (value: number) => formatValue(value, 5) },
  }
  return {
    animation: false,
    color: seriesColours(chart, palette),
    textStyle: { fontFamily },
    grid: { ...marginOf(chart, large), outerBoundsMode: 'none' },
    xAxis: {
      ...axisScale(chart, 'x', across),
      scale: !chart.upright,
      name: inTime ? undefined : withUnit(chart.x.label, across),
      nameLocation: 'middle',
      nameGap: large ? 30 : 24,
      nameTextStyle,
      splitNumber: large ? 8 : inTime ? 4 : 5,
      axisLine: { onZero: false, lineStyle: { color: palette.line } },
      axisTick: { show: false },
      splitLine: { lineStyle: { color: palette.line, opacity: 0.6 } },
      axisLabel: {
        ...label,
        showMaxLabel: true,
        formatter: (value: number) => (inTime ? formatIn(value * across.size, across, 4) : formatValue(value, 5)),
      },
      axisPointer: pointer(across),
    },
    yAxis,
    // The built-in formatter escapes the series' names, which are the user's text.
    tooltip: {
      trigger: 'axis',
      axisPointer: { axis: chart.upright ? 'y' : 'x' },
      confine: true,
      transitionDuration: 0,
      backgroundColor: palette.panel,
      borderColor: palette.line,
      textStyle: { color: palette.text, fontSize: 12 },
      valueFormatter: (value) => formatIn(Number(value ?? NaN) * read.size, read, 4),
    },
    series: chart.series.map(line),
  }
}
