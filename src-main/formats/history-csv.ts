import { readFileSync } from 'node:fs'
import Papa from 'papaparse'

/** Values by column name. */
export type History = Record<string, number[]>

/** The file's text in pieces. A number has the fewest digits that read back as the same double. */
export function* historyCsv(names: string[], pages: Iterable<number[][]>): Generator<string> {
  // A spreadsheet would evaluate a name that starts with = + - or @, so such a name gets an apostrophe.
  yield `${Papa.unparse([names], { escapeFormulae: /^[=+\-@\t\r]/ })}\n`
  for (const rows of pages) yield rows.map((row) => `${row.join(',')}\n`).join('')
}

/** Reads the product's own histories and references. It is no reader for a user's CSV. */
export function readHistoryCsv(path: string): History {
  const { data } = Papa.parse<string[]>(readFileSync(path, 'utf8'), { delimiter: ',', skipEmptyLines: true })
  const [names, ...rows] = data
  return Object.fromEntries(names.map((name, column) => [name, rows.map((row) => Number(row[column]))]))
}
