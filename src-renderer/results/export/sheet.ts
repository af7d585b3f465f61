/** The panes as a figure on white, with captions and legends: a 3D view, or a frame of an animation. */
import { colourOf } from '../../../src-main/shared/fields/colours.ts'
import type { Page } from '../../../src-main/shared/api/figure.ts'
import { legendTicks } from '../../../src-main/shared/fields/legend.ts'
import { withUnit } from '../../../src-main/shared/text/units.ts'
import { FONT } from '../../ui/theme.ts'
import type { Legend } from '../view/legends.ts'
import type { Pixel } from '../../../src-main/shared/sketch/camera.ts'
import type { Drawing } from '../../viewport/drawing.ts'
import { probeMarks } from '../../viewport/marks.ts'
import { paintPane, write, type Ink, type Setting } from '../../viewport/paint.ts'
import type { Painter } from '../../viewport/painter.ts'
import { layOutSheet, LEGEND_ROOM, NOTE_ROOM, TITLE_ROOM, type Viewpoint } from './sheet-layout.ts'

type Context = CanvasRenderingContext2D

export interface Sheet {
  title: string
  panes: { drawing: Drawing; caption: string; probes: Record<string, number[]> }[]
  legends: Legend[]
  notes: string[]
  viewpoint: Viewpoint
}

const INK: Ink = { paper: '#fff', text: '#000', font: FONT }
const WIDEST_LEGEND = 380

/** Text that is too long is narrowed, not cut: its end often tells one run from another. */
function writeWithin(context: Context, text: string, [x, y]: Pixel, room: number, font: string): void {
  Object.assign(context, { font: `${font} ${FONT}`, textAlign: 'center', textBaseline: 'middle', fillStyle: INK.text })
  context.fillText(text, x, y, room)
}

function paintLegend(
  context: Context,
  { title, unit, scale }: Legend,
  middle: number,
  top: number,
  room: number,
): void {
  const width = Math.min(room - 60, WIDEST_LEGEND)
  const left = middle - width / 2
  const [low, high] = scale.range
  const gradient = context.createLinearGradient(left, 0, left + width, 0)
  for (let i = 0; i <= 64; i++) gradient.addColorStop(i / 64, `rgb(${colourOf(low + ((high - low) * i) / 64, scale)})`)
  writeWithin(context, withUnit(title, unit), [middle, top + 10], room - 8, '12px')
  Object.assign(context, { fillStyle: gradient, strokeStyle: INK.text, lineWidth: 0.6 })
  context.fillRect(left, top + 21, width, 12)
  context.strokeRect(left, top + 21, width, 12)
  const ticks = legendTicks(scale.range, unit)
  const half = (label: string): number => context.measureText(label).width / 2 + 3
  const last = ticks.at(-1)!
  let taken = -Infinity
  for (const tick of ticks) {
    const x = left + tick.fraction * width
    if (tick !== last && (x - half(tick.label) < taken || x + half(tick.label) > left + width - half(last.label)))
      continue
    write(context, tick.label, [x, top + 46], 'center', INK)
    context.fillRect(x - 0.4, top + 33, 0.8, 4)
    taken = x + half(tick.label)
  }
}

function paintProbes(context: Context, { drawing, probes }: Sheet['panes'][number], { camera, size }: Setting): void {
  for (const { name, at } of probeMarks(drawing.shape, probes, camera, size)) {
    const side = at[0] > size.width - 16 - 8 * name.length ? -1 : 1
    write(context, name, [at[0] + 6 * side, at[1] - 9], side > 0 ? 'start' : 'end', INK)
    Object.assign(context, { fillStyle: INK.paper, strokeStyle: INK.text, lineWidth: 1.2 })
    context.beginPath()
    context.arc(...at, 3, 0, 2 * Math.PI)
    context.fill()
    context.stroke()
  }
}

export function drawSheet(
  painter: Painter,
  { title, panes, legends, notes, viewpoint }: Sheet,
  page: Page,
): HTMLCanvasElement {
  const top = title ? TITLE_ROOM : 0
  const below = LEGEND_ROOM + (notes.length > 0 ? NOTE_ROOM : 0)
  const { pixels, ratio, grid, camera } = layOutSheet(page, panes.length, top + below, viewpoint)
  const [width, height] = [pixels.width / ratio, pixels.height / ratio]
  const canvas = Object.assign(document.createElement('canvas'), pixels)
  const context = canvas.getContext('2d', { willReadFrequently: true })!
  context.scale(ratio, ratio)
  context.fillStyle = INK.paper
  context.fillRect(0, 0, width, height)
  writeWithin(context, title, [width / 2, TITLE_ROOM / 2 + 2], width - 8, '600 14px')

  const setting: Setting = { bounds: viewpoint.bounds, camera, size: grid.pane, ratio, ink: INK, captioned: true }
  panes.forEach((pane, i) => {
    context.save()
    context.translate((i % grid.columns) * grid.pane.width, top + Math.floor(i / grid.columns) * grid.pane.height)
    paintPane(context, painter, i, pane.drawing, setting)
    paintProbes(context, pane, setting)
    writeWithin(context, pane.caption, [grid.pane.width / 2, 11], grid.pane.width - 8, '12px')
    context.restore()
  })
  const room = width / legends.length
  legends.forEach((legend, i) => paintLegend(context, legend, (i + 0.5) * room, height - below, room))
  writeWithin(context, notes.join('. '), [width / 2, height - NOTE_ROOM / 2], width - 8, '11px')
  return canvas
}

export function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) => {
    const tooLarge = new Error('The picture is too large to save; lower the size or the DPI.')
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(tooLarge)))
  })
}
