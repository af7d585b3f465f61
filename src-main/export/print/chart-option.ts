/** A chart as an option for ECharts, on paper. */
import type { EChartsOption, LineSeriesOption, XAXisComponentOption, YAXisComponentOption } from 'echarts'
import { axisScale, plotted } from '../../shared/charts/chart-option.ts'
import { axisUnit, type Chart, type Series } from '../../shared/charts/chart.ts'
import { withUnit } from '../../shared/text/units.ts'
import { roundScale, tickLabel } from './chart-scale.ts'
import { FONT_FAMILY, fontOf, INK, LEADING, refuseCrowded, textWidth, wrapText } from './paper.ts'

/** After Okabe and Ito, for colour-blind readers. The dashes, in font sizes, tell curves apart in grey print. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000']
const DASHES = [[], [0.6, 0.25], [0.12, 0.22], [0.7, 0.22, 0.12, 0.22]]
const MARKERS = ['emptyCircle', 'emptyRect', 'emptyTriangle', 'emptyDiamond']
const BANDS = ['#b9b9b9', '#ecd39a', '#b5d8c4']
/** Between the key's entries, in font sizes. */
const KEY_GAP = 0.4
const MOST_POINTS = 20_000

/** `rank` counts the earlier series of the same style. */
function styleOf({ style = 'line', pen }: Series, rank: number, em: number): LineSeriesOption {
  if (style === 'points') {
    const symbol = MARKERS[rank % MARKERS.length]
    return { color: INK, symbol, symbolSize: 0.45 * em, showAllSymbol: true, lineStyle: { width: 0, opacity: 0 }, z: 5 }
  }
  if (style === 'reference') {
    return { color: BANDS[rank % BANDS.length], symbol: 'none', lineStyle: { width: 0.34 * em, join: 'round' }, z: 3 }
  }
  const dashes = DASHES[(pen?.dash ?? pen?.colour ?? rank) % DASHES.length].map((length) => length * em)
  const lineStyle = { width: 0.125 * em, join: 'round', type: dashes.length > 0 ? dashes : 'solid' } as const
  const symbol = style === 'marked' ? MARKERS[rank % MARKERS.length] : 'none'
  return {
    color: COLOURS[(pen?.colour ?? rank) % COLOURS.length],
    symbol,
    symbolSize: 0.45 * em,
    showAllSymbol: true,
    lineStyle,
    z: 4,
  }
}

/** The key's entries, each in lines, and the height that they take when they flow across `width`. */
function layOutKey(names: string[], width: number, em: number): { entries: string[][]; height: number } {
  const entries = names.map((name) => wrapText(name, em, width - 4 * em))
  const rows: number[] = []
  let used = Infinity
  for (const lines of entries.filter(({ length }) => length > 0)) {
    const length = (3 + KEY_GAP) * em + Math.max(...lines.map((line) => textWidth(line, fontOf(em))))
    if (used + length > width) [used, rows[rows.length]] = [0, 0]
    used += length
    rows[rows.length - 1] = Math.max(rows.at(-1)!, (lines.length + KEY_GAP) * em)
  }
  return { entries, height: rows.reduce((sum, row) => sum + row, 0) }
}

/** `em` is the font's size, in the units of `width` and `height`. */
export function printOption(chart: Chart, width: number, height: number, em: number): EChartsOption {
  const units = [axisUnit(chart, 'x'), axisUnit(chart, 'y')]
  const text = { color: INK, fontFamily: FONT_FAMILY, fontSize: em, fontWeight: 'normal' } as const
  const rule = { color: INK, width: 0.06 * em }
  const margin = 0.4 * em
  const title = wrapText(chart.title ?? '', 1.1 * em, width - 2 * margin)
  const keyTop = margin + (title.length > 0 ? (1.1 * title.length + 0.6) * em : 0)
  // One curve needs no key.
  const key = layOutKey(chart.series.length > 1 ? chart.series.map(({ name }) => name) : [], width - 2 * margin, em)
  const top = keyTop + key.height
  if (height - top < 7 * em || width < 10 * em) refuseCrowded()

  function axis(which: 'x' | 'y', length: number): XAXisComponentOption & YAXisComponentOption {
    const unit = units[which === 'x' ? 0 : 1]
    const steps = Math.max(3, Math.min(6, Math.round(length / (which === 'x' ? 5 : 3) / em)))
    return {
      ...axisScale(chart, which, unit),
      scale: true,
      ...roundScale(chart, which, unit.size, steps),
      name: wrapText(withUnit(chart[which].label, unit), em, length).join('\n'),
      nameLocation: 'middle',
      nameGap: 0.5 * em,
      nameTextStyle: { ...text, lineHeight: LEADING * em, textMargin: 0.35 * em },
      axisLine: { show: true, onZero: false, lineStyle: rule },
      axisTick: { show: true, inside: true, length: 0.35 * em, lineStyle: rule },
      splitLine: { lineStyle: { color: '#e3e3e3', width: 0.04 * em } },
      axisLabel: {
        ...text,
        margin: 0.5 * em,
        hideOverlap: true,
        formatter: (value: number) => tickLabel(value, chart[which].log),
      },
    }
  }

  const box = { left: margin, right: 1.2 * em, top, bottom: margin }
  return {
    animation: false,
    backgroundColor: '#ffffff',
    textStyle: text,
    title: {
      text: title.join('\n'),
      left: 'center',
      top: margin,
      padding: 0,
      textStyle: { ...text, fontSize: 1.1 * em },
    },
    legend: {
      // Series go by their numbers, since ECharts would merge those of one name.
      data: key.entries.flatMap((lines, i) => {
        const itemStyle = { opacity: Number(['points', 'marked'].includes(chart.series[i].style ?? '')) }
        return lines.length > 0 ? { name: String(i), itemStyle } : []
      }),
      formatter: (name) => key.entries[Number(name)].join('\n'),
      selectedMode: false,
      top: keyTop,
      left: 'center',
      width: width - 2 * margin,
      padding: 0,
      itemWidth: 2.4 * em,
      itemHeight: 0.6 * em,
      itemGap: KEY_GAP * em,
      lineStyle: { width: 'inherit' },
      textStyle: { ...text, padding: [0, 0.3 * em, 0, 0.1 * em] },
    },
    grid: {
      ...box,
      z: 1,
      show: true,
      borderColor: INK,
      borderWidth: rule.width,
      outerBoundsMode: 'same',
      outerBoundsContain: 'all',
    },
    xAxis: axis('x', width - 5 * em),
    yAxis: axis('y', height - top - 3.5 * em),
    series: chart.series.map((series, i) => {
      const alike = chart.series.slice(0, i).filter(({ style = 'line' }) => style === (series.style ?? 'line'))
      const data = plotted(chart, units, series, MOST_POINTS)
      return {
        type: 'line',
        name: String(i),
        silent: true,
        clip: !!(chart.x.range || chart.y.range),
        emphasis: { disabled: true },
        data,
        ...styleOf(series, alike.length, em),
      }
    }),
  }
}
