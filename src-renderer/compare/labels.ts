import { distinctNames } from '../../src-main/figures/names.ts'
import type { ModelRow } from './model-rows.ts'

/** More differences than this make too long a label. */
const MOST_SHOWN = 2

/** "G = 0.1". */
export function describeValue({ title, values }: ModelRow, run: number): string {
  return `${title.replace(/^Stabilization /, '')} = ${values[run] ?? 'none'}`
}

/** A short label for each run: its name, or, where names repeat, what differs in the models ("G = 0.1"). */
export function labelsOf(names: string[], rows: ModelRow[]): string[] {
  const allDiffer = (texts: unknown[]): boolean => new Set(texts).size === names.length
  if (allDiffer(names)) return names
  const telling = rows.length <= MOST_SHOWN ? rows : rows.filter(({ values }) => allDiffer(values)).slice(0, 1)
  const oneName = new Set(names).size === 1
  const labels = names.map((name, run) => {
    const values = telling.map((row) => describeValue(row, run))
    return [...(oneName && values.length > 0 ? [] : [name]), ...values].join(', ')
  })
  return distinctNames(labels)
}
