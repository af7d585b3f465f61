/** A pane on a 2D canvas: the body, its edge, its arrows and its rulers. The screen and the exports share this. */
import { endOfEdge } from '../../src-main/shared/surfaces/surface.ts'
import type { Box } from '../../src-solver/model/schema.ts'
import { arrowsOf } from './arrows.ts'
import { cornersOf } from '../../src-main/shared/sketch/bounds.ts'
import { MARGIN, project, type Camera, type Pixel, type Size } from '../../src-main/shared/sketch/camera.ts'
import type { Drawing } from './drawing.ts'
import type { Painter } from './painter.ts'
import { projectCorners } from './pick.ts'
import { rulersOf, type Ruler } from './rulers.ts'

type Context = CanvasRenderingContext2D

/** CSS colours, and a font family. */
export interface Ink {
  paper: string
  text: string
  font: string
}

/** What the panes of a grid have in common. `ratio` is the canvas's pixels to one of `size`. */
export interface Setting {
  bounds: Box
  camera: Camera
  size: Size
  ratio: number
  ink: Ink
  /** Whether the top margin holds a caption. */
  captioned: boolean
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

function arrowLines([tail, tip]: [Pixel, Pixel]): Pixel[][] {
  const angle = Math.atan2(tail[1] - tip[1], tail[0] - tip[0])
  const head = Math.min(5, 0.5 * Math.hypot(tail[0] - tip[0], tail[1] - tip[1]))
  const barb = (turn: number): Pixel => [tip[0] + head * Math.cos(angle + turn), tip[1] + head * Math.sin(angle + turn)]
  return [
    [tail, tip],
    [barb(-0.45), tip, barb(0.45)],
  ]
}

function boxLines({ bounds, camera, size }: Setting): Pixel[][] {
  const corners = cornersOf(bounds).map((corner) => project(camera, size, corner))
  return corners.flatMap((at, i) => [1, 2, 4].filter((bit) => !(i & bit)).map((bit) => [at, corners[i | bit]]))
}

function rimLines({ shape }: Drawing, { camera, size }: Setting): Pixel[][] {
  const { rim, tiles } = shape.skin
  const pixels = projectCorners(shape, camera, size)
  const at = (end: number): Pixel => [pixels[3 * tiles[end]], pixels[3 * tiles[end] + 1]]
  return Array.from(rim, (edge) => [at(edge), at(endOfEdge(edge))])
}

/** Draws from the context's origin, in the pixels of `setting.size`. */
export function paintPane(context: Context, painter: Painter, slot: number, drawing: Drawing, setting: Setting): void {
  const { bounds, camera, size, ratio, ink } = setting
  const plane = bounds.min.length === 2
  context.fillStyle = ink.paper
  context.fillRect(0, 0, size.width, size.height)
  context.save()
  context.beginPath()
  // A zoomed body slides under the rulers and the caption, so that they stay legible.
  const [left, top] = [plane ? MARGIN.left - 1 : 0, setting.captioned ? MARGIN.top - 6 : 0]
  context.rect(left, top, size.width - left, size.height - top - (plane ? MARGIN.bottom - 1 : 0))
  context.clip()
  // A colour map's palest or darkest colour can match the paper, so the body needs an edge.
  if (!plane) stroke(context, boxLines(setting), ink.text, 0.5)
  if (drawing.shape.skin.points.length > 0) {
    painter.render(slot, drawing, camera, size, ratio)
    context.drawImage(painter.canvas, 0, 0, size.width, size.height)
  }
  if (plane) stroke(context, rimLines(drawing, setting), ink.text, 0.8)
  const arrows = arrowsOf(drawing, camera, size).flatMap(arrowLines)
  stroke(context, arrows, '#ffffffb0', 2.8)
  stroke(context, arrows, '#111', 1.1)
  context.restore()
  for (const ruler of rulersOf(bounds, camera, size)) paintRuler(context, ruler, ink)
}
