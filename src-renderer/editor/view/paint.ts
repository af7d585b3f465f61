import { rgb } from 'd3-color'
import { axisOf, sideOf } from '../../../src-solver/lattice/directions.ts'
import { TONE } from '../../sketch/colours.ts'
import type { Lattice } from './preview.ts'
import type { Strips } from './strips.ts'

/** Rectangles with three numbers and three colour bytes a corner. */
export interface Painted {
  corners: Float32Array
  colours: Uint8Array
}

export interface Paints {
  panel: string
  /** By the region's number. */
  regions: string[]
  /** Boundaries to tint in 3D, a later one over an earlier. */
  tints: [boundary: string, colour: string][]
}

/** By direction, so that the sides of a 3D body can be told apart. */
const SHADES = [0.8, 0.8, 0.7, 1.1, 0.9, 1]
/** How far each tint lies off what is under it, in cells. */
const LIFT = 0.01

export function paint({ strips, patches }: Lattice, { panel, regions, tints }: Paints): Painted {
  const [corners, colours]: number[][] = [[], []]
  const under = rgb(panel)

  function add({ keys, directions, corners: from }: Strips, palette: string[], lift: number): void {
    const tones = palette.map((colour) => {
      const own = rgb(colour)
      return (['r', 'g', 'b'] as const).map((channel) => TONE * own[channel] + (1 - TONE) * under[channel])
    })
    directions.forEach((direction, s) => {
      // The lattice can be a moment behind the model, and hold a region that has gone.
      const tone = tones[keys[s]] ?? [under.r, under.g, under.b]
      for (let i = 0; i < 12; i++) {
        corners.push(from[12 * s + i] + (i % 3 === axisOf(direction) ? lift * sideOf(direction) : 0))
        colours.push(Math.min(255, tone[i % 3] * SHADES[direction]))
      }
    })
  }

  add(strips, regions, 0)
  tints.forEach(([name, colour], i) => {
    if (patches.has(name)) add(patches.get(name)!.strips, [colour], LIFT * (i + 1))
  })
  return { corners: Float32Array.from(corners), colours: Uint8Array.from(colours) }
}
