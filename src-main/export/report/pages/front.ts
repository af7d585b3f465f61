/** The head of the first page: the title, the title block, the warnings and the contents. */
import { max, sum } from 'd3-array'
import type { Row } from '../../../shared/summaries/model-words.ts'
import { fontOf, textWidth, wrapText } from '../../print/paper.ts'
import { COLOURS, headingText, paragraph, TEXT_WIDTH, type ReportDocument } from '../document.ts'
import { box, text, type Mark } from '../marks.ts'
import { paragraphStrips } from './blocks.ts'
import { LEADING, linesOf, setLines, SIZES, type Strip } from './strip.ts'

const PAD = 5
/** These take a row of the title block to themselves, and the rest share the next. */
const LONG = ['Project', 'Client']

function titleStrip({ title, subtitle, logo }: ReportDocument): Strip {
  const width = TEXT_WIDTH - (logo ? logo.width + 20 : 0)
  const [lines, under] = [linesOf(title, SIZES.title, width, true), linesOf(subtitle, 11, width)]
  const top = lines.length * LEADING * SIZES.title
  const marks: Mark[] = [
    ...setLines(lines, { x: 0, top: 0, width }, SIZES.title, { bold: true, colour: COLOURS.accent }),
    ...setLines(under, { x: 0, top, width }, 11, { colour: COLOURS.muted }),
  ]
  if (logo) marks.push({ kind: 'picture', picture: logo, x: TEXT_WIDTH - logo.width, y: 0, scale: 1 })
  return { height: Math.max(top + under.length * LEADING * 11, logo?.height ?? 0), marks }
}

function cellsStrip(cells: Row[]): Strip {
  const wanted = cells.map(({ value }) => Math.min(Math.max(textWidth(value, fontOf(SIZES.body)), 50), 160) + 2 * PAD)
  const widths = wanted.map((width) => (width * TEXT_WIDTH) / sum(wanted))
  const lines = cells.map(({ value }, i) => linesOf(value, SIZES.body, widths[i] - 2 * PAD))
  const top = PAD + SIZES.small + 1
  const height =
    top +
    Math.max(
      1,
      max(lines, ({ length }) => length)!,
    ) *
      LEADING *
      SIZES.body +
    PAD -
    1
  const marks = cells.flatMap(({ label }, i): Mark[] => {
    const x = sum(widths.slice(0, i))
    return [
      box(x, 0, widths[i], height, { stroke: COLOURS.muted }),
      text(label, x + PAD, top - 3, SIZES.small, { colour: COLOURS.muted }),
      ...setLines(lines[i], { x: x + PAD, top, width: widths[i] - 2 * PAD }, SIZES.body),
    ]
  })
  return { height, marks }
}

function contentsStrips({ blocks }: ReportDocument, pageOf: (heading: string) => number): Strip[] {
  const size = SIZES.body
  const height = 1.45 * size
  const entries = blocks
    .filter((block) => block.kind === 'heading')
    .map((heading): Strip => {
      const [words] = wrapText(headingText(heading), size, TEXT_WIDTH - 50, 1)
      const start = textWidth(words, fontOf(size)) + 5
      const leader = `M${TEXT_WIDTH - 18},${size}H${start}`
      const marks: Mark[] = [
        text(words, 0, size, size),
        { kind: 'path', path: leader, stroke: COLOURS.muted, dash: [0.5, 2.5] },
        text(String(pageOf(heading.number)), TEXT_WIDTH, size, size, { align: 'right' }),
        { kind: 'link', name: `part-${heading.number}`, box: { x: 0, y: 0, width: TEXT_WIDTH, height } },
      ]
      return { height, marks }
    })
  const head = { height: 16, gap: 14, keep: true, marks: [text('Contents', 0, 10, 10.5, { bold: true })] }
  return entries.length > 0 ? [head, ...entries] : []
}

/** `pageOf` gives the page of a heading, by its number. */
export function frontStrips(report: ReportDocument, pageOf: (heading: string) => number): Strip[] {
  const rows = [true, false].map((isLong) => report.titleBlock.filter(({ label }) => LONG.includes(label) === isLong))
  const [first, ...others] = rows.filter(({ length }) => length > 0).map(cellsStrip)
  return [
    titleStrip(report),
    { ...first, gap: 12 },
    ...others,
    ...report.warnings.flatMap((warning) => paragraphStrips(paragraph(warning, 'warning'))),
    ...(report.contents ? contentsStrips(report, pageOf) : []),
  ]
}
