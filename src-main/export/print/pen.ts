import type { SKRSContext2D } from '@napi-rs/canvas'
import { fontOf, INK, LEADING } from './paper.ts'

/** In pixels, from the top left. */
export interface Rectangle {
  x: number
  y: number
  width: number
  height: number
}

type Align = 'left' | 'center' | 'right'

/** Text and rules in one style. `em` is the font's size in pixels. */
export class Pen {
  readonly context: SKRSContext2D
  readonly em: number

  constructor(context: SKRSContext2D, em: number) {
    this.context = context
    this.em = em
  }

  /** `y` is the middle of the first line. */
  write(lines: string[], x: number, y: number, align: Align, { size = this.em, halo = false } = {}): void {
    const { context } = this
    Object.assign(context, { font: fontOf(size), textAlign: align, fillStyle: INK })
    Object.assign(context, { strokeStyle: '#ffffff', lineWidth: 0.25 * size, lineJoin: 'round' })
    lines.forEach((line, i) => {
      const baseline = y + (0.35 + i * LEADING) * size
      if (halo) context.strokeText(line, x, baseline)
      context.fillText(line, x, baseline)
    })
  }

  /** Reads upward, and is centred on `y`. */
  writeUpright(lines: string[], x: number, y: number): void {
    this.context.save()
    this.context.translate(x, y)
    this.context.rotate(-Math.PI / 2)
    this.write(lines, 0, 0, 'center')
    this.context.restore()
  }

  /** Each stroke is x and y at its start, then at its end. `width` is in font sizes. */
  rule(strokes: number[][], width: number = 0.06, colour: string = INK): void {
    const { context } = this
    Object.assign(context, { strokeStyle: colour, lineWidth: width * this.em, lineCap: 'round' })
    context.beginPath()
    for (const [x0, y0, x1, y1] of strokes) {
      context.moveTo(x0, y0)
      context.lineTo(x1, y1)
    }
    context.stroke()
  }

  frame({ x, y, width, height }: Rectangle): void {
    Object.assign(this.context, { strokeStyle: INK, lineWidth: 0.06 * this.em })
    this.context.strokeRect(x, y, width, height)
  }

  disc(x: number, y: number, radius: number, colour: string): void {
    this.context.fillStyle = colour
    this.context.beginPath()
    this.context.arc(x, y, radius, 0, 2 * Math.PI)
    this.context.fill()
  }
}
