/** The charts of a screen's histories. One run has a curve for each probe; several have a curve for each run. */
import type { Axis, Chart, Series } from '../../../src-main/shared/charts/chart.ts'
import { TIME_AXIS } from '../../../src-main/shared/charts/chart.ts'
import {
  columnTitle,
  groupCharts,
  referenceCharts,
  referenceSeries,
  type ChartGroup,
  type ReadyChart,
} from '../../../src-main/shared/histories/histories.ts'
import { kindOf, type Measure } from '../../../src-main/shared/text/measures.ts'
import type { Column } from '../../../src-solver/protocol.ts'
import { allColumns, hasColumn } from '../view/fitting.ts'
import type { ColumnAxis, Pair } from '../view/settings.ts'
import type { ShownRun } from '../view/useRunData.ts'

export type ChartedRun = Pick<ShownRun, 'detail' | 'history' | 'reference' | 'label'>

const columnsOf = (runs: ChartedRun[]): Column[] => allColumns(runs.map(({ detail }) => detail))

export const isAcceleration = (measure: Measure): boolean => kindOf(measure) === 'acceleration'

/** A run that lacks a column keeps its place, so that each run has one colour in all charts. */
function curvesOf(runs: ChartedRun[], x: Column, y: Column): Series[] {
  return runs.map(({ detail, history, label }) => {
    if (!hasColumn(detail, x) || !hasColumn(detail, y)) return { name: `${label} (not recorded)`, x: [], y: [] }
    return { name: label, x: history.get(x.name)!, y: history.get(y.name)! }
  })
}

function acrossRuns(runs: ChartedRun[], column: Column): ReadyChart {
  const series = curvesOf(
    runs,
    runs[0].detail.columns.find(({ group }) => group === 'time')!,
    column,
  )
  return { id: column.name, chart: { x: TIME_AXIS, y: { label: columnTitle(column), unit: column.unit }, series } }
}

/** The probes or boundaries of a group. */
export function ownersOf(runs: ChartedRun[], group: ChartGroup): string[] {
  return [...new Set(columnsOf(runs).flatMap((column) => (column.group === group && column.owner) || []))]
}

/** Several runs show the columns of one `owner` only. */
export function groupCards(runs: ChartedRun[], group: ChartGroup, owner: string = ''): ReadyChart[] {
  if (runs.length === 1) return groupCharts(group, runs[0].detail.columns, runs[0].history)
  const columns = columnsOf(runs).filter((column) => column.group === group && column.owner === owner)
  return columns.map((column) => acrossRuns(runs, column))
}

/** The reference is that of the first run that has one, and only runs of the same example have an error against it. */
export function referenceCards(runs: ChartedRun[]): (ReadyChart & { errors?: (number | null)[] })[] {
  const reference = runs.find((run) => run.reference)?.reference
  if (!reference) return []
  if (runs.length === 1) return referenceCharts(reference, runs[0].detail.columns, runs[0].history)
  const columns = reference.curves.flatMap((curve) => columnsOf(runs).filter(({ name }) => name === curve.column))
  return columns.map((column) => {
    const { id, chart } = acrossRuns(runs, column)
    const errors = runs.map((run) => {
      const own = run.reference?.example === reference.example ? run.reference : null
      return own?.curves.find((candidate) => candidate.column === id)?.error ?? null
    })
    return { id, errors, chart: { ...chart, series: [...referenceSeries(reference, id), ...chart.series] } }
  })
}

export function pairCard(runs: ChartedRun[], pair: Pair): ReadyChart {
  const columnOf = (axis: ColumnAxis): Column => columnsOf(runs).find(({ name }) => name === axis.column)!
  const axisOf = (axis: ColumnAxis): Axis => ({
    label: columnTitle(columnOf(axis)) + (axis.negated ? ', sign reversed' : ''),
    unit: columnOf(axis).unit,
    log: axis.log,
  })
  const signed = (values: (number | null)[], { negated }: ColumnAxis): number[] =>
    values.map((v) => (negated ? -v! : v!))
  const curves = curvesOf(runs, columnOf(pair.x), columnOf(pair.y))
  const series = curves.map(({ name, x, y }) => ({ name, x: signed(x, pair.x), y: signed(y, pair.y) }))
  return { id: JSON.stringify([pair.x.column, pair.y.column]), chart: { x: axisOf(pair.x), y: axisOf(pair.y), series } }
}

/** The histories that could share a chart's axis and are not on it, for its user to add. */
export function furtherCurves(runs: ChartedRun[], { y, series }: Chart): Series[] {
  const time = runs[0].detail.columns.find(({ group }) => group === 'time')!
  const alike = columnsOf(runs).filter((column) => column.group !== 'time' && kindOf(column) === kindOf(y))
  return alike.flatMap((column) =>
    curvesOf(runs, time, column)
      .filter((curve) => curve.y.some(Boolean) && series.every((own) => own.y !== curve.y))
      .map((curve) => ({ ...curve, name: (runs.length > 1 ? `${curve.name}: ` : '') + columnTitle(column) })),
  )
}
