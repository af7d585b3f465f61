import { rgb } from 'd3-color'
import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic'

export type Range = [number, number]

export const MAP_NAMES = ['sequential', 'diverging', 'inferno', 'cividis', 'grey'] as const
export type ColourMap = (typeof MAP_NAMES)[number]

export const MAP_TITLES: Record<ColourMap, string> = {
  sequential: 'Viridis',
  diverging: 'Blue to red',
  inferno: 'Inferno',
  cividis: 'Cividis',
  grey: 'Grey',
}

export interface ColourScale {
  map: ColourMap
  range: Range
}

/** An odd count gives zero a level of its own in a diverging map. */
const LEVELS = 255
const NO_VALUE = [128, 128, 128]

function levels(colourAt: (fraction: number) => string): number[][] {
  return Array.from({ length: LEVELS }, (_, level) => {
    const { r, g, b } = rgb(colourAt(level / (LEVELS - 1)))
    return [r, g, b]
  })
}

export const COLOUR_MAPS: Record<ColourMap, number[][]> = {
  sequential: levels(interpolateViridis),
  diverging: levels((fraction) => interpolateRdBu(1 - fraction)),
  inferno: levels(interpolateInferno),
  cividis: levels(interpolateCividis),
  // It starts short of white, so that the body shows on paper.
  grey: levels((fraction) => interpolateGreys(0.1 + 0.9 * fraction)),
}

/** The place of a value in the colour map, from 0 to 1. A diverging map has zero in its middle, whatever the range. */
function fractionOf(value: number, { map, range }: ColourScale): number {
  const [low, high] = range
  const held = Math.min(Math.max(value, low), high)
  if (map === 'diverging') return 0.5 + held / (2 * Math.max(-low, high) || 1)
  return (held - low) / (high - low || 1)
}

export function colourOf(value: number, scale: ColourScale): number[] {
  return COLOUR_MAPS[scale.map][Math.round((LEVELS - 1) * fractionOf(value, scale))] ?? NO_VALUE
}

/** Fills RGBA texels with the colours of their points. */
export function paint(texels: Uint8Array, points: Int32Array, values: Float32Array, scale: ColourScale): void {
  for (let texel = 0; texel < points.length; texel++) {
    if (points[texel] < 0) continue
    const colour = colourOf(values[points[texel]], scale)
    for (let channel = 0; channel < 3; channel++) texels[4 * texel + channel] = colour[channel]
  }
}

/** The scale as a CSS gradient, whose values rise toward one side. */
export function cssGradient(scale: ColourScale, toward: 'top' | 'right'): string {
  const [low, high] = scale.range
  const stops = Array.from({ length: 33 }, (_, i) => `rgb(${colourOf(low + ((high - low) * i) / 32, scale).join(' ')})`)
  return `linear-gradient(to ${toward}, ${stops.join(', ')})`
}
