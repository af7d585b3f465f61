import type { Model } from '../../src-solver/model/schema.ts'
import { centreOf, extents, legibleStretch } from '../viewport/bounds.ts'
import { project, type Camera, type Pixel, type Size } from '../viewport/camera.ts'
import { piecesOf } from './edges.ts'
import { modelBounds, outlineOf } from './outline.ts'
import { symbolOf, type SymbolKind } from './symbols.ts'

const SOIL_COLOURS = ['#c9a66b', '#8fa876', '#b9826a', '#8d9bb3', '#c4bd72', '#a68bb0']

/** A material's colour in CSS, toned to the theme. */
export function materialColour(model: Model, name: string): string {
  const colour = SOIL_COLOURS[Object.keys(model.materials).indexOf(name) % SOIL_COLOURS.length]
  return `color-mix(in srgb, ${colour} 55%, var(--panel))`
}

export interface Sketch {
  /** `colour` is null for a void. */
  regions: { points: string; colour: string | null }[]
  symbols: { kind: SymbolKind; path: string }[]
  probes: { name: string; at: Pixel }[]
  stretch: number[]
}

/** A model as seen along z, with the conditions of its last stage, fitted to `size` with room for the symbols. */
export function sketchOf(model: Model, size: Size, symbolSize: number): Sketch {
  const { min, max } = modelBounds(model)
  const box = { min: min.slice(0, 2), max: max.slice(0, 2) }
  const stretch = legibleStretch(box)
  const room = [size.width - 3 * symbolSize, size.height - 4.5 * symbolSize]
  const pixelsPerMetre = Math.min(...extents(box).map((extent, a) => Math.max(room[a], 1) / (extent * stretch[a])))
  const camera: Camera = { focus: centreOf(box), pixelsPerMetre, azimuth: 0, elevation: 0, stretch }
  const toPixel = (place: number[]): Pixel => project(camera, size, place.slice(0, 2))
  return {
    regions: model.regions.map((region) => ({
      points: outlineOf(region).map(toPixel).join(' '),
      colour: region.material === null ? null : materialColour(model, region.material),
    })),
    symbols: model.stages
      .at(-1)!
      .conditions.map((condition) =>
        symbolOf(condition, piecesOf(model, model.boundaries[condition.on], toPixel, symbolSize), symbolSize),
      ),
    probes: Object.entries(model.probes).map(([name, place]) => ({ name, at: toPixel(place) })),
    stretch,
  }
}
