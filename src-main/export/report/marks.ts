/** What a page or a drawing is made of. Places are in points from the top left, and a text's `y` is its baseline. */
import { Path2D, type SKRSContext2D } from '@napi-rs/canvas'
import { html } from 'hono/html'
import { plainText } from '../../shared/text/names.ts'
import { FONT_FAMILY, fontOf } from '../print/paper.ts'
import type { Rectangle } from '../print/pen.ts'
import { COLOURS, type Picture } from './document.ts'

export interface TextMark {
  kind: 'text'
  text: string
  x: number
  y: number
  size: number
  bold?: boolean
  colour?: string
  align?: 'left' | 'center' | 'right'
  rightToLeft?: boolean
  /** Reads upward. */
  upright?: boolean
}

export interface PathMark {
  kind: 'path'
  /** As in SVG. It is filled by the even–odd rule. */
  path: string
  fill?: string
  stroke?: string
  width?: number
  dash?: number[]
}

export type Shape = TextMark | PathMark

export type Mark =
  | Shape
  | { kind: 'group'; y: number; marks: Mark[] }
  | { kind: 'picture'; picture: Picture; x: number; y: number; scale: number }
  /** A place in a PDF, and an area that leads to it. */
  | { kind: 'anchor'; name: string }
  | { kind: 'link'; name: string; box: Rectangle }

const HAIRLINE = 0.5

export const text = (words: string, x: number, y: number, size: number, style: Partial<TextMark> = {}): TextMark => ({
  kind: 'text',
  text: plainText(words),
  ...{ x, y, size, ...style },
})

export const box = (x: number, y: number, width: number, height: number, style: Partial<PathMark>): PathMark => ({
  kind: 'path',
  path: `M${x},${y}h${width}v${height}h${-width}Z`,
  ...style,
})

export const rule = (x: number, y: number, length: number, stroke: string, width?: number): PathMark => ({
  kind: 'path',
  path: `M${x},${y}h${length}`,
  ...{ stroke, width },
})

function paintOne(context: SKRSContext2D, mark: Mark): void {
  switch (mark.kind) {
    case 'text':
      Object.assign(context, { font: fontOf(mark.size, mark.bold), fillStyle: mark.colour ?? COLOURS.text })
      Object.assign(context, { textAlign: mark.align ?? 'left', direction: mark.rightToLeft ? 'rtl' : 'ltr' })
      context.translate(mark.x, mark.y)
      if (mark.upright) context.rotate(-Math.PI / 2)
      return context.fillText(mark.text, 0, 0)
    case 'path': {
      const path = new Path2D(mark.path)
      if (mark.fill) Object.assign(context, { fillStyle: mark.fill }).fill(path, 'evenodd')
      if (!mark.stroke) return
      Object.assign(context, { strokeStyle: mark.stroke, lineWidth: mark.width ?? HAIRLINE, lineJoin: 'round' })
      context.setLineDash(mark.dash ?? [])
      return context.stroke(path)
    }
    case 'group':
      context.translate(0, mark.y)
      return paintMarks(context, mark.marks)
    case 'picture':
      context.transform(mark.scale, 0, 0, mark.scale, mark.x, mark.y)
      return mark.picture.paint(context)
    case 'anchor':
      return context.annotateNamedDestination(0, 0, mark.name)
    case 'link': {
      const { x, y, width, height } = mark.box
      return context.annotateLinkToDestination(x, y, x + width, y + height, mark.name)
    }
  }
}

export function paintMarks(context: SKRSContext2D, marks: Mark[]): void {
  for (const mark of marks) {
    context.save()
    paintOne(context, mark)
    context.restore()
  }
}

const ANCHORS = { left: 'start', center: 'middle', right: 'end' }

function elementOf(shape: Shape): ReturnType<typeof html> {
  if (shape.kind === 'path') {
    const { path, fill = 'none', stroke = 'none', width = HAIRLINE, dash } = shape
    const dashes = dash?.join(' ') ?? 'none'
    // prettier-ignore
    return html`<path d="${path}" fill="${fill}" stroke="${stroke}" stroke-width="${width}" stroke-dasharray="${dashes}"/>`
  }
  const { x, y, size, bold, colour = COLOURS.text, align = 'left', upright } = shape
  const [place, weight] = [`translate(${x} ${y})${upright ? ' rotate(-90)' : ''}`, bold ? 'bold' : 'normal']
  // prettier-ignore
  return html`<text transform="${place}" font-size="${size}" font-weight="${weight}" fill="${colour}" text-anchor="${ANCHORS[align]}">${shape.text}</text>`
}

export function svgOf(shapes: Shape[], { x, y, width, height }: Rectangle): string {
  const size = `width="${width}pt" height="${height}pt" viewBox="${x} ${y} ${width} ${height}"`
  const style = `font-family="${FONT_FAMILY}" fill-rule="evenodd" stroke-linejoin="round"`
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${style}>${shapes.map(elementOf).join('')}</svg>`
}
