/** Sorts the rows of a table into boreholes, each with its layers' cells. */
import { refuse } from '../../../src-solver/values/problems.ts'
import { unguarded } from '../csv.ts'
import { excerpt } from '../legacy-text.ts'
import { cellAt, type Row } from '../table-rows.ts'
import { holdsNumber, isBlank, isUnit, type Cell } from './cells.ts'
import { isBoreholeName, readHeading, type Heading, type Role } from './headings.ts'
import { isHeader, isNumeric, RANGE, type Layout } from './layout.ts'

/** The filled cells of one row. */
export type Entry = { line: number } & Partial<Record<Role, Cell>>

export interface Hole {
  name?: string
  entries: Entry[]
  /** From rows of their own, such as "Ground level: 12.5". */
  notes: Entry[]
}

const NOTED: (Role | undefined)[] = ['ground', 'water', 'x', 'y', 'z']
const NOTE_WORDS =
  /^((ground|surface|collar)( ?(level|elev\w*|el|rl))?|(depth (to|of) )?(ground ?)?water( (table|level|depth|strike|elev\w*))*( at)?|gl|gw[lt]|wt|[xyz]|easting|northing|chainage)\.?( ?[([].*)?$/i

export const cellsOf = (entry: Entry): Cell[] => Object.values(entry).filter((cell) => typeof cell === 'object')

/** Whether a row says nothing of a layer, but at most something of its borehole. */
const isLayerless = (entry: Entry): boolean =>
  cellsOf(entry).every(({ heading: { role } }) => role === 'borehole' || NOTED.includes(role))

/** Logs write the first depth as "GL", for ground level, and a chainage of 1240 as "1+240" or "12+40". */
function inDigits(text: string, { role }: Heading): string {
  if (role === 'x') return text.replace(/^(\d+)\+(?=\d{2,3}(?!\d))/, '$1').replace(/^0+(?=\d)/, '')
  return role === 'top' || role === 'bottom' ? text.replace(/^G\.?L\b\.?/, '0') : text
}

function entryOf(row: Row, headings: Heading[]): Entry {
  const entry: Entry = { line: row.line }
  for (const [c, heading] of headings.entries()) {
    const plain = unguarded(cellAt(row, c)).normalize().replace(/\s+/g, ' ')
    const text = inDigits(plain, heading)
    if (!heading.role || isBlank(text)) continue
    const cell = { text, heading, row: row.line, column: c + 1 }
    const [, top, bottom] = (heading.role === 'bottom' && RANGE.exec(text)) || []
    if (top) entry.top = { ...cell, text: `${top} ${/[a-z']*$/i.exec(bottom)![0]}`.trim() }
    entry[heading.role] = top ? { ...cell, text: bottom } : cell
  }
  return entry
}

/** A row that gives one thing of its borehole, in one cell or two, in either order. */
function noteOf({ line, cells }: Row): Entry | undefined {
  const filled = cells.filter(Boolean)
  const parts = filled.length === 1 ? (/^(.+?)\s*[:= ]\s*([+\-−]?\d.*)$/.exec(filled[0])?.slice(1) ?? []) : filled
  const [label, text] = [parts.find((part) => !holdsNumber(part)), parts.find(holdsNumber)]
  if (!label || !text || !NOTE_WORDS.test(label.replace(/\s*[:=]$/, ''))) return undefined
  const [heading, column] = [readHeading(label, parts[2]), cells.findIndex((cell) => cell.includes(text)) + 1]
  const isAlone =
    NOTED.includes(heading.role) && parts.slice(2).every((part) => isUnit(readHeading('', part).unit ?? ''))
  return isAlone ? { line, [heading.role!]: { text, heading, row: line, column } } : undefined
}

/** The borehole that a row of its own names. */
function titleOf({ cells }: Row): string | undefined {
  const filled = cells.filter(Boolean)
  const text = filled.join(' ').replace(/^(bore ?hole|boring|hole)( (id|no\.?|name))?\s*[: ]\s*(?=\D)/i, '')
  return filled.length <= 2 && isBoreholeName(text) && !holdsNumber(filled.at(-1)!) ? text : undefined
}

/** A table with a column of bottoms for each borehole. */
function fromColumns(rows: Row[], { headings }: Layout, columns: number[]): Hole[] {
  const soil = headings.findIndex(({ role }) => role === 'soil')
  return columns.map((own) => {
    const only = headings.map((heading, c): Heading => (c === own ? { ...heading, role: 'bottom' } : heading))
    const hole: Hole = { name: headings[own].text.replace(/\s*[([].*/, ''), entries: [], notes: [] }
    for (const row of rows) {
      const note = noteOf({ ...row, cells: row.cells.map((cell, c) => (c === own || c === soil ? cell : '')) })
      if (note) hole.notes.push(note)
      else if (!isBlank(cellAt(row, own))) hole.entries.push(entryOf(row, only))
    }
    return hole
  })
}

/** Whether a row is of another borehole, in a table that does not name them: it has moved, or is at the ground again. */
function startsAnew({ entries, notes }: Hole, entry: Entry): boolean {
  const hasMoved = (['x', 'y'] as const).some(
    (axis) =>
      entry[axis] && [...notes, ...entries].some((other) => other[axis] && other[axis].text !== entry[axis]!.text),
  )
  const { top, bottom, thickness } = entry
  const isDepth = top && top.heading.sense !== 'level' && !!(bottom ?? thickness)
  const isAtGround = !!isDepth && /^0([.,]0*)?$/.test(top.text) && top.text !== entries.at(-1)?.bottom?.text
  return entries.length > 0 && (hasMoved || isAtGround)
}

export function holesOf(all: Row[], layout: Layout, remarks: string[]): Hole[] {
  const { headings, header } = layout
  const start = header[0]?.line ?? all.find(({ cells }) => cells.some(isNumeric))!.line
  const repeats = (row: Row): boolean => header.some(({ cells }) => cells.join() === row.cells.join())
  const unlike = all.find((row) => row.line > start && header.length > 0 && isHeader(row) && !repeats(row))
  if (unlike)
    refuse('', `Row ${unlike.line}: these headings differ from those of row ${start}. Give all boreholes the same.`)
  const rows = all.filter((row) => !repeats(row))
  const isLong = headings.some(
    ({ role }) => role === 'top' || role === 'bottom' || role === 'thickness' || role === 'level',
  )
  const own = isLong
    ? []
    : [...headings.keys()].filter((c) => isBoreholeName(headings[c].text.replace(/\s*[([].*/, '')))
  const unread = headings
    .filter(({ role, text }, c) => !role && text && !own.includes(c))
    .map(({ text }) => excerpt(text))
  if (unread.length > 0)
    remarks.push(`${unread.length > 1 ? 'These columns are' : 'This column is'} left out: ${unread.join(', ')}.`)
  if (!isLong)
    return fromColumns(
      rows.filter(({ line }) => line > start),
      layout,
      own,
    )

  const holes: Hole[] = [{ entries: [], notes: [] }]
  let [hole] = holes
  function turnTo(name?: string): void {
    const known = holes.find((other) => name !== undefined && other.name?.toLowerCase() === name.toLowerCase())
    if (known) hole = known
    else if (hole.entries.length === 0 && !hole.notes.some(({ borehole }) => borehole)) hole.name = name
    else holes.push((hole = { name, entries: [], notes: [] }))
  }
  for (const row of rows) {
    const [note, title, entry] = [noteOf(row), titleOf(row), entryOf(row, headings)]
    if (note) hole.notes.push(note)
    else if (title) turnTo(title)
    else if (row.line < start) remarks.push(`Row ${row.line} is left out, above the table.`)
    else {
      const extra = row.cells.findLastIndex(Boolean)
      if (extra >= headings.length && header.length > 0)
        refuse('', `Row ${row.line}, column ${extra + 1}: ${excerpt(row.cells[extra])} has no heading above it.`)
      if (entry.borehole || (hole.name === undefined && startsAnew(hole, entry))) turnTo(entry.borehole?.text)
      hole[isLayerless(entry) ? 'notes' : 'entries'].push(entry)
    }
  }
  const empty = holes.find(({ entries, name }) => name !== undefined && entries.length === 0)
  if (empty) remarks.push(`${excerpt(empty.name!)} has no layers, and is left out.`)
  return holes.filter(({ entries }) => entries.length > 0)
}
