/** A pane on a 2D canvas: the body, the marks over it and its rulers. The screen and the exports share this. */
import type { Drawing } from '../../src-main/shared/pictures/drawing.ts'
import { overlayOf } from '../../src-main/shared/pictures/overlay.ts'
import { paintMarks, type Ink } from '../../src-main/shared/pictures/pens.ts'
import { sightOf } from '../../src-main/shared/pictures/sight.ts'
import { cornersOf } from '../../src-main/shared/sketch/bounds.ts'
import { MARGIN, project, type Camera, type Pixel, type Size } from '../../src-main/shared/sketch/camera.ts'
import type { ObliquePlane } from '../../src-main/shared/surfaces/cut.ts'
import type { Box } from '../../src-solver/model/schema.ts'
import { SYMBOL_ROOM } from './grid.ts'
import type { Painter } from './painter.ts'
import { rulersOf, type Ruler } from './rulers.ts'
import { sectionRulers } from './section-rulers.ts'

type Context = CanvasRenderingContext2D

/** What the panes of a grid have in common. `ratio` is the canvas's pixels to one of `size`. */
export interface Setting {
  bounds: Box
  camera: Camera
  size: Size
  ratio: number
  ink: Ink
  /** Whether the top margin holds a caption. */
  captioned: boolean
  /** An oblique slice that is seen face on, and so has rulers of its own. */
  section?: ObliquePlane
  /** Of the rulers, without their unit. */
  titles: string[]
}

function stroke(context: Context, lines: Pixel[][], colour: string, width: number): void {
  context.beginPath()
  for (const line of lines) line.forEach(([x, y], i) => (i === 0 ? context.moveTo(x, y) : context.lineTo(x, y)))
  Object.assign(context, { strokeStyle: colour, lineWidth: width, lineCap: 'round', lineJoin: 'round' })
  context.stroke()
}

/** Text with a rim of the paper's colour, which keeps it legible over the body. */
export function write(context: Context, text: string, [x, y]: Pixel, align: CanvasTextAlign, ink: Ink): void {
  Object.assign(context, { font: `12px ${ink.font}`, textAlign: align, textBaseline: 'middle', lineJoin: 'round' })
  Object.assign(context, { fillStyle: ink.text, strokeStyle: ink.paper, lineWidth: 3 })
  context.strokeText(text, x, y)
  context.fillText(text, x, y)
}

function paintRuler(context: Context, { title, from, to, outward, ticks }: Ruler, ink: Ink): void {
  const beside = ([x, y]: Pixel, distance: number): Pixel => [x + distance * outward[0], y + distance * outward[1]]
  const upright = outward[0] < -0.9
  stroke(context, [[from, to], ...ticks.map(({ at }) => [at, beside(at, 5)])], ink.text, 1)
  for (const { at, label } of ticks)
    write(context, label, beside(at, upright ? 9 : 16), upright ? 'end' : 'center', ink)
  context.save()
  context.translate(...beside([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], upright ? 47 : 36))
  context.rotate(upright ? -Math.PI / 2 : 0)
  write(context, title, [0, 0], 'center', ink)
  context.restore()
}

function boxLines({ bounds, camera, size }: Setting): Pixel[][] {
  const corners = cornersOf(bounds).map((corner) => project(camera, size, corner))
  return corners.flatMap((at, i) => [1, 2, 4].filter((bit) => !(i & bit)).map((bit) => [at, corners[i | bit]]))
}

/** Draws from the context's origin, in the pixels of `setting.size`. */
export function paintPane(context: Context, painter: Painter, slot: number, drawing: Drawing, setting: Setting): void {
  const { bounds, camera, size, ratio, ink, section, titles } = setting
  const plane = bounds.min.length === 2
  context.fillStyle = ink.paper
  context.fillRect(0, 0, size.width, size.height)
  context.save()
  context.beginPath()
  // A zoomed body slides under the rulers and the caption, so that they stay legible.
  const [left, top] = [plane ? MARGIN.left - 1 : 0, setting.captioned ? MARGIN.top - 6 : 0]
  context.rect(left, top, size.width - left, size.height - top - (plane ? MARGIN.bottom - 1 : 0))
  context.clip()
  if (!plane && !section) stroke(context, boxLines(setting), ink.text, 0.5)
  if (drawing.shape.skin.points.length > 0) {
    painter.render(slot, drawing, camera, size, ratio)
    context.drawImage(painter.canvas, 0, 0, size.width, size.height)
  }
  paintMarks<Path2D>(context, Path2D, overlayOf(drawing, sightOf(camera, size)), ink)
  context.restore()
  const options = { gap: SYMBOL_ROOM, titles }
  const rulers = section
    ? sectionRulers(section, bounds, camera, size, options)
    : rulersOf(bounds, camera, size, options)
  for (const ruler of rulers) paintRuler(context, ruler, ink)
}
