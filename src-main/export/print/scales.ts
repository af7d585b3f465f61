/** The axes of a field figure's panels, and its legend. */
import { max, ticks } from 'd3-array'
import { colourOf, type ColourScale, type Range } from '../../shared/fields/colours.ts'
import { scaleTicks } from '../../shared/fields/legend.ts'
import { formatValue } from '../../shared/text/numbers.ts'
import { withUnit, type DisplayUnit } from '../../shared/text/units.ts'
import type { Window } from './panel.ts'
import { fontOf, LEADING, textWidth, wrapText } from './paper.ts'
import type { Pen, Rectangle } from './pen.ts'

/** Lengths in font sizes. */
const TICK = 0.3
const BAR_GAP = 1.4
const BAR_WIDTH = 0.9
export const ROOM_BELOW = { ticks: 1.7, title: 1.3 }

export interface Legend {
  title: string
  unit: DisplayUnit
  scale: ColourScale
  /** Whether any value lies below or above the range, which the bar shows by a pointed end. */
  exceeded: boolean[]
}

interface Mark {
  fraction: number
  label: string
}

const widest = (marks: Mark[], em: number): number => max(marks, ({ label }) => textWidth(label, fontOf(em))) ?? 0

/** Round places along an axis that is `length` long, no closer than `pitch` gives for them. */
function axisMarks([low, high]: Range, length: number, pitch: (marks: Mark[]) => number): Mark[] {
  const slack = 1e-9 * (high - low)
  const mark = (value: number): Mark => ({ fraction: (value - low) / (high - low), label: formatValue(value, 9) })
  const round = [6, 5, 4, 3, 2, 1].map((count) => ticks(low - slack, high + slack, count).map(mark))
  // A narrow panel has room for the outermost two at the most.
  const ends = [round[0][0], round[0].at(-1)!]
  const fits = (marks: Mark[]): boolean =>
    marks.length > 1 && (marks[1].fraction - marks[0].fraction) * length >= pitch(marks)
  return [...round, ends].find(fits) ?? ends.slice(0, 1)
}

/** The room that the upright axis's labels and title take. */
export function roomLeft({ up }: Window, em: number): number {
  return (
    widest(
      axisMarks(up, 1, () => 0),
      em,
    ) +
    2.2 * em
  )
}

/** A panel has labels only where `titles` gives the axis's title: panels side by side share theirs. */
export function drawAxes(pen: Pen, box: Rectangle, window: Window, titles: { across?: string; up?: string }): void {
  const { em } = pen
  const bottom = box.y + box.height
  pen.frame(box)
  for (const { fraction, label } of axisMarks(window.across, box.width, (marks) => widest(marks, em) + 1.2 * em)) {
    const x = box.x + fraction * box.width
    pen.rule([[x, bottom, x, bottom + TICK * em]])
    if (titles.across) pen.write([label], x, bottom + em, 'center')
  }
  for (const { fraction, label } of axisMarks(window.up, box.height, () => 1.8 * em)) {
    const y = bottom - fraction * box.height
    pen.rule([[box.x, y, box.x - TICK * em, y]])
    if (titles.up) pen.write([label], box.x - 0.55 * em, y, 'right')
  }
  if (titles.across) pen.write([titles.across], box.x + box.width / 2, bottom + (ROOM_BELOW.ticks + 0.6) * em, 'center')
  if (titles.up) pen.writeUpright([titles.up], box.x - roomLeft(window, em) + 0.6 * em, box.y + box.height / 2)
}

/** The room that a legend takes to the right of its panels, with a title of up to two lines. */
export function roomRight(legend: Legend, em: number): number {
  const labels = widest(scaleTicks(legend.scale, legend.unit), em)
  return labels + (BAR_GAP + BAR_WIDTH + 1 + 2 * LEADING) * em
}

/** Draws the legend to the right of `beside`, and as high as that. */
export function drawLegend(pen: Pen, beside: Rectangle, legend: Legend): void {
  const { context, em } = pen
  const { scale, exceeded } = legend
  const [low, high] = scale.range
  const width = Math.round(BAR_WIDTH * em)
  const [foot, head] = exceeded.map((pointed) => (pointed ? width : 0))
  const x = Math.round(beside.x + beside.width + BAR_GAP * em)
  const [top, bottom] = [beside.y + head, beside.y + beside.height - foot]
  const shape = [
    [x, top],
    [x + width / 2, top - head],
    [x + width, top],
    [x + width, bottom],
    [x + width / 2, bottom + foot],
    [x, bottom],
  ]
  context.save()
  context.beginPath()
  for (const [cornerX, cornerY] of shape) context.lineTo(cornerX, cornerY)
  context.clip()
  for (let y = top - head; y < bottom + foot; y++) {
    const value = high - ((y + 0.5 - top) / (bottom - top)) * (high - low)
    context.fillStyle = `rgb(${colourOf(value, scale).join(',')})`
    context.fillRect(x, y, width, 1)
  }
  context.restore()
  pen.rule(shape.map((corner, i) => [...corner, ...shape[(i + 1) % shape.length]]))

  const { unit } = legend
  const marks = scaleTicks(scale, unit, (bottom - top) / (1.1 * em))
  const yOf = ({ fraction }: Mark): number => bottom - fraction * (bottom - top)
  // Where labels would touch, the ends and then zero keep theirs.
  const drawn: Mark[] = []
  for (const mark of [marks[0], marks.at(-1)!, ...marks.filter(({ label }) => label === '0'), ...marks]) {
    if (drawn.some((other) => Math.abs(yOf(other) - yOf(mark)) < 1.1 * em)) continue
    drawn.push(mark)
    pen.rule([[x + width, yOf(mark), x + width + TICK * em, yOf(mark)]])
    pen.write([mark.label], x + width + 0.5 * em, yOf(mark), 'left')
  }
  const title = wrapText(withUnit(legend.title, unit), em, Math.max(beside.height + 4 * em, 12 * em), 2)
  pen.writeUpright(title, x + width + widest(marks, em) + 1.5 * em, beside.y + beside.height / 2)
}
