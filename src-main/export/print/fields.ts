/** A field of one or more runs, side by side, as a PNG. */
import { setImmediate } from 'node:timers/promises'
import { createCanvas } from '@napi-rs/canvas'
import { POINTS_PER_INCH, type FieldFigure, type Page } from '../../shared/api/figure.ts'
import type { Range } from '../../shared/fields/colours.ts'
import { symbolSizeFor } from '../../shared/pictures/conditions.ts'
import { plainText } from '../../shared/text/names.ts'
import type { RunReader } from '../../store/readers/reader.ts'
import { readContent } from './content.ts'
import { drawFootnote, layOutFootnote, notesOf } from './footnote.ts'
import { layOut, type Layout } from './layout.ts'
import { drawPanel, MARK_PIXELS, type Window } from './panel.ts'
import { encodePng, LEADING, pixelsOf, POINTS_PER_MM, wrapText } from './paper.ts'
import { Pen, type Rectangle } from './pen.ts'
import { drawAxes, drawLegend, roomLeft, roomRight } from './scales.ts'

/** A more slender body is drawn wider than it is, and the figure says so. */
const MOST_SLENDER = 10
/** Without a height of its own, a figure is at most this much higher than wide. */
const TALLEST = 1.1

const shapeOf = ({ across, up }: Window): number => (up[1] - up[0]) / (across[1] - across[0])

/** The window with room around it for the symbols of supports and loads, were it drawn in `box`. */
function withSymbolRoom({ across, up }: Window, box: Rectangle, em: number): Window {
  const room = (symbolSizeFor((Math.max(box.width, box.height) * MARK_PIXELS) / em) * em) / MARK_PIXELS
  function widened([low, high]: Range, pixels: number, sizes: number[]): Range {
    const metres = (high - low) / Math.max(pixels - (sizes[0] + sizes[1]) * room, 0.8 * pixels)
    return [low - sizes[0] * room * metres, high + sizes[1] * room * metres]
  }
  return { across: widened(across, box.width, [2.2, 2.2]), up: widened(up, box.height, [1.5, 2.4]) }
}

export async function printFields(open: (id: string) => RunReader, figure: FieldFigure, page: Page): Promise<Buffer> {
  const tallest = page.height ?? TALLEST * page.width
  const [width, most] = pixelsOf(page.width * POINTS_PER_MM, tallest * POINTS_PER_MM, page.dpi)
  const content = await readContent(open, figure)
  const { groups, plane, sizes } = content
  const em = (page.fontSize * page.dpi) / POINTS_PER_INCH
  const margin = 0.4 * em
  const trueShape = shapeOf(content.window)
  const stretch = Math.min(Math.max(trueShape, 1 / MOST_SLENDER), MOST_SLENDER) / trueShape

  const left = margin + roomLeft(content.window, em)
  const right = margin + Math.max(...groups.map(({ legend }) => roomRight(legend, em)))
  const title = wrapText(figure.title ?? '', 1.1 * em, width - 2 * margin)
  const footnote = layOutFootnote(notesOf(figure, content, stretch), width - 2 * margin, em)
  const above = margin + (title.length > 0 ? (1.1 * LEADING * title.length + 0.3) * em : 0)
  const below = margin + footnote.height
  const labels = groups.map((group) => group.labels)
  function arrange(shown: Window): Layout {
    const space = { width, height: most - above - below, left: Math.max(left, margin + roomLeft(shown, em)), right, em }
    return layOut(labels, stretch * shapeOf(shown), space, figure.columns)
  }
  const hasSymbols = !figure.window && figure.marks.some((mark) => ['supports', 'loads', 'water'].includes(mark))
  const window = hasSymbols
    ? withSymbolRoom(content.window, arrange(content.window).groups[0].panels[0].box, em)
    : content.window
  const layout = arrange(window)

  const used = above + layout.height + below
  const canvas = createCanvas(width, page.height ? most : Math.ceil(used))
  const pen = new Pen(canvas.getContext('2d'), em)
  pen.context.fillStyle = '#ffffff'
  pen.context.fillRect(0, 0, canvas.width, canvas.height)
  const top = Math.round(above + (canvas.height - used) / 2)
  pen.write(title, width / 2, top - above + margin + 0.7 * em, 'center', { size: 1.1 * em })

  const [across, up] = [figure.labels?.across, figure.labels?.up].map(
    (own, i) => `${plainText(own ?? plane.axes[i].title)} (m)`,
  )
  for (const [g, { sheets, legend }] of groups.entries()) {
    const placed = layout.groups[g]
    for (const [i, { box: unshifted, label, firstInRow, lastInColumn }] of placed.panels.entries()) {
      const box = { ...unshifted, y: unshifted.y + top }
      drawPanel(pen, box, sheets[i], {
        window,
        scale: legend.scale,
        unit: legend.unit,
        style: figure.style,
        marks: figure.marks,
        sizes,
      })
      drawAxes(pen, box, window, { across: lastInColumn ? across : undefined, up: firstInRow ? up : undefined })
      pen.write(label, box.x, box.y - (0.85 + (label.length - 1) * LEADING) * em, 'left')
      await setImmediate()
    }
    drawLegend(pen, { ...placed.legend, y: placed.legend.y + top }, legend)
  }
  const start = Math.min(layout.groups[0].legend.x, width - margin - footnote.width)
  drawFootnote(pen, footnote, start, top + layout.height + 0.7 * em)
  return encodePng(canvas, page.dpi)
}
