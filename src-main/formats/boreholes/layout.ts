/** Finds the columns of a borehole log: by a row of headings, or else by what they hold. */
import { range } from 'd3-array'
import { refuse } from '../../../src-solver/values/problems.ts'
import { excerpt } from '../legacy-text.ts'
import { cellAt, readRows, type Row } from '../table-rows.ts'
import type { TableSource } from '../table-source.ts'
import { holdsNumber, isBlank, isUnit, splitCell } from './cells.ts'
import { isBoreholeName, readHeading, type Heading, type Role } from './headings.ts'

export interface Layout {
  headings: Heading[]
  /** The rows of headings and units. */
  header: Row[]
  remarks: string[]
}

/** "0.0 – 3.5", in one cell. */
export const RANGE = /^(\d[\d.,]*)\s*(?:[-–—]|to)\s*(\d[\d.,]*\s*[a-z']*)$/i
const VERTICAL: (Role | undefined)[] = ['top', 'bottom', 'thickness', 'level']

export const isNumeric = (text: string): boolean => holdsNumber(text) || RANGE.test(text)

/** In typed text, blanks part the cells, and the words of a soil's name too. */
export function rowsOf({ text, place, delimiter }: TableSource): { rows: Row[]; delimiter: string } {
  const found = readRows(text, place, delimiter ?? (text.trim().includes('\t') ? '\t' : undefined))
  if (found.delimiter !== ' ' && found.rows.some(({ cells }) => cells.length > 1 && cells.some(isNumeric))) return found
  if (delimiter) return found
  const mark = [';', ','].find((one) =>
    readRows(text, place, one).rows.some(({ cells }) => cells.slice(1).some(isNumeric)),
  )
  if (mark && found.delimiter !== ' ') return readRows(text, place, mark)
  const join = (cells: string[], cell: string): string[] =>
    cells.length > 0 && !isBlank(cell) && (isNumeric(cells.at(-1)!) ? isUnit(cell) : !isNumeric(cell))
      ? cells.with(-1, `${cells.at(-1)} ${cell}`)
      : [...cells, cell]
  const { rows } = readRows(text, place, ' ')
  const joined = rows.map(({ line, cells }) => ({
    line,
    cells: cells.some(isNumeric) ? cells.reduce(join, []) : cells,
  }))
  return { rows: joined, delimiter: ' ' }
}

export function isHeader({ cells }: Row): boolean {
  const roles = cells.map((cell) => readHeading(cell).role)
  const named = roles.filter(Boolean).length
  const isWide = roles.includes('soil') && cells.filter(isBoreholeName).length > 1
  return !cells.some(isNumeric) && (isWide || (named > 1 && roles.some((role) => VERTICAL.includes(role))))
}

function fromHeader(rows: Row[], at: number): Layout {
  const isUnits = (cell: string): boolean =>
    /^[([].*[)\]]$|^[-–]$/.test(cell) || isUnit(cell.replace(/ ?(bgl|a?od)$/i, ''))
  const units = rows.at(at + 1)?.cells.every(isUnits) ? rows[at + 1] : undefined
  const data = rows.slice(at + 1)
  const headings = rows[at].cells.map((cell, c) => readHeading(cell, units?.cells[c]))
  const holdsText = (c: number): boolean => data.some((row) => row !== units && /\p{L}/u.test(cellAt(row, c)))
  for (const [c, heading] of headings.entries()) {
    // A column that numbers the layers names no soil, and one named "BH1" holds that borehole's depths.
    if (heading.role === 'soil' && heading.text.match(/^layer/i) && !holdsText(c)) heading.role = undefined
    if (isBoreholeName(heading.text.replace(/\s*[([].*/, '')) && /\d/.test(heading.text)) heading.role = undefined
  }
  const namesHoles = (c: number): boolean => {
    const cells = data.map((row) => cellAt(row, c)).filter(Boolean)
    return cells.length > 0 && cells.every(isBoreholeName)
  }
  const naming = headings.find(({ role }, c) => (!role || role === 'soil') && namesHoles(c))
  if (naming && !headings.some(({ role }) => role === 'borehole')) naming.role = 'borehole'
  // Beside a saturated unit weight, a bulk one is that above the water.
  const [first, bulk] = headings.filter(({ role }) => role === 'unitWeight').toSorted((a, b) => a.rank - b.rank)
  if (bulk && bulk.rank > first.rank) bulk.role = 'unitWeightAboveWater'
  const read = headings.map((heading) => {
    const rivals = headings.filter(({ role }) => role === heading.role)
    const depths = rivals.filter(({ sense }) => sense !== 'level')
    const [best] = (depths.length > 0 ? depths : rivals).toSorted((a, b) => a.rank - b.rank)
    return best === heading ? heading : { ...heading, role: undefined }
  })
  if (!read.some(({ role }) => role === 'soil')) {
    const unknown = read.findIndex(({ role, rank }, c) => !role && rank < 0 && holdsText(c))
    if (unknown >= 0) read[unknown].role = 'soil'
  }
  return { headings: read, header: [rows[at], ...(units ? [units] : [])], remarks: [] }
}

function fromContent(rows: Row[]): Layout {
  const data = rows.filter(({ cells }) => cells.some(isNumeric))
  if (data.length === 0) refuse('', 'The table holds no depths. Each row needs a soil and the depth of its bottom.')
  const widest = Math.max(...data.map(({ cells }) => cells.filter(Boolean).length))
  const full = data.filter(({ cells }) => cells.filter(Boolean).length >= Math.min(widest, 3) || widest < 3)
  const columns = range(Math.max(...full.map(({ cells }) => cells.length))).map((c) =>
    full.map((row) => cellAt(row, c)).filter((cell) => !isBlank(cell)),
  )
  const filled = [...columns.keys()].filter((c) => columns[c].length > 0)
  const numeric = filled.filter((c) => 2 * columns[c].filter(isNumeric).length >= columns[c].length)
  const words = filled.filter((c) => !numeric.includes(c))
  if (numeric.length > 1 && full.length > 1 && columns[numeric[0]].every((cell, i) => cell === String(i + 1))) {
    if (columns[numeric[1]][0] !== '2') numeric.shift()
  }
  const follows = (cell: string, i: number): boolean =>
    splitCell(cell)[0] === splitCell(columns[numeric[1]][i - 1] ?? '')[0]
  const isFromTo =
    numeric.length === 2 &&
    numeric[1] === numeric[0] + 1 &&
    (columns[numeric[0]].some(follows) ||
      (new Set(columns[numeric[0]]).size === full.length && /^0([.,]0*)?$/.test(columns[numeric[0]][0])))
  if (numeric.length === 0 || (numeric.length > 1 && !isFromTo)) {
    const place = `Row ${full[0].line}, column ${(numeric[1] ?? 0) + 1}`
    const example = 'such as Soil, From, To, Water depth or Vs'
    refuse(
      '',
      `${place}: nothing says what ${excerpt(columns[numeric[1] ?? 0][0] ?? '')} is. Add a row of headings, ${example}.`,
    )
  }
  const roles = new Map<number | undefined, Role>([[numeric.at(-1), 'bottom']])
  if (isFromTo) roles.set(numeric[0], 'top')
  if (words.length > 1 && columns[words[0]].every(isBoreholeName)) roles.set(words.shift(), 'borehole')
  roles.set(words[0], 'soil')
  const said = [...roles].filter(([c]) => c !== undefined).sort(([a], [b]) => a! - b!)
  const names = said.map(
    ([c, role]) => `column ${c! + 1} as the ${role === 'bottom' && !isFromTo ? 'layers’ extent' : role}`,
  )
  return {
    headings: columns.map((_, c) => ({ role: roles.get(c), rank: 0, text: '' })),
    header: [],
    remarks: [`The table has no headings. It is read with ${new Intl.ListFormat('en-GB').format(names)}.`],
  }
}

export function layoutOf(rows: Row[]): Layout {
  const at = rows.findIndex(isHeader)
  return at < 0 ? fromContent(rows) : fromHeader(rows, at)
}
