/** The charts of `--chart`, and `--overlay`. */
import { AXES } from '../../../src-solver/model/schema.ts'
import { refuse } from '../../../src-solver/values/problems.ts'
import { suggest } from '../../../src-solver/values/suggest.ts'
import type { Column } from '../../../src-solver/protocol.ts'
import type { RunDetail } from '../../shared/api/types.ts'
import { compareRun } from '../../examples/reference.ts'
import type { Chart, Series } from '../../shared/charts/chart.ts'
import { historyChart, referenceSeries, withoutRoundOff } from '../../shared/histories/histories.ts'
import { formatPercent } from '../../shared/text/numbers.ts'
import { overlayError, overlaySeries, type Table, type TableColumn } from '../../shared/charts/overlay.ts'
import { readTableFile } from '../../formats/table.ts'
import { findColumn, readHistory } from '../../store/readers/history.ts'
import type { Store } from '../../store/store.ts'
import { say } from '../output/terminal.ts'
import type { ExportOptions } from './options.ts'

export interface NamedChart {
  name: string
  chart: Chart
}

/** The items of a list with commas. A known name may hold commas itself, so the longest one that fits is taken. */
function splitNames(text: string, known: string[]): string[] {
  const parts = text.split(',')
  const names: string[] = []
  while (parts.length > 0) {
    const last = parts.findLastIndex((_, i) => known.includes(parts.slice(0, i + 1).join(',')))
    names.push(parts.splice(0, Math.max(last, 0) + 1).join(','))
  }
  return names
}

/** A component is told from round-off by the others of its vector. */
const withComponents = (name: string): string[] => AXES.map((axis) => name.replace(/[xyz]$/, axis))

/** The reference that all runs share, as far as the longest of them goes. */
function references(store: Store, runs: RunDetail[], column: string, end: number): Series[] {
  const found = runs.map((run) => compareRun(store, run))
  const [first] = found
  if (!first || found.some((other) => other?.example !== first.example || other.name !== first.name)) return []
  const count = first.time.findLastIndex((time) => time <= end * (1 + 1e-6)) + 1
  return referenceSeries(first, column).map(({ x, y, ...rest }) => ({
    ...rest,
    x: x.slice(0, count),
    y: y.slice(0, count),
  }))
}

export function historyCharts(store: Store, runs: RunDetail[], options: ExportOptions): NamedChart[] {
  const columnOf = (name: string, flag: string): Column[] => runs.map((run) => findColumn(run, name, flag))
  const against = options.against && options.against !== 'time' ? columnOf(options.against, '--against') : undefined
  return (options.chart ?? []).map((list) => {
    const names = splitNames(
      list,
      runs[0].columns.map(({ name }) => name),
    )
    const columns = names.map((name) => columnOf(name, '--chart'))
    for (const shared of [columns.flat(), against ?? []]) {
      const odd = shared.find(({ unit }) => unit !== shared[0].unit)
      const [one, other] = [shared[0], odd].map((column) => `${column?.name} is in ${column?.unit || 'no unit'}`)
      if (odd) refuse('--chart', `${one} and ${other}, so they cannot share an axis`)
    }
    const histories = runs.map((run) => ({
      ...run,
      history: withoutRoundOff(readHistory(store, run, [...names, options.against ?? ''].flatMap(withComponents)), run),
    }))
    const chart = historyChart(
      histories,
      columns.map(([column]) => column),
      against?.[0],
    )
    if (options.reference && !against && names.length === 1) {
      const end = Math.max(...chart.series.map(({ x }) => x.at(-1) ?? 0))
      chart.series.push(...references(store, runs, names[0], end))
    }
    return { name: against ? `${list} against ${options.against}` : list, chart }
  })
}

function chooseColumns({ fileName, columns }: Table, { overlayColumns, overlayUnits }: ExportOptions): TableColumn[] {
  const known = columns.map(({ name }) => name)
  const listed = known.map((name) => `"${name}"`).join(', ')
  const names = overlayColumns === undefined ? known.map((_, i) => i) : splitNames(overlayColumns, known)
  if (names.length !== 2)
    refuse('--overlay-columns', `must name two of the columns of ${fileName}, which has ${listed}`)
  const units = overlayUnits?.split(',').map((unit) => unit.trim())
  if (units && units.length !== 2) refuse('--overlay-units', 'must be two units, as in s,mm')
  return names.map((name, i) => {
    const column =
      typeof name === 'number' ? columns[name] : (columns[known.indexOf(name)] ?? columns[Number(name) - 1])
    if (!column) refuse('--overlay-columns', `${fileName} has no column "${name}"; ${suggest(String(name), known)}`)
    return { ...column, unit: units?.[i] || column.unit }
  })
}

/** Adds the user's values to the one chart, and reports each curve's error against them. */
export function addOverlay(charts: NamedChart[], path: string, options: ExportOptions): void {
  if (charts.length !== 1) refuse('--overlay', `goes with one chart, but there are ${charts.length}`)
  const [{ chart }] = charts
  const table = readTableFile(path, options)
  for (const remark of table.remarks) say(`${table.fileName}: ${remark}`)
  const [across, up] = chooseColumns(table, options)
  const overlay = overlaySeries(chart, table.fileName, across, up)
  for (const curve of chart.series.filter(({ style }) => style !== 'reference')) {
    const error = overlayError(curve, overlay, chart.upright)
    const none = 'none, as the curve turns back or shares no signal with it'
    say(`Error of ${curve.name} against ${table.fileName}: ${error === null ? none : formatPercent(error)}`)
  }
  chart.series.push(overlay)
}
