/** The fonts and the canvas on which figures are drawn with no display. */
import { createRequire } from 'node:module'
import { createCanvas, GlobalFonts, type Canvas } from '@napi-rs/canvas'
import { refuse } from '../../../src-solver/values/problems.ts'
import { MM_PER_INCH, POINTS_PER_INCH } from '../../shared/api/figure.ts'
import { plainText } from '../../shared/text/names.ts'
import { withDpi } from '../../formats/png.ts'
import { outsideArchive } from '../../system/installation.ts'

/** Arimo has Arial's widths, so an SVG keeps its layout where only that is installed. DejaVu adds symbols and scripts. */
const SHIPPED_FONTS = [
  { family: 'Arimo', weight: '400', file: '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf' },
  { family: 'Arimo', weight: '700', file: '@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf' },
  { family: 'DejaVu Sans', weight: '400', file: 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf' },
]
export const FONT_FAMILY = 'Arimo, Arial, Helvetica, DejaVu Sans, sans-serif'
export const INK = '#000000'
export const POINTS_PER_MM = POINTS_PER_INCH / MM_PER_INCH
/** The distance between lines of text, in font sizes. */
export const LEADING = 1.25
const MOST_PIXELS = 100e6

for (const { family, weight, file } of SHIPPED_FONTS) {
  if (!GlobalFonts.registerFromPath(outsideArchive(createRequire(import.meta.url).resolve(file)), family, { weight })) {
    throw new Error(`The font ${file} cannot be read; install PeriPoro again.`)
  }
}

const gauge = createCanvas(1, 1).getContext('2d')

export const fontOf = (size: number, bold: boolean = false): string => `${bold ? 'bold ' : ''}${size}px ${FONT_FAMILY}`

export function textWidth(text: string, font: string): number {
  gauge.font = font
  return gauge.measureText(text).width
}

/** A line may end after a space, and after a character of a script that has none, unless punctuation follows. */
export const LINE_BREAKS = /(?<= )|(?<=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}、。，])(?![\p{P}\p{M}ー])/u

const segmenter = new Intl.Segmenter()
const letters = (word: string): string[] => Array.from(segmenter.segment(word), ({ segment }) => segment)

/** A user's text in lines no longer than `width`, broken between words where it can be, and cut after `most` lines. */
export function wrapText(text: string, size: number, width: number, most: number = 3, bold: boolean = false): string[] {
  const fits = (line: string): boolean => textWidth(line.trimEnd(), fontOf(size, bold)) <= width
  const whole = plainText(text).trim()
  if (fits(whole)) return whole ? [whole] : []
  const lines = ['']
  for (const piece of whole.split(LINE_BREAKS).flatMap((word) => (fits(word) ? word : letters(word)))) {
    if (lines.at(-1) === '' || fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece
    else if (lines.length < most) lines.push(piece)
    else return lines.with(-1, `${letters(lines.at(-1)!).slice(0, -2).join('')}…`).map((line) => line.trim())
  }
  return lines.map((line) => line.trim()).filter(Boolean)
}

/** The letters of a text that no font on this machine has. Each measures as the box that stands in for it does. */
export function lettersWithoutFont(text: string): string[] {
  gauge.font = fontOf(1000)
  function shape(letter: string): string {
    const box = gauge.measureText(letter)
    return String([box.width, box.actualBoundingBoxRight, box.actualBoundingBoxAscent, box.actualBoundingBoxDescent])
  }
  const unassigned = shape('\u{5fffd}')
  return [...new Set(text.match(/[\p{L}\p{N}\p{S}]/gu))].filter((letter) => shape(letter) === unassigned)
}

/** The pixels across and down of a page that measures `width` by `height` points. */
export function pixelsOf(width: number, height: number, dpi: number): [number, number] {
  const [across, down] = [width, height].map((points) => Math.round((points * dpi) / POINTS_PER_INCH))
  if (across * down > MOST_PIXELS) {
    refuse(
      '',
      `The figure would have ${across} × ${down} pixels, and the limit is ${MOST_PIXELS / 1e6} million; lower its DPI or size`,
    )
  }
  return [across, down]
}

export async function encodePng(canvas: Canvas, dpi: number): Promise<Buffer> {
  return withDpi(await canvas.encode('png'), dpi)
}

export function refuseCrowded(): never {
  refuse('', "The figure's text leaves no room for its picture; make the figure larger or its font smaller")
}
