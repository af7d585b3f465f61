/** A field of one or more runs, side by side, as a PNG. */
import { setImmediate } from 'node:timers/promises'
import { createCanvas } from '@napi-rs/canvas'
import { FIELDS } from '../../../src-solver/model/fields.ts'
import { AXES } from '../../../src-solver/model/schema.ts'
import { POINTS_PER_INCH, type FieldFigure, type Page } from '../../shared/api/figure.ts'
import { formatValue } from '../../shared/text/numbers.ts'
import { formatLength, formatQuantity } from '../../shared/text/units.ts'
import type { RunReader } from '../../store/readers/reader.ts'
import { readContent, type Content } from './content.ts'
import { layOut } from './layout.ts'
import { ARROW_PITCH, arrowStrokes, drawPanel } from './panel.ts'
import { encodePng, fontOf, LEADING, pixelsOf, POINTS_PER_MM, textWidth, wrapText } from './paper.ts'
import { Pen } from './pen.ts'
import { drawAxes, drawLegend, roomLeft, roomRight } from './scales.ts'

/** A more slender body is drawn wider than it is, and the figure says so. */
const MOST_SLENDER = 10
/** Without a height of its own, a figure is at most this much higher than wide. */
const TALLEST = 1.1

/** What a reader must know that the axes and the legend do not say. `stretch` is the upward scale over that across. */
function footnote(figure: FieldFigure, { plane, longestArrow }: Content, stretch: number): string {
  const { cut, axes } = plane
  const arrows = figure.arrows && longestArrow > 0 && FIELDS[figure.arrows]
  const notes = [
    arrows && `${arrows.label}, ${formatQuantity(longestArrow, arrows.unit, 3)}`,
    cut && `Section at ${AXES[cut.axis]} = ${formatLength(cut.at)}`,
    figure.magnification > 0 && `Deformed shape, displacements ×${formatValue(figure.magnification, 6)}`,
    stretch !== 1 && `${AXES[axes[Number(stretch > 1)]]} stretched ×${formatValue(Math.max(stretch, 1 / stretch))}`,
  ]
  return notes.filter(Boolean).join('; ')
}

export async function printFields(open: (id: string) => RunReader, figure: FieldFigure, page: Page): Promise<Buffer> {
  const tallest = page.height ?? TALLEST * page.width
  const [width, most] = pixelsOf(page.width * POINTS_PER_MM, tallest * POINTS_PER_MM, page.dpi)
  const content = await readContent(open, figure)
  const { groups, window, plane, longestArrow } = content
  const em = (page.fontSize * page.dpi) / POINTS_PER_INCH
  const margin = 0.4 * em
  const trueShape = (window.up[1] - window.up[0]) / (window.across[1] - window.across[0])
  const shape = Math.min(Math.max(trueShape, 1 / MOST_SLENDER), MOST_SLENDER)

  const left = margin + roomLeft(window, em)
  const right = margin + Math.max(...groups.map(({ legend }) => roomRight(legend, em)))
  const keyRoom = longestArrow > 0 ? (ARROW_PITCH + 0.5) * em : 0
  const title = wrapText(figure.title ?? '', 1.1 * em, width - 2 * margin)
  const notes = wrapText(footnote(figure, content, shape / trueShape), 0.9 * em, width - left - keyRoom - margin, 4)
  const notesWidth = Math.max(0, ...notes.map((note) => textWidth(note, fontOf(0.9 * em))))
  const above = margin + (title.length > 0 ? (1.1 * LEADING * title.length + 0.3) * em : 0)
  const below = margin + 0.9 * LEADING * notes.length * em
  const labels = groups.map((group) => group.labels)
  const layout = layOut(labels, shape, { width, height: most - above - below, left, right, em }, figure.columns)

  const used = above + layout.height + below
  const canvas = createCanvas(width, page.height ? most : Math.ceil(used))
  const pen = new Pen(canvas.getContext('2d'), em)
  pen.context.fillStyle = '#ffffff'
  pen.context.fillRect(0, 0, canvas.width, canvas.height)
  const top = Math.round(above + (canvas.height - used) / 2)
  pen.write(title, width / 2, top - above + margin + 0.7 * em, 'center', { size: 1.1 * em })

  const [across, up] = plane.axes.map((axis) => `${AXES[axis]} (m)`)
  for (const [g, { sheets, legend }] of groups.entries()) {
    const placed = layout.groups[g]
    for (const [i, { box: unshifted, label, firstInRow, lastInColumn }] of placed.panels.entries()) {
      const box = { ...unshifted, y: unshifted.y + top }
      drawPanel(pen, box, sheets[i], { window, scale: legend.scale, style: figure.style, longestArrow })
      drawAxes(pen, box, window, { across: lastInColumn ? across : undefined, up: firstInRow ? up : undefined })
      pen.write(label, box.x, box.y - (0.85 + (label.length - 1) * LEADING) * em, 'left')
      await setImmediate()
    }
    drawLegend(pen, { ...placed.legend, y: placed.legend.y + top }, legend)
  }
  const line = top + layout.height + 0.7 * em
  const start = Math.min(layout.groups[0].legend.x, width - margin - keyRoom - notesWidth)
  if (keyRoom > 0) pen.rule(arrowStrokes(start + (ARROW_PITCH * em) / 2, line, ARROW_PITCH * em, 0))
  pen.write(notes, start + keyRoom, line, 'left', { size: 0.9 * em })
  return encodePng(canvas, page.dpi)
}
