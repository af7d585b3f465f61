/** The key under a drawing: its soils and its symbols. */
import { rgb } from 'd3-color'
import type { Condition, Model } from '../../../../src-solver/model/schema.ts'
import { colourOf, TONE } from '../../../shared/sketch/colours.ts'
import type { Piece } from '../../../shared/sketch/edges.ts'
import { symbolOf } from '../../../shared/sketch/symbols.ts'
import { fontOf, textWidth, wrapText } from '../../print/paper.ts'
import { COLOURS, TEXT_WIDTH } from '../document.ts'
import { box, text, type PathMark, type Shape } from '../marks.ts'
import { FIGURE_TEXT } from '../pictures.ts'
import { INKS, type Rename } from './lettering.ts'

/** The length of one symbol along a boundary. */
export const SYMBOL = 9
const [SAMPLE, ROW, GAP] = [16, 13, 12]
const MOST_SOILS = 24

export interface Entry {
  words: string
  /** Its sample, about a middle. */
  draw(x: number, y: number): Shape[]
}

const CONDITION_WORDS: Record<Condition['type'], string> = {
  fixed: 'Fixed',
  roller: 'Rollers',
  displacement: 'Set displacement',
  velocity: 'Set velocity',
  acceleration: 'Set acceleration',
  traction: 'Load',
  pressure: 'Load',
  drained: 'Drained',
  flux: 'Inflow',
  water: 'Standing water',
  absorbing: 'Absorbing',
  compliant: 'Compliant base',
}

/** A soil's colour on white paper. `light` darkens a face that looks away from the light. */
export function soilColour({ materials }: Model, name: string, light: number = 1): string {
  const { r, g, b } = rgb(colourOf(materials, name))
  const [red, green, blue] = [r, g, b].map((part) => light * (TONE * part + (1 - TONE) * 255))
  return rgb(red, green, blue).formatHex()
}

export function symbolMark(
  condition: Condition,
  pieces: Piece[],
  onScreen?: (direction: number[]) => number[],
): PathMark {
  const { kind, path } = symbolOf(condition, pieces, SYMBOL, onScreen)
  return { kind: 'path', path, stroke: INKS[kind], width: kind === 'water' ? 1.4 : 0.6 }
}

export const swatch = (words: string, style: Partial<PathMark>): Entry => ({
  words,
  draw: (x, y) => [box(x - 7, y - 4, 14, 8, { stroke: INKS.line, width: 0.4, ...style })],
})

export function soilEntries(model: Model, soils: string[]): Entry[] {
  return [...new Set(soils)].slice(0, MOST_SOILS).map((name) => swatch(name, { fill: soilColour(model, name) }))
}

export function conditionEntries(conditions: Condition[]): Entry[] {
  return Array.from(
    Map.groupBy(conditions, ({ type }) => CONDITION_WORDS[type]),
    ([words, [condition]]): Entry => ({
      words,
      draw(x, y) {
        const isArrow = !/Fixed|Rollers|Drained|water|Absorbing|base/.test(words)
        const level = y - (words === 'Drained' ? 0 : 3)
        const piece: Piece = isArrow
          ? { from: [x - 9, y - 4], to: [x - 9, y + 4], outward: [1, 0] }
          : { from: [x - SYMBOL / 2, level], to: [x + SYMBOL / 2, level], outward: [0, 1] }
        return [symbolMark(condition, [piece])]
      },
    }),
  )
}

/** The entries in centred rows from `top` down, and a note under them. */
export function keyOf(
  entries: Entry[],
  note: string,
  top: number,
  rename: Rename,
): { shapes: Shape[]; bottom: number } {
  const rows: { entry: Entry; words: string; x: number }[][] = []
  const ends: number[] = []
  for (const entry of entries) {
    const [words = ''] = wrapText(rename(entry.words), FIGURE_TEXT, 150, 1)
    const width = SAMPLE + 4 + textWidth(words, fontOf(FIGURE_TEXT)) + GAP
    if (rows.length === 0 || ends.at(-1)! + width > TEXT_WIDTH) ends[rows.push([]) - 1] = 0
    rows.at(-1)!.push({ entry, words, x: ends.at(-1)! })
    ends[ends.length - 1] += width
  }
  const shapes = rows.flatMap((row, i) =>
    row.flatMap(({ entry, words, x }) => {
      const [left, y] = [x + (TEXT_WIDTH - ends[i] + GAP) / 2, top + (i + 0.5) * ROW]
      return [...entry.draw(left + SAMPLE / 2, y), text(words, left + SAMPLE + 4, y + 0.35 * FIGURE_TEXT, FIGURE_TEXT)]
    }),
  )
  const lines = wrapText(rename(note), 7.5, TEXT_WIDTH)
  const below = top + rows.length * ROW
  const style = { align: 'center', colour: COLOURS.muted } as const
  return {
    shapes: [...shapes, ...lines.map((line, i) => text(line, TEXT_WIDTH / 2, below + 10 * (i + 1), 7.5, style))],
    bottom: below + 10 * lines.length + 3,
  }
}
