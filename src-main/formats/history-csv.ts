import { readFileSync } from 'node:fs'
import Papa from 'papaparse'
import { csvLine, unguarded } from './csv.ts'

/** Values by column name. */
export type History = Record<string, number[]>

/** The file's text in pieces. A number has the fewest digits that read back as the same double. */
export function* historyCsv(names: string[], pages: Iterable<number[][]>): Generator<string> {
  yield csvLine(names)
  for (const rows of pages) yield rows.map((row) => `${row.join(',')}\n`).join('')
}

/** Reads the product's own histories and references. It is no reader for a user's CSV. */
export function readHistoryCsv(path: string): History {
  const { data } = Papa.parse<string[]>(readFileSync(path, 'utf8'), { delimiter: ',', skipEmptyLines: true })
  const [names, ...rows] = data
  return Object.fromEntries(names.map((name, column) => [unguarded(name), rows.map((row) => Number(row[column]))]))
}
