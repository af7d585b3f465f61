/** A report on pages, which are painted into a PDF or, for the composer's preview, into pictures. */
import { createCanvas, PDFDocument, type SKRSContext2D } from '@napi-rs/canvas'
import type { Paper } from '../../../shared/report/layout.ts'
import { plainText } from '../../../shared/text/names.ts'
import { VERSION } from '../../../system/installation.ts'
import { POINTS_PER_MM, wrapText } from '../../print/paper.ts'
import { COLOURS, TEXT_WIDTH, type ReportDocument } from '../document.ts'
import { paintMarks, rule, text, type Mark } from '../marks.ts'
import { stripsOf } from './blocks.ts'
import { flow } from './flow.ts'
import { frontStrips } from './front.ts'
import { SIZES } from './strip.ts'

const PAPERS: Record<Paper, [number, number]> = { A4: [210 * POINTS_PER_MM, 297 * POINTS_PER_MM], Letter: [612, 792] }
/** Above and below the text; the header and footer stand in it. */
const MARGIN = 22 * POINTS_PER_MM
const CLEARANCE = 14

export interface Sheet {
  width: number
  height: number
  /** From the text's left edge and the paper's top. */
  marks: Mark[]
  /** The layout's sections that are on it, each with the height at which it begins there. */
  sections: Map<number, number>
}

function runningMarks({ header, footer }: ReportDocument, page: number, pages: number, height: number): Mark[] {
  const { small } = SIZES
  const put = (words: string, y: number, share: number, align: 'left' | 'right'): Mark[] =>
    wrapText(words, small, share * TEXT_WIDTH, 1).map((line) =>
      text(line, align === 'left' ? 0 : TEXT_WIDTH, y, small, { colour: COLOURS.muted, align }),
    )
  const [top, bottom] = [MARGIN - CLEARANCE, height - MARGIN + CLEARANCE]
  const above = [...put(header[0], top - 4, 0.66, 'left'), ...put(header[1], top - 4, 0.32, 'right')]
  return [
    ...(page > 1 ? [...above, rule(0, top, TEXT_WIDTH, COLOURS.rule)] : []),
    rule(0, bottom, TEXT_WIDTH, COLOURS.rule),
    ...put(footer, bottom + 10, 0.8, 'left'),
    ...put(`Page ${page} of ${pages}`, bottom + 10, 0.2, 'right'),
  ]
}

export function paginate(report: ReportDocument): Sheet[] {
  const [width, height] = PAPERS[report.paper]
  const body = stripsOf(report.blocks)
  const lay = (pageOf: (heading: string) => number): ReturnType<typeof flow> =>
    flow([...frontStrips(report, pageOf), ...body], height - 2 * MARGIN)
  // The contents are as high whatever their numbers, so a first pass finds those.
  const trial = lay(() => 0)
  const pages = lay((heading) => 1 + trial.findIndex((page) => page.some(({ strip }) => strip.heading === heading)))
  return pages.map((page, i) => ({
    ...{ width, height },
    marks: [
      ...page.map(({ strip, y }): Mark => ({ kind: 'group', y: MARGIN + y, marks: strip.marks })),
      ...runningMarks(report, i + 1, pages.length, height),
    ],
    sections: new Map(
      page
        .flatMap(({ strip: { section }, y }) => (section === undefined ? [] : [[section, MARGIN + y] as const]))
        .reverse(),
    ),
  }))
}

function paintSheet(context: SKRSContext2D, { width, marks }: Sheet): void {
  context.translate((width - TEXT_WIDTH) / 2, 0)
  paintMarks(context, marks)
}

export function writePdf(report: ReportDocument): Buffer {
  const [title, author] = [report.title, report.author].map(plainText)
  const document = new PDFDocument({ title, author, creator: `PeriPoro ${VERSION}` })
  for (const sheet of paginate(report)) {
    paintSheet(document.beginPage(sheet.width, sheet.height) as unknown as SKRSContext2D, sheet)
    document.endPage()
  }
  return document.close()
}

/** A PNG, `pixels` wide. */
export function pictureOf(sheet: Sheet, pixels: number): Promise<Buffer> {
  const scale = pixels / sheet.width
  const canvas = createCanvas(pixels, Math.round(scale * sheet.height))
  const context = Object.assign(canvas.getContext('2d'), { fillStyle: '#ffffff' })
  context.fillRect(0, 0, canvas.width, canvas.height)
  context.scale(scale, scale)
  paintSheet(context, sheet)
  return canvas.encode('png')
}
