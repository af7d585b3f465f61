import { minIndex, range } from 'd3-array'
import { rgb } from 'd3-color'
import { interpolateViridis } from 'd3-scale-chromatic'
import type { Colour } from './pictures.ts'

const VIRIDIS = range(256).map((level) => rgb(interpolateViridis(level / 255)))

/** Where a colour lies in viridis, from 0 to 1. */
export function viridisLevel([red, green, blue]: Colour): number {
  return minIndex(VIRIDIS, ({ r, g, b }) => Math.hypot(r - red, g - green, b - blue)) / 255
}
