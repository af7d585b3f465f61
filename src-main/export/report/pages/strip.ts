/** A report is cut into strips across the text's width, and a page can end only between two of them. */
import { wrapText } from '../../print/paper.ts'
import { isRightToLeft } from '../document.ts'
import { text, type Mark, type TextMark } from '../marks.ts'

export interface Strip {
  height: number
  marks: Mark[]
  /** The space above it, which the top of a page drops. */
  gap?: number
  /** Whether the next strip must be on its page. */
  keep?: boolean
  /** What stands above it if it begins a page: its table's heading. */
  repeat?: Strip[]
  newPage?: boolean
  /** The same strip at a lower height, if it can be made to fit in that. */
  shrink?(height: number): Strip | undefined
  /** The layout's section that it comes from, and the number of the heading that it is. */
  section?: number
  heading?: string
}

export const SIZES = { title: 21, heading: 13, body: 9.5, table: 8.5, small: 7.5 }
/** The distance between lines, and from a line's top to its baseline, in font sizes. */
export const [LEADING, BASELINE] = [1.35, 1]

/** A line end in the text is kept. */
export const linesOf = (words: string, size: number, width: number, bold: boolean = false): string[] =>
  words.split('\n').flatMap((part) => wrapText(part, size, width, Infinity, bold))

/** Lines from `top` down, in a column from `x` that is `width` wide. */
export function setLines(
  lines: string[],
  { x, top, width }: { x: number; top: number; width: number },
  size: number,
  style: Partial<TextMark> = {},
): TextMark[] {
  const rightToLeft = style.rightToLeft ?? isRightToLeft(lines.join(''))
  const align = style.align ?? (rightToLeft ? 'right' : 'left')
  const anchor = x + { left: 0, center: width / 2, right: width }[align]
  return lines.map((line, i) =>
    text(line, anchor, top + (BASELINE + i * LEADING) * size, size, { ...style, align, rightToLeft }),
  )
}

/** No page ends after the first of these, nor before the last. */
export function withoutWidows(strips: Strip[]): Strip[] {
  const last = strips.length - 1
  return strips.map((strip, i) => ({ ...strip, keep: strip.keep || (i < last && (i === 0 || i === last - 1)) }))
}
