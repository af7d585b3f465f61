import { greatest } from 'd3-array'
import { distinctNames } from '../text/names.ts'
import type { ModelRow } from './model-rows.ts'

/** More differences than this make too long a label. */
const MOST_SHOWN = 2

/** "G = 0.1", "Conductivity of clay = 1×10⁻⁹ m/s". */
export function describeValue({ title, values }: ModelRow, run: number): string {
  return `${title.replace(/^Stabilization G/, 'G').replace(/^Hydraulic c/, 'C')} = ${values[run] ?? 'none'}`
}

/** A short label for each run: its name, or, where names repeat, what differs in those models ("G = 0.1"). */
export function labelsOf(names: string[], rows: ModelRow[]): string[] {
  const labels = names.map((name, run) => {
    const namesakes = [...names.keys()].filter((other) => names[other] === name)
    const variety = ({ values }: ModelRow): number => new Set(namesakes.map((other) => values[other])).size
    const differing = rows.filter((row) => variety(row) > 1)
    const telling = differing.length <= MOST_SHOWN ? differing : [greatest(differing, variety)!]
    const values = telling.map((row) => describeValue(row, run))
    return (namesakes.length === names.length && values.length > 0 ? values : [name, ...values]).join(', ')
  })
  return distinctNames(labels)
}
