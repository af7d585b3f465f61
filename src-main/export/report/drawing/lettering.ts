/** The words on a drawing, each put where no other is. */
import { formatValue } from '../../../shared/text/numbers.ts'
import type { Pixel } from '../../../shared/sketch/camera.ts'
import { fontOf, textWidth, wrapText } from '../../print/paper.ts'
import type { Rectangle } from '../../print/pen.ts'
import { COLOURS, TEXT_WIDTH } from '../document.ts'
import { text, type PathMark, type Shape, type TextMark } from '../marks.ts'
import { FIGURE_TEXT } from '../pictures.ts'

export const INKS = { line: COLOURS.text, support: '#3d444d', load: '#c2410c', water: '#1668b8' }
const HEIGHT = 1.15 * FIGURE_TEXT
const LONGEST = 130
/** More names than this would bury a drawing. */
const MOST_NAMED = 16

const overlap = (a: Rectangle, b: Rectangle): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height

export const stroke = (points: number[][], colour: string, width?: number, dash?: number[]): PathMark => ({
  kind: 'path',
  path: `M${points.join('L')}`,
  ...{ stroke: colour, width, dash },
})

/** Gives the user's words in place of the usual ones. */
export type Rename = (usual: string) => string

export class Lettering {
  readonly shapes: Shape[] = []
  private readonly taken: Rectangle[] = []
  private readonly rename: Rename

  constructor(rename: Rename) {
    this.rename = rename
  }

  /** Of all that it has written. */
  get top(): number {
    return Math.min(...this.taken.map(({ y }) => y))
  }

  reserve([x, y]: number[], width: number, height: number): void {
    this.taken.push({ x: x - width / 2, y: y - height / 2, width, height })
  }

  /** Writes at the first of the middles that is free and that `fits`, and gives that. They may depend on the width. */
  write(
    words: string,
    middles: (width: number) => number[][],
    style: Partial<TextMark> = {},
    fits: (area: Rectangle) => boolean = () => true,
  ): number[] | undefined {
    const [line = ''] = wrapText(/\p{L}/u.test(words) ? this.rename(words) : words, FIGURE_TEXT, LONGEST, 1, style.bold)
    const width = textWidth(line, fontOf(FIGURE_TEXT, style.bold)) + 3
    const middle = middles(width).find(([x, y]) => {
      const area = { x: x - width / 2, y: y - HEIGHT / 2, width, height: HEIGHT }
      const isOnPaper = area.x >= 0 && area.x + width <= TEXT_WIDTH && area.y >= 0
      return isOnPaper && !this.taken.some((other) => overlap(area, other)) && fits(area)
    })
    if (!middle) return undefined
    this.reserve(middle, width, HEIGHT)
    this.shapes.push(text(line, middle[0], middle[1] + 0.35 * FIGURE_TEXT, FIGURE_TEXT, { ...style, align: 'center' }))
    return middle
  }

  /** As near to a place as there is room. */
  beside(words: string, [x, y]: number[], style?: Partial<TextMark>): void {
    const around = (width: number): number[][] =>
      [7, 15].flatMap((down) =>
        [down, -down, 0].flatMap((dy) => [1, -1].map((side) => [x + side * (width / 2 + 3.5), y + dy])),
      )
    this.write(words, around, style)
  }

  probes(probes: { name: string; at: Pixel }[]): void {
    for (const { at } of probes) {
      this.reserve(at, 5, 5)
      this.shapes.push(dot(at))
    }
    if (probes.length <= MOST_NAMED) for (const { name, at } of probes) this.beside(name, at, { bold: true })
  }

  /** A dimension line from one place to another, with its length in metres on the side that `outward` points to. */
  dimension(from: number[], to: number[], metres: number, outward: number[]): void {
    const tick = ([x, y]: number[]): string => `M${x - 1.8},${y + 1.8}l3.6,-3.6`
    this.shapes.push({ kind: 'path', path: `M${from}L${to}${tick(from)}${tick(to)}`, stroke: COLOURS.muted })
    const middles = (width: number): number[][] =>
      [0, 1].map((row) => [
        (from[0] + to[0]) / 2 + outward[0] * ((0.5 + row) * width + 1.5),
        (from[1] + to[1]) / 2 + outward[1] * ((0.5 + row) * HEIGHT + 1),
      ])
    this.write(formatValue(metres, 4), middles)
  }

  /** The thin line from a dimension's end toward what it measures. */
  extension(from: number[], to: number[]): void {
    this.shapes.unshift(stroke([from, to], '#9aa1a9', 0.3))
  }
}

export function dot([x, y]: number[]): PathMark {
  const path = `M${x - 2.2},${y}a2.2,2.2 0 1 0 4.4,0a2.2,2.2 0 1 0 -4.4,0`
  return { kind: 'path', path, fill: INKS.line, stroke: '#ffffff', width: 0.6 }
}
