import type { ReferenceCurve, RunReference } from '../../src-main/api/types.ts'
import type { Column } from '../../src-solver/protocol.ts'

/** A run's history so far, a list of values for each column's name. */
export type History = ReadonlyMap<string, number[]>

export interface Series {
  name: string
  time: number[]
  values: number[]
  isReference?: boolean
}

export interface Chart {
  id: string
  title: string
  /** The SI unit. */
  unit: string
  series: Series[]
  accuracy?: Pick<ReferenceCurve, 'error' | 'limit'>
}

export type ChartGroup = Exclude<Column['group'], 'time'>

export const GROUP_TITLES: Record<ChartGroup, string> = {
  probe: 'Probes',
  reaction: 'Reactions',
  energy: 'Energy',
  solver: 'Solver',
}

function seriesOf(name: string, column: Column, history: History): Series {
  return { name, time: history.get('time') ?? [], values: history.get(column.name) ?? [] }
}

/** A chart for each quantity, with a curve for each probe or boundary. Ownerless columns of one unit share a chart. */
export function groupCharts(group: ChartGroup, columns: Column[], history: History): Chart[] {
  const members = columns.filter((column) => column.group === group)
  const charts = Map.groupBy(members, ({ owner, label, unit }) => (owner || !unit ? label : unit))
  return [...charts].map(([id, shared]) => {
    const [{ owner, label, unit }] = shared
    const series = shared.map((column) => seriesOf(column.owner || column.label, column, history))
    return { id, title: owner || shared.length === 1 ? label : GROUP_TITLES[group], unit, series }
  })
}

/** A chart for each column that has a reference curve. */
export function referenceCharts({ name, time, curves }: RunReference, columns: Column[], history: History): Chart[] {
  return curves.flatMap(({ column: id, values, error, limit }) => {
    const column = columns.find((candidate) => candidate.name === id)
    if (!column) return []
    const series = [{ name, time, values, isReference: true }, seriesOf('This run', column, history)]
    const title = column.owner ? `${column.label} at ${column.owner}` : column.label
    return { id, title, unit: column.unit, series, accuracy: { error, limit } }
  })
}
