/** One picture of a field figure, inside its frame. */
import { colourOf, type ColourScale, type Range } from '../../shared/fields/colours.ts'
import type { FieldFigure } from '../../shared/api/figure.ts'
import { endOfEdge } from '../../shared/surfaces/surface.ts'
import { plainText } from '../../shared/text/names.ts'
import { INK } from './paper.ts'
import type { Pen, Rectangle } from './pen.ts'
import { fillCells } from './raster.ts'
import type { Sheet } from './sheet.ts'

export type Window = Record<'across' | 'up', Range>

/** Arrows stand this many font sizes apart, which is also the length of the longest. */
export const ARROW_PITCH = 1.5
/** Points that are closer, in pixels, would make a moiré as discs, so they fill their cells. */
const LEAST_DISC_PITCH = 5

export interface PanelStyle {
  window: Window
  scale: ColourScale
  style: FieldFigure['style']
  /** The size of the vector that has the longest arrow. */
  longestArrow: number
}

/** The strokes of an arrow with its middle at (x, y). */
export function arrowStrokes(x: number, y: number, dx: number, dy: number): number[][] {
  const tip = [x + dx / 2, y + dy / 2]
  const barb = (side: number): number[] => [tip[0] - 0.3 * dx + side * 0.15 * dy, tip[1] - 0.3 * dy - side * 0.15 * dx]
  return [[x - dx / 2, y - dy / 2], barb(1), barb(-1)].map((start) => [...start, ...tip])
}

/** The sides of cells at the body's surface or between two materials. `at` holds the corners' places. */
function edgeStrokes({ tiles, rim, interfaces }: Sheet['surface'], at: Float64Array): number[][] {
  return [...rim, ...interfaces].map((edge) =>
    [tiles[edge], tiles[endOfEdge(edge)]].flatMap((end) => [at[2 * end], at[2 * end + 1]]),
  )
}

/** The faces that get an arrow: the largest in each of some evenly spaced columns of the lattice. */
function arrowFaces({ lattice, axes, surface, areas }: Sheet, strides: number[]): number[] {
  const { counts } = lattice.mesh
  const chosen = new Map<string, number>()
  surface.points.forEach((point, face) => {
    const cell = lattice.cellOf(point)
    if (axes.some((axis, a) => cell[axis] % strides[a] !== ((counts[axis] - 1) % strides[a]) >> 1)) return
    const column = String(axes.map((axis) => cell[axis]))
    if (!chosen.has(column) || areas[face] > areas[chosen.get(column)!]) chosen.set(column, face)
  })
  return [...chosen.values()]
}

function drawArrows(pen: Pen, sheet: Sheet, centres: Float64Array, pitch: number[], longest: number): void {
  const { arrows } = sheet
  if (!arrows || !longest) return
  const length = ARROW_PITCH * pen.em
  const strides = pitch.map((pixels) => Math.max(1, Math.round(length / pixels)))
  const strokes = arrowFaces(sheet, strides).flatMap((face) => {
    const [dx, dy] = [arrows[2 * face], -arrows[2 * face + 1]].map((part) => (part * length) / longest)
    return Math.hypot(dx, dy) > 0.15 * length ? arrowStrokes(centres[2 * face], centres[2 * face + 1], dx, dy) : []
  })
  // The white edge shows an arrow on a dark colour.
  pen.rule(strokes, 0.13, '#ffffff')
  pen.rule(strokes)
}

export function drawPanel(
  pen: Pen,
  box: Rectangle,
  sheet: Sheet,
  { window, scale, style, longestArrow }: PanelStyle,
): void {
  const { context, em } = pen
  const { across, up } = window
  const perMetre = [box.width / (across[1] - across[0]), box.height / (up[1] - up[0])]
  const toPixel = (metres: number, i: number): number =>
    i % 2 ? (up[1] - metres) * perMetre[1] : (metres - across[0]) * perMetre[0]
  const [corners, centres] = [sheet.outline.map(toPixel), sheet.centres.map(toPixel)]
  const pitch = perMetre.map((pixels) => pixels * sheet.lattice.mesh.spacing)
  const asDiscs = style === 'points' && Math.min(...pitch) >= LEAST_DISC_PITCH
  if (!asDiscs) {
    const pixels = context.createImageData(box.width, box.height)
    pixels.data.fill(255)
    fillCells(pixels, sheet, corners, scale, style === 'contour')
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
  pen.rule(edgeStrokes(sheet.surface, corners), 0.045)
  drawArrows(pen, sheet, centres, pitch, longestArrow)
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
