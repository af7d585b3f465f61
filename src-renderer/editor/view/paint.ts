import { rgb } from 'd3-color'
import { directionOf } from '../../../src-solver/lattice/directions.ts'
import { TONE } from '../../../src-main/shared/sketch/colours.ts'
import type { Faces } from './faces.ts'
import type { Lattice } from './preview.ts'

/** Three numbers and three colour bytes a corner. Each polygon is listed as its number of corners, then those. */
export interface Painted {
  corners: Float32Array
  colours: Uint8Array
  polygons: Uint32Array
}

export interface Paints {
  panel: string
  /** By the region's number. */
  regions: string[]
  /** Boundaries to tint in 3D, a later one over an earlier. */
  tints: [boundary: string, colour: string][]
}

/** By direction, so that the sides of a 3D body can be told apart. A slanting face has a mean of them. */
const SHADES = [0.8, 0.8, 0.7, 1.1, 0.9, 1]
/** How far each tint lies off what is under it, in cells. */
const LIFT = 0.01

export function paint({ faces, patches }: Lattice, { panel, regions, tints }: Paints): Painted {
  const coats = [
    { faces, palette: regions, lift: 0 },
    ...tints.flatMap(([name, colour], i) =>
      patches.has(name) ? { faces: patches.get(name)!.faces, palette: [colour], lift: LIFT * (i + 1) } : [],
    ),
  ]
  const total = (count: (faces: Faces) => number): number => coats.reduce((sum, coat) => sum + count(coat.faces), 0)
  const numbers = total(({ corners }) => corners.length)
  const [corners, colours] = [new Float32Array(numbers), new Uint8Array(numbers)]
  const polygons = new Uint32Array(numbers / 3 + total(({ slots }) => slots.length))
  const under = rgb(panel)
  let [corner, listed] = [0, 0]

  for (const { faces: coat, palette, lift } of coats) {
    const { starts, normals } = coat
    const tones = palette.map((colour) => {
      const own = rgb(colour)
      return (['r', 'g', 'b'] as const).map((channel) => TONE * own[channel] + (1 - TONE) * under[channel])
    })
    coat.regions.forEach((region, f) => {
      // The lattice can be a moment behind the model, and hold a region that has gone.
      const tone = tones[region] ?? [under.r, under.g, under.b]
      let shade = 0
      for (let a = 0; a < 3; a++) shade += normals[3 * f + a] ** 2 * SHADES[directionOf(a, normals[3 * f + a])]
      polygons[listed++] = starts[f + 1] - starts[f]
      for (let i = starts[f]; i < starts[f + 1]; i++, corner++) {
        polygons[listed++] = corner
        for (let a = 0; a < 3; a++) {
          corners[3 * corner + a] = coat.corners[3 * i + a] + lift * normals[3 * f + a]
          colours[3 * corner + a] = Math.min(255, tone[a] * shade)
        }
      }
    })
  }
  return { corners, colours, polygons }
}
