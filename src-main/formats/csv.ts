import Papa from 'papaparse'

/** A spreadsheet evaluates a cell that starts so. Apostrophes before it count too, so that the guard can be undone. */
const FORMULA = /^'*[=+\-@\t\r]/

export type Cell = string | number | null | undefined

/** A line of cells. Text that a spreadsheet would evaluate gets an apostrophe before it. */
export function csvLine(cells: Cell[]): string {
  return `${Papa.unparse([cells], { escapeFormulae: FORMULA })}\n`
}

/** The text that `csvLine` was given for a cell. */
export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell
}
