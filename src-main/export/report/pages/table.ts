/** A table as strips: its caption, its heading, and its rows, of which a tall one is several. */
import { max, range, sum } from 'd3-array'
import { fontOf, LINE_BREAKS, textWidth } from '../../print/paper.ts'
import { COLOURS, numberColumns, TEXT_WIDTH, type Table } from '../document.ts'
import { box, rule, type Mark } from '../marks.ts'
import { LEADING, linesOf, setLines, SIZES, withoutWidows, type Strip } from './strip.ts'

const PAD = { across: 4, down: 2.5 }
const SMALLEST = 7
/** A longer word is broken rather than allowed to take the table's width. */
const LONGEST_WORD = 110
const LABEL_WIDTH = 0.3 * TEXT_WIDTH
/** A taller row may be parted by a page's end. */
const MOST_LINES = 12
/** A table whose rows are no higher than this stays on one page. */
const KEPT_WHOLE = 140

/** For each column, the width of its longest word and that of its longest line. */
function measure({ header, rows }: Table, size: number): { least: number; most: number }[] {
  return rows[0].map((_, column) => {
    const widest = (breaks: RegExp): number => {
      const of = (cell: string, bold: boolean): number =>
        max(cell.split('\n'), (line) => max(line.split(breaks), (part) => textWidth(part.trim(), fontOf(size, bold))))!
      return (
        Math.max(
          of(header?.[column] ?? '', true),
          max(rows, (row) => of(row[column], false))!,
        ) + 0.5
      )
    }
    return { least: Math.min(widest(LINE_BREAKS), LONGEST_WORD) + 2 * PAD.across, most: widest(/\n/) + 2 * PAD.across }
  })
}

/** Narrow columns get all that they need first, and the wide ones share the rest. The type shrinks before words break. */
function fit(table: Table): { size: number; widths: number[] } {
  if (!table.header) return { size: SIZES.table, widths: [LABEL_WIDTH, TEXT_WIDTH - LABEL_WIDTH] }
  let size = SIZES.table
  let columns = measure(table, size)
  while (size > SMALLEST && sum(columns, ({ least }) => least) > TEXT_WIDTH) columns = measure(table, (size -= 0.5))
  const capped = (cap: number): number[] => columns.map(({ least, most }) => Math.max(least, Math.min(most, cap)))
  const widths = capped(range(TEXT_WIDTH, 0, -2).find((cap) => sum(capped(cap)) <= TEXT_WIDTH) ?? 0)
  return { size, widths: widths.map((width) => (width * TEXT_WIDTH) / sum(widths)) }
}

const continued = (caption: string | undefined): string | undefined =>
  caption && `${caption.split(/[.,]/)[0]}, continued`

/** A table that is too wide even in the smallest type is printed in parts, each with its first column. */
function partsOf(table: Table): Table[] {
  const { header, rows, caption } = table
  if (!header || header.length < 3 || sum(measure(table, SMALLEST), ({ least }) => least) <= TEXT_WIDTH) return [table]
  const middle = Math.ceil((header.length + 1) / 2)
  const halves = [(row: string[]) => row.slice(0, middle), (row: string[]) => [row[0], ...row.slice(middle)]]
  return halves.flatMap((half, i) =>
    partsOf({
      kind: 'table',
      caption: i > 0 ? continued(caption) : caption,
      header: half(header),
      rows: rows.map(half),
    }),
  )
}

export const tableStrips = (table: Table): Strip[] => partsOf(table).flatMap(partStrips)

function partStrips(table: Table): Strip[] {
  const { caption, header, rows } = table
  const { size, widths } = fit(table)
  const numbers = numberColumns(table)

  function rowStrips(cells: string[], bold: boolean): Strip[] {
    const lines = cells.map((cell, i) => linesOf(cell, size, widths[i] - 2 * PAD.across, bold))
    const count = Math.max(1, ...lines.map(({ length }) => length))
    return range(0, count, MOST_LINES).map((first) => {
      const shown = Math.min(MOST_LINES, count - first)
      const [above, isLast] = [first === 0 ? PAD.down : 0, first + shown === count]
      const height = above + shown * LEADING * size + (isLast ? PAD.down : 0)
      const marks: Mark[] = lines.flatMap((own, i) =>
        setLines(
          own.slice(first, first + shown),
          { x: sum(widths.slice(0, i)) + PAD.across, top: above, width: widths[i] - 2 * PAD.across },
          size,
          { bold, align: numbers[i] ? 'right' : 'left', colour: !header && i === 0 ? COLOURS.muted : undefined },
        ),
      )
      if (bold) marks.unshift(box(0, 0, TEXT_WIDTH, height, { fill: COLOURS.band }))
      if (isLast) marks.push(rule(0, height, TEXT_WIDTH, bold ? COLOURS.muted : COLOURS.rule))
      return { height, marks, keep: bold }
    })
  }

  function captionStrips(words: string | undefined): Strip[] {
    if (!words) return []
    const lines = linesOf(words, SIZES.table, TEXT_WIDTH)
    const marks = setLines(lines, { x: 0, top: 0, width: TEXT_WIDTH }, SIZES.table)
    return [{ height: lines.length * LEADING * SIZES.table + 3, marks, keep: true }]
  }

  const head = header
    ? rowStrips(header, true)
    : [{ height: 0, marks: [rule(0, 0, TEXT_WIDTH, COLOURS.rule)], keep: true }]
  const repeat = [...captionStrips(continued(caption)), ...head]
  const body = withoutWidows(rows.flatMap((row) => rowStrips(row, false))).map((strip) => ({ ...strip, repeat }))
  const isShort = sum(body, ({ height }) => height) <= KEPT_WHOLE
  const kept = body.map((strip, i) => ({ ...strip, keep: strip.keep || (isShort && i < body.length - 1) }))
  const [first, ...rest] = [...captionStrips(caption), ...head, ...kept]
  return [{ ...first, gap: 11 }, ...rest]
}
