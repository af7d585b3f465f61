/** How the marks over a field look, and their painting on a canvas of the page or of Node. */
import type { Label } from './isolines.ts'

/** The CSS colours that change with the theme, and a font family. */
export interface Ink {
  paper: string
  text: string
  load: string
  water: string
  font: string
}

/** A colour is one of `Ink`, or CSS. A `halo` shows a line on any colour of a map. Widths are in pixels. */
interface PenStyle {
  colour: string
  width: number
  halo?: number
  fill?: string
}

const [DARK, RED] = ['#111111', '#e0201b']

const PENS = {
  edge: { colour: 'text', width: 0.8 },
  layer: { colour: DARK, width: 0.9, halo: 2.2 },
  darkIsoline: { colour: DARK, width: 0.6 },
  paleIsoline: { colour: '#e8e8e8', width: 0.6 },
  table: { colour: '#0b78d0', width: 1.5, halo: 3.2 },
  triangle: { colour: '#0b78d0', width: 1.2, fill: '#ffffff' },
  plastic: { colour: '#ffffff', width: 0.4, fill: RED },
  cutoff: { colour: DARK, width: 0.6, fill: '#ffffff' },
  compression: { colour: DARK, width: 1, halo: 2.4 },
  tension: { colour: RED, width: 2.2, halo: 3.6 },
  arrow: { colour: DARK, width: 1.1, halo: 2.8 },
  support: { colour: 'text', width: 0.9 },
  load: { colour: 'load', width: 1.2 },
  water: { colour: 'water', width: 2 },
} satisfies Record<string, PenStyle>

export type PenName = keyof typeof PENS

export interface Stroke {
  pen: PenName
  /** As in SVG. */
  path: string
}

export const PRINT_INK: Omit<Ink, 'font'> = { paper: '#ffffff', text: '#000000', load: '#cf3f2c', water: '#1b8fe0' }

/** What is used of a 2D context. */
export interface Easel<Path> {
  stroke(path: Path): void
  fill(path: Path): void
  strokeText(text: string, x: number, y: number): void
  fillText(text: string, x: number, y: number): void
}

export function paintMarks<Path>(
  context: Easel<Path>,
  Path2D: new (path: string) => Path,
  { strokes, labels = [] }: { strokes: Stroke[]; labels?: Label[] },
  ink: Ink,
): void {
  Object.assign(context, { lineCap: 'round', lineJoin: 'round' })
  for (const { pen, path } of strokes) {
    const { colour, width, halo, fill }: PenStyle = PENS[pen]
    const shape = new Path2D(path)
    if (halo) Object.assign(context, { strokeStyle: '#ffffffa0', lineWidth: halo }).stroke(shape)
    if (fill) Object.assign(context, { fillStyle: fill }).fill(shape)
    Object.assign(context, { strokeStyle: ink[colour as keyof Ink] ?? colour, lineWidth: width }).stroke(shape)
  }
  Object.assign(context, { font: `11px ${ink.font}`, textAlign: 'center', textBaseline: 'alphabetic' })
  Object.assign(context, { fillStyle: DARK, strokeStyle: '#ffffff', lineWidth: 3 })
  for (const { text, at } of labels) {
    context.strokeText(text, at[0], at[1] + 4)
    context.fillText(text, at[0], at[1] + 4)
  }
}
