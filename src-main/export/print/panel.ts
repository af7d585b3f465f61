/** One picture of a field figure, inside its frame. */
import { Path2D } from '@napi-rs/canvas'
import { cross, plus, times } from '../../../src-solver/geometry/polygon.ts'
import { colourOf, type Range } from '../../shared/fields/colours.ts'
import type { FieldFigure } from '../../shared/api/figure.ts'
import type { Drawing } from '../../shared/pictures/drawing.ts'
import { overlayOf, type Overlay } from '../../shared/pictures/overlay.ts'
import { paintMarks, PRINT_INK } from '../../shared/pictures/pens.ts'
import type { Sight } from '../../shared/pictures/sight.ts'
import { plainText } from '../../shared/text/names.ts'
import { FONT_FAMILY, INK } from './paper.ts'
import type { Pen, Rectangle } from './pen.ts'
import { fillCells } from './raster.ts'
import type { Sheet } from './sheet.ts'

export type Window = Record<'across' | 'up', Range>

/** Marks are measured in the screen's pixels, of which this many make the size of the font. */
export const MARK_PIXELS = 14
/** Points that are closer, in pixels, would make a moiré as discs, so they fill their cells. */
const LEAST_DISC_PITCH = 5

export interface PanelStyle extends Omit<Drawing, 'shape'> {
  window: Window
  style: FieldFigure['style']
}

/** Paints marks with their origin at (x, y). */
export function drawMarks({ context, em }: Pen, x: number, y: number, marks: Overlay): void {
  context.save()
  context.translate(x, y)
  context.scale(em / MARK_PIXELS, em / MARK_PIXELS)
  paintMarks<Path2D>(context, Path2D, marks, { ...PRINT_INK, font: FONT_FAMILY })
  context.restore()
}

function sightOf({ axes }: Sheet, { across, up }: Window, box: Rectangle, em: number): Sight {
  const [width, height] = [box.width, box.height].map((pixels) => (pixels * MARK_PIXELS) / em)
  const [right, upward] = axes.map(({ direction }) => direction)
  const [a, b] = [across, up].map(([low, high], i) => times((low + high) / 2 + axes[i].zero, axes[i].direction))
  const rows = [times(width / (across[1] - across[0]), right), times(height / (up[0] - up[1]), upward), [0, 0, 0]]
  return { size: { width, height }, focus: plus(a, b), rows, right, up: upward, back: cross(right, upward) }
}

export function drawPanel(pen: Pen, box: Rectangle, sheet: Sheet, { window, style, ...drawing }: PanelStyle): void {
  const { context, em } = pen
  const { across, up } = window
  const { scale } = drawing
  const perMetre = [box.width / (across[1] - across[0]), box.height / (up[1] - up[0])]
  const toPixel = (metres: number, i: number): number =>
    i % 2 ? (up[1] - metres) * perMetre[1] : (metres - across[0]) * perMetre[0]
  const [corners, centres] = [sheet.outline.map(toPixel), sheet.centres.map(toPixel)]
  const pitch = perMetre.map((pixels) => pixels * sheet.shape.picture.lattice.mesh.spacing)
  const asDiscs = style === 'points' && Math.min(...pitch) >= LEAST_DISC_PITCH
  if (!asDiscs) {
    const pixels = context.createImageData(box.width, box.height)
    pixels.data.fill(255)
    fillCells(pixels, sheet, corners, scale, style !== 'points')
    context.putImageData(pixels, box.x, box.y)
  }

  context.save()
  context.translate(box.x, box.y)
  context.save()
  context.beginPath()
  context.rect(0, 0, box.width, box.height)
  context.clip()
  for (const [face, value] of asDiscs ? sheet.values.entries() : []) {
    const radius = 0.48 * Math.min(...pitch) * Math.sqrt(Math.min(sheet.areas[face], 1))
    pen.disc(centres[2 * face], centres[2 * face + 1], radius, `rgb(${colourOf(value, scale).join(',')})`)
  }
  drawMarks(pen, 0, 0, overlayOf({ ...drawing, shape: sheet.shape }, sightOf(sheet, window, box, em)))
  context.restore()
  for (const { name, place } of sheet.probes) {
    const [x, y] = place.map(toPixel)
    if (x < -1 || y < -1 || x > box.width + 1 || y > box.height + 1) continue
    pen.disc(x, y, 0.26 * em, '#ffffff')
    pen.disc(x, y, 0.18 * em, INK)
    const [side, below] = [x > 0.85 * box.width ? -1 : 1, y > box.height - 2 * em ? -1 : 1]
    pen.write([plainText(name)], x + side * 0.35 * em, y + below * 0.75 * em, side > 0 ? 'left' : 'right', {
      halo: true,
    })
  }
  context.restore()
}
