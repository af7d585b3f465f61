import { pairs } from 'd3-array'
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
  /** The limits of bands that each have one colour, from one end of the range to the other. */
  limits?: number[]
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

/** Where a band or an isoline truly starts. Zero lies a little lower, so that soil at rest is not speckled by its noise. */
export function thresholdOf(limit: number, [low, high]: Range): number {
  return limit || -1e-3 * (high - low)
}

function middleOfBand(value: number, limits: number[], range: Range): number {
  let band = 0
  while (band < limits.length - 2 && value >= thresholdOf(limits[band + 1], range)) band++
  return (limits[band] + limits[band + 1]) / 2
}

export function colourOf(value: number, scale: ColourScale): number[] {
  const shown = scale.limits && !Number.isNaN(value) ? middleOfBand(value, scale.limits, scale.range) : value
  return COLOUR_MAPS[scale.map][Math.round((LEVELS - 1) * fractionOf(shown, scale))] ?? NO_VALUE
}

/** Fills RGBA texels with the colours of their points. */
export function paint(texels: Uint8Array, points: Int32Array, values: Float32Array, scale: ColourScale): void {
  for (let texel = 0; texel < points.length; texel++) {
    if (points[texel] < 0) continue
    const colour = colourOf(values[points[texel]], scale)
    for (let channel = 0; channel < 3; channel++) texels[4 * texel + channel] = colour[channel]
  }
}

/** The colours along a legend, each at its share of the way from the lowest value. A band has one at each end. */
export function gradientStops(scale: ColourScale): { share: number; colour: string }[] {
  const [low, high] = scale.range
  const stop = (share: number, value: number) => ({ share, colour: `rgb(${colourOf(value, scale).join(' ')})` })
  if (!scale.limits || low === high)
    return Array.from({ length: 65 }, (_, i) => stop(i / 64, low + ((high - low) * i) / 64))
  return pairs(scale.limits).flatMap((ends) =>
    ends.map((end) => stop((end - low) / (high - low), (ends[0] + ends[1]) / 2)),
  )
}

/** The scale as a CSS gradient, whose values rise toward one side. */
export function cssGradient(scale: ColourScale, toward: 'top' | 'right'): string {
  const stops = gradientStops(scale).map(({ share, colour }) => `${colour} ${100 * share}%`)
  return `linear-gradient(to ${toward}, ${stops.join(', ')})`
}
