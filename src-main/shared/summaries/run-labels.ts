import { greatest } from 'd3-array'
import { distinctNames } from '../text/names.ts'
import type { ModelRow } from './model-rows.ts'

/** More differences than this make too long a label. */
const MOST_SHOWN = 2
/** Four labels side by side are cut short after about this many letters. */
const ROOM = 10

const shortTitle = ({ title }: ModelRow): string => title.replace(/^Stabilization G/, 'G')

/** "G = 0.1". */
export function describeValue(row: ModelRow, run: number): string {
  return `${shortTitle(row)} = ${row.values[run] ?? 'none'}`
}

/** Long titles go last, so that what is cut off is not what tells the runs apart: "5 kPa (Cohesion of clay)". */
function describeValues(rows: ModelRow[], run: number): string {
  const titles = rows.map((row) => shortTitle(row).replace(/^Hydraulic c/, 'C')).join(', ')
  if (titles.length <= ROOM) return rows.map((row) => describeValue(row, run)).join(', ')
  return `${rows.map(({ values }) => values[run] ?? 'none').join(', ')} (${titles})`
}

/** A short label for each run: its name, or, where names repeat, what differs in those models ("G = 0.1"). */
export function labelsOf(names: string[], rows: ModelRow[]): string[] {
  const labels = names.map((name, run) => {
    const namesakes = [...names.keys()].filter((other) => names[other] === name)
    const variety = ({ values }: ModelRow): number => new Set(namesakes.map((other) => values[other])).size
    const differing = rows.filter((row) => variety(row) > 1)
    if (differing.length === 0) return name
    const values = describeValues(differing.length <= MOST_SHOWN ? differing : [greatest(differing, variety)!], run)
    return namesakes.length === names.length ? values : `${name}, ${values}`
  })
  return distinctNames(labels)
}
