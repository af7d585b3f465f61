/** Charts of runs' histories. */
import { extent, max, rollup } from 'd3-array'
import type { Model } from '../../../src-solver/model/schema.ts'
import type { Column } from '../../../src-solver/protocol.ts'
import type { ReferenceCurve, RunReference } from '../api/types.ts'
import { TIME_AXIS, type Axis, type Chart, type Series } from '../charts/chart.ts'
import { kindOf } from '../text/measures.ts'
import { roundOff, zeroWithin } from '../text/round-off.ts'

/** A run's history so far, a list of values for each column's name. */
export type History = ReadonlyMap<string, number[]>

export interface RunHistory {
  name: string
  columns: Column[]
  history: History
}

/** One of the charts that a run offers without being asked. */
export interface ReadyChart {
  id: string
  chart: Chart
  /** The heading that it stands under, where there are many. */
  section?: string
  accuracy?: Pick<ReferenceCurve, 'error' | 'limit'>
}

export type ChartGroup = Exclude<Column['group'], 'time'>

export const GROUP_TITLES: Record<ChartGroup, string> = {
  probe: 'Probes',
  reaction: 'Reactions',
  base: 'Base',
  energy: 'Energy',
  solver: 'Solver',
}

/** "Vertical displacement at A", "Vertical force on base". */
export function columnTitle({ label, owner, group }: Column): string {
  // A run has one shaken base, which its labels name.
  return owner && group !== 'base' ? `${label} ${group === 'reaction' ? 'on' : 'at'} ${owner}` : label
}

/** A size this far below others of its kind is lost in the solver's tolerance, as ahead of a wave. */
const NOISE = 1e-6
/** So is this share of another component of its own vector, as across a line of symmetry. */
const CROSSTALK = 1e-4

type SizeOf = (column: Column) => number

/** For each of `columns`, the size up to which it holds nothing but noise. Give the model wherever there is one. */
export function noiseFloors(columns: Column[], sizeOf: SizeOf, model?: Model): SizeOf {
  // The flux in a clay is truly many decades below that in a sand, and pure numbers have nothing in common.
  const familyOf = (column: Column): string =>
    ['flux', ''].includes(kindOf(column)) ? column.name : `${column.group} ${kindOf(column)}`
  const vectorOf = ({ name }: Column): string => name.replace(/[xyz]$/, '')
  const [ofFamily, ofVector] = [familyOf, vectorOf].map((key) => rollup(columns, (kin) => max(kin, sizeOf) ?? 0, key))
  return (column) =>
    Math.max(
      NOISE * ofFamily.get(familyOf(column))!,
      CROSSTALK * ofVector.get(vectorOf(column))!,
      model && column.group !== 'solver' ? roundOff(model, column) : 0,
    )
}

export function aboveNoise(columns: Column[], peakOf: SizeOf, model?: Model): Column[] {
  const floorOf = noiseFloors(columns, peakOf, model)
  return columns.filter((column) => peakOf(column) > floorOf(column))
}

/**
 * A history, or a stage of it, as it is charted and tabled: round-off is zero, and a column that moves by no more than
 * noise is constant. Columns are compared by how far they move, so that a weak wave shows beside the ground's weight.
 */
export function withoutRoundOff(history: History, { model, columns }: { model: Model; columns: Column[] }): History {
  const results = columns.filter(({ name, group }) => group !== 'time' && group !== 'solver' && history.has(name))
  const spans = new Map(
    results.map((column) => {
      const [low = 0, high = 0] = extent(history.get(column.name)!)
      return [column, high - low]
    }),
  )
  const floorOf = noiseFloors(results, (column) => spans.get(column)!, model)
  const cleaned = results.map((column): [string, number[]] => {
    const [values, floor] = [history.get(column.name)!, floorOf(column)]
    if (spans.get(column)! > floor) return [column.name, zeroWithin(values, roundOff(model, column))]
    return [column.name, values.map(() => (Math.abs(values[0]) > floor ? values[0] : 0))]
  })
  return new Map([...history, ...cleaned])
}

/** Whether a chart has values, and all are zero. It is then named in a note, and not drawn. */
export function isBlank({ series, upright }: Chart): boolean {
  const lists: (number | null)[][] = series.map(({ x, y }) => (upright ? x : y))
  return lists.some((values) => values.includes(0)) && lists.every((values) => values.every((value) => !value))
}

function seriesOf(name: string, history: History, column: string, against: string = 'time'): Series {
  return { name, x: history.get(against) ?? [], y: history.get(column) ?? [] }
}

const KIND_TITLES: Record<string, string> = {
  m: 'Displacement',
  Pa: 'Stress',
  N: 'Force',
  'N/m': 'Force',
  J: 'Energy',
  'J/m': 'Energy',
  flux: 'Flux',
  velocity: 'Velocity',
  acceleration: 'Acceleration',
  strain: 'Strain',
}

/** The axis for columns of one unit, and for each column what tells it from the others. */
function sharedAxis(columns: Column[]): { axis: Axis; names: string[] } {
  const [first] = columns
  const axis = (label: string): Axis => ({ label, unit: first.unit })
  if (columns.length === 1) return { axis: axis(columnTitle(first)), names: [''] }
  if (columns.every(({ label }) => label === first.label))
    return { axis: axis(first.label), names: columns.map(({ owner }) => owner) }
  const kinds = new Set(columns.map(kindOf))
  const label = (kinds.size === 1 && KIND_TITLES[kindOf(first)]) || 'Value'
  return { axis: axis(label), names: columns.map(columnTitle) }
}

/** `columns`, all of one unit, against time or another column, with a curve for each run that has them. */
export function historyChart(runs: RunHistory[], columns: Column[], against?: Column): Chart {
  const { axis, names } = sharedAxis(columns)
  const series = runs.flatMap(({ name: run, history }) =>
    columns.flatMap(({ name }, i) => {
      if (!history.has(name) || (against && !history.has(against.name))) return []
      const parts = [runs.length > 1 || !names[i] ? run : '', names[i]]
      return seriesOf(parts.filter(Boolean).join(': '), history, name, against?.name)
    }),
  )
  return { x: against ? { label: columnTitle(against), unit: against.unit } : TIME_AXIS, y: axis, series }
}

/** A chart for each quantity, with a curve for each probe or boundary. Ownerless columns of one unit share a chart. */
export function groupCharts(group: ChartGroup, columns: Column[], history: History): ReadyChart[] {
  const members = columns.filter((column) => column.group === group)
  const charts = Map.groupBy(members, ({ owner, label, unit }) => (owner || !unit ? label : unit))
  return [...charts].map(([id, shared]) => {
    const [{ owner, label, unit }] = shared
    const series = shared.map((column) => seriesOf(column.owner || column.label, history, column.name))
    const y = { label: owner || shared.length === 1 ? label : GROUP_TITLES[group], unit }
    return { id, chart: { x: TIME_AXIS, y, series } }
  })
}

/** A column's reference curve, if it has one. */
export function referenceSeries({ name, time, curves }: RunReference, column: string): Series[] {
  const found = curves.filter((curve) => curve.column === column)
  return found.map(({ values }) => ({ name, x: time, y: values, style: 'reference' }))
}

/** A chart for each column that has a reference curve. */
export function referenceCharts(reference: RunReference, columns: Column[], history: History): ReadyChart[] {
  return reference.curves.flatMap(({ column: id, error, limit }) => {
    const column = columns.find((candidate) => candidate.name === id)
    if (!column) return []
    const series = [...referenceSeries(reference, id), seriesOf('This run', history, id)]
    const y = { label: columnTitle(column), unit: column.unit }
    return { id, chart: { x: TIME_AXIS, y, series }, accuracy: { error, limit } }
  })
}

/** Above this share of the energy, the stabilization is no longer a small correction. */
export const MOST_SHARE = 0.1

/** The stabilization's greatest share. Rows before a tenth of the work is in are left out: they divide noise by noise. */
export function stabilizationShare({ history }: Pick<RunHistory, 'history'>): number {
  const work = history.get('energy.work') ?? []
  const least = 0.1 * (max(work, Math.abs) ?? 0)
  const shares = history.get('energy.stabilizationShare') ?? []
  return max(shares, (share, row) => (Math.abs(work[row]) >= least ? share : 0)) ?? 0
}
