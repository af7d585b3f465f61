/** The lines under a field figure: the key to its marks, and what the axes and the legend do not say. */
import type { FieldFigure } from '../../shared/api/figure.ts'
import { describePlane, SAMPLE_SIZE, type KeyEntry } from '../../shared/pictures/key.ts'
import { formatValue } from '../../shared/text/numbers.ts'
import type { Content } from './content.ts'
import { drawMarks, MARK_PIXELS } from './panel.ts'
import { fontOf, LEADING, textWidth, wrapText } from './paper.ts'
import type { Pen } from './pen.ts'

/** In font sizes. */
const [TEXT, SAMPLE_ROOM, GAP] = [0.9, 1.5, 1.4]

export interface Footnote {
  /** `x` is in pixels from the footnote's left. */
  parts: (KeyEntry & { x: number; line: number })[]
  width: number
  height: number
}

/** `stretch` is the upward scale over that across. */
export function notesOf(figure: FieldFigure, { plane: { cut, axes }, key }: Content, stretch: number): KeyEntry[] {
  const notes = [
    cut && `Section ${describePlane(cut)}`,
    figure.magnification > 0 && `Deformed shape, displacements ×${formatValue(figure.magnification, 6)}`,
    stretch !== 1 && `${axes[Number(stretch > 1)].title} stretched ×${formatValue(Math.max(stretch, 1 / stretch))}`,
  ]
  return [...key, ...notes.flatMap((text) => (text ? { text } : []))]
}

/** The entries follow each other in lines no longer than `room`. */
export function layOutFootnote(entries: KeyEntry[], room: number, em: number): Footnote {
  const parts: Footnote['parts'] = []
  let [end, line, width] = [Infinity, -1, 0]
  for (const { text: whole, sample } of entries) {
    const indent = sample ? SAMPLE_ROOM * em : 0
    wrapText(whole, TEXT * em, room - indent).forEach((text, i) => {
      const length = textWidth(text, fontOf(TEXT * em))
      const isNewLine = i > 0 || end + GAP * em + indent + length > room
      const x = indent + (isNewLine ? 0 : end + GAP * em)
      parts.push({ text, sample: i === 0 ? sample : undefined, x, line: (line += Number(isNewLine)) })
      end = x + length
      width = Math.max(width, end)
    })
  }
  return { parts, width, height: (line + 1) * TEXT * LEADING * em }
}

/** `y` is the middle of the first line. */
export function drawFootnote(pen: Pen, { parts }: Footnote, left: number, y: number): void {
  const { em } = pen
  for (const { text, sample, x, line } of parts) {
    const middle = y + line * TEXT * LEADING * em
    const top = middle - (SAMPLE_SIZE.height / 2 / MARK_PIXELS) * em
    if (sample) drawMarks(pen, left + x - SAMPLE_ROOM * em, top, { strokes: [sample], labels: [] })
    pen.write([text], left + x, middle, 'left', { size: TEXT * em })
  }
}
