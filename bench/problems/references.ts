import { join } from 'node:path'
import { readHistoryCsv, type History } from '../../src-main/formats/history-csv.ts'
import { TIME_AXIS } from '../../src-main/shared/charts/chart.ts'
import { columnTitle } from '../../src-main/shared/histories/histories.ts'
import type { Measurement } from '../verification.ts'
import { beside, percent, relativeError, type Solution } from './solve.ts'

/** A table of bench/data, by column. */
export const readReference = (file: string): History => readHistoryCsv(join(import.meta.dirname, '../data', file))

/** A column's relative L2 error against a reference with the same rows, as far as the run goes. */
export function againstReference(
  { columns, history }: Solution,
  name: string,
  reference: History,
  source: string,
  limit: number,
): Measurement {
  const { time, [name]: found } = history
  if (!time.every((at, row) => Math.abs(at - reference.time[row]) <= 1e-6 * time.at(-1)!))
    throw new Error('the history does not have the times of its reference')
  const column = columns.find((candidate) => candidate.name === name)!
  const expected = reference[name].slice(0, time.length)
  const axes = { x: TIME_AXIS, y: { label: columnTitle(column), unit: column.unit } }
  return { ...percent(name, relativeError(found, expected), limit), chart: beside(axes, time, found, expected, source) }
}
