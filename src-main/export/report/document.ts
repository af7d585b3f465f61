/** A report as both writers take it. All its text is plain, and its lengths are in points. */
import type { SKRSContext2D } from '@napi-rs/canvas'
import type { Paper } from '../../shared/report/layout.ts'
import type { Row } from '../../shared/summaries/model-words.ts'
import { POINTS_PER_MM } from '../print/paper.ts'

/** The same on A4 and on Letter, so that a figure is too. */
export const TEXT_WIDTH = 170 * POINTS_PER_MM
const GUTTER = 6 * POINTS_PER_MM
export const HALF_WIDTH = (TEXT_WIDTH - GUTTER) / 2

export const COLOURS = { text: '#1c2024', muted: '#565e68', accent: '#1f4e79', rule: '#cfd4da', band: '#eef2f6' }

/** What a boxed paragraph is: its bar's colour, and its ground's. */
export const TONES = {
  warning: { bar: '#c9372c', ground: '#fdf0ef' },
  advice: { bar: '#b7791f', ground: '#fdf8ec' },
  missing: { bar: '#565e68', ground: '#f1f2f4' },
}

export interface Picture {
  /** The same for two pictures only if they look the same. */
  key: string
  width: number
  height: number
  /** Draws it from the context's origin. */
  paint(context: SKRSContext2D): void
  file(): Promise<{ type: string; bytes: Buffer }>
}

export interface Heading {
  kind: 'heading'
  text: string
  /** "2", or "A" for an appendix. */
  number: string
}

export interface Paragraph {
  kind: 'paragraph'
  text: string
  /** A `note` is the small print under a table, and an `item` is one of a list. */
  style?: keyof typeof TONES | 'note' | 'item'
}

export interface Table {
  kind: 'table'
  /** Without one, the table has no number. */
  caption?: string
  /** Without one, the first cell of each row is its label. */
  header?: string[]
  rows: string[][]
}

export interface Figure {
  kind: 'figure'
  caption: string
  picture: Picture
}

/** A file's text. HTML folds it away whole, and the pages print `abridged`. */
export interface Listing {
  kind: 'listing'
  summary: string
  text: string
  abridged: string
}

export type Block = Heading | Paragraph | Table | Figure | Listing | { kind: 'break' }

/** A block with the number of the layout's section that made it. */
export type Placed = Block & { section: number }

export interface ReportDocument {
  paper: Paper
  title: string
  subtitle: string
  titleBlock: Row[]
  logo?: Picture
  author: string
  /** What every page carries, at its left and right. The footer's right is the page's number. */
  header: [string, string]
  footer: string
  /** What the reader must know before anything else. */
  warnings: string[]
  contents: boolean
  blocks: Placed[]
}

export const paragraph = (text: string, style?: Paragraph['style']): Paragraph => ({ kind: 'paragraph', text, style })

export const facts = (rows: Row[], caption?: string): Table => ({
  kind: 'table',
  caption,
  rows: rows.map(({ label, value }) => [label, value]),
})

export const headingText = ({ number, text }: Heading): string =>
  /^\d/.test(number) ? `${number}\u2002${text}` : `Appendix ${number}\u2002${text}`

export const isHalf = (block?: Block): block is Figure => block?.kind === 'figure' && block.picture.width <= HALF_WIDTH

/** The columns that hold bare numbers, which are set flush right. */
export function numberColumns({ header, rows }: Table): boolean[] {
  const isNumber = (cell: string): boolean => /^(–|[−-]?\d[\d.,]*(×10\S+)?( %)?)?$/.test(cell)
  return rows[0].map((_, column) => !!header && column > 0 && rows.every((row) => isNumber(row[column])))
}

/** By its first letter, as a browser decides. */
export const isRightToLeft = (text: string): boolean =>
  /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}]/u.test(text)
