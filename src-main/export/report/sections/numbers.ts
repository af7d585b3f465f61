/** How results stand in tables. */
import { max } from 'd3-array'
import { withoutRoundOff, type History } from '../../../shared/histories/histories.ts'
import { formatValue } from '../../../shared/text/numbers.ts'
import { negligible, zeroWithin } from '../../../shared/text/round-off.ts'
import { displayUnit, plural, type DisplayUnit } from '../../../shared/text/units.ts'
import type { Member } from '../subject.ts'

/** A run's history, with zero for what is negligible at a probe or a boundary. */
export function tabledHistory({ run, history }: Member): History {
  const cleaned = new Map(withoutRoundOff(history, run))
  for (const column of run.columns.filter(({ owner }) => owner))
    cleaned.set(column.name, zeroWithin(cleaned.get(column.name)!, negligible(run.model, column)))
  return cleaned
}

export const largestOf = (values: (number | undefined)[]): number => max(values, (value) => Math.abs(value ?? 0)) ?? 0

/** A column's heading and its numbers, in one unit and with the same decimals. Those give `largest` four digits. */
export function numberColumn(
  measure: { label: string; unit: string },
  values: (number | undefined)[],
  largest: number = largestOf(values),
): string[] {
  const { symbol, size }: DisplayUnit = displayUnit(measure, largest)
  const decimals = largest > 0 ? Math.max(0, 3 - Math.floor(Math.log10(largest / size))) : 0
  function written(value: number): string {
    if (decimals > 6) return formatValue(value / size)
    const digits = Math.abs(value / size).toFixed(decimals)
    return value < 0 && Number(digits) > 0 ? `−${digits}` : digits
  }
  const title = symbol ? `${measure.label}\n(${plural(symbol)})` : measure.label
  return [title, ...values.map((value) => (value === undefined ? '–' : written(value)))]
}

/** A table's heading and rows, from its columns. */
export function fromColumns(columns: string[][]): { header: string[]; rows: string[][] } {
  const [header, ...rows] = columns[0].map((_, row) => columns.map((column) => column[row]))
  return { header, rows }
}
