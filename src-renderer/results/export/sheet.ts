/** The panes as a figure on white, with captions and legends: a 3D view, or a frame of an animation. */
import { sum } from 'd3-array'
import { gradientStops } from '../../../src-main/shared/fields/colours.ts'
import type { Page } from '../../../src-main/shared/api/figure.ts'
import { scaleTicks } from '../../../src-main/shared/fields/legend.ts'
import { SAMPLE_SIZE, type KeyEntry } from '../../../src-main/shared/pictures/key.ts'
import { paintMarks, PRINT_INK, type Ink } from '../../../src-main/shared/pictures/pens.ts'
import { withUnit } from '../../../src-main/shared/text/units.ts'
import { FONT } from '../../ui/theme.ts'
import type { Legend } from '../view/legends.ts'
import type { Pixel } from '../../../src-main/shared/sketch/camera.ts'
import type { Drawing } from '../../../src-main/shared/pictures/drawing.ts'
import { probeMarks } from '../../viewport/marks.ts'
import { paintPane, write, type Setting } from '../../viewport/paint.ts'
import type { Painter } from '../../viewport/painter.ts'
import { layOutSheet, LEGEND_ROOM, NOTE_ROOM, TITLE_ROOM, type Viewpoint } from './sheet-layout.ts'

type Context = CanvasRenderingContext2D

export interface Sheet {
  title: string
  panes: { drawing: Drawing; caption: string; probes: Record<string, number[]> }[]
  legends: Legend[]
  key: KeyEntry[]
  notes: string[]
  rulers: Pick<Setting, 'section' | 'titles'>
  viewpoint: Viewpoint
}

const INK: Ink = { ...PRINT_INK, font: FONT }
const WIDEST_LEGEND = 380
const KEY_GAP = 16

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
  const gradient = context.createLinearGradient(left, 0, left + width, 0)
  for (const { share, colour } of gradientStops(scale)) gradient.addColorStop(share, colour)
  writeWithin(context, withUnit(title, unit), [middle, top + 10], room - 8, '12px')
  Object.assign(context, { fillStyle: gradient, strokeStyle: INK.text, lineWidth: 0.6 })
  context.fillRect(left, top + 21, width, 12)
  context.strokeRect(left, top + 21, width, 12)
  const ticks = scaleTicks(scale, unit, width / 36)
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

/** In one line about `middle`, made smaller if it is longer than `room`. */
function paintKey(context: Context, key: KeyEntry[], [middle, y]: Pixel, room: number): void {
  context.font = `12px ${FONT}`
  const indents = key.map(({ sample }) => (sample ? SAMPLE_SIZE.width + 4 : 0))
  const widths = key.map(({ text }, i) => indents[i] + context.measureText(text).width + KEY_GAP)
  const factor = Math.min(11 / 12, room / sum(widths))
  context.save()
  context.translate(middle - (factor * (sum(widths) - KEY_GAP)) / 2, y)
  context.scale(factor, factor)
  context.translate(0, -SAMPLE_SIZE.height / 2)
  key.forEach(({ text, sample }, i) => {
    if (sample) paintMarks<Path2D>(context, Path2D, { strokes: [sample] }, INK)
    write(context, text, [indents[i], SAMPLE_SIZE.height / 2], 'start', INK)
    context.translate(widths[i], 0)
  })
  context.restore()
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
  { title, panes, legends, key, notes, rulers, viewpoint }: Sheet,
  page: Page,
): HTMLCanvasElement {
  const top = title ? TITLE_ROOM : 0
  // The key's line is always kept, so that the frames of an animation have one size.
  const below = LEGEND_ROOM + (notes.length > 0 ? 2 : 1) * NOTE_ROOM
  const { pixels, ratio, grid, camera } = layOutSheet(page, panes.length, top + below, viewpoint)
  const [width, height] = [pixels.width / ratio, pixels.height / ratio]
  const canvas = Object.assign(document.createElement('canvas'), pixels)
  const context = canvas.getContext('2d', { willReadFrequently: true })!
  context.scale(ratio, ratio)
  context.fillStyle = INK.paper
  context.fillRect(0, 0, width, height)
  writeWithin(context, title, [width / 2, TITLE_ROOM / 2 + 2], width - 8, '600 14px')

  const setting: Setting = {
    bounds: viewpoint.bounds,
    camera,
    size: grid.pane,
    ratio,
    ink: INK,
    captioned: true,
    ...rulers,
  }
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
  paintKey(context, key, [width / 2, height - below + LEGEND_ROOM + NOTE_ROOM / 2], width - 8)
  writeWithin(context, notes.join('. '), [width / 2, height - NOTE_ROOM / 2], width - 8, '11px')
  return canvas
}

export function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) => {
    const tooLarge = new Error('The picture is too large to save; lower the size or the DPI.')
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(tooLarge)))
  })
}
