import type { Model } from '../../../src-solver/model/schema.ts'
import { centreOf, extents, legibleStretch } from './bounds.ts'
import { project, type Camera, type Pixel, type Size } from './camera.ts'
import { materialColour } from './colours.ts'
import { piecesOf } from './edges.ts'
import { modelBounds, outlinesOf, pathOf } from './outline.ts'
import { atStage } from './staged.ts'
import { symbolOf, type ConditionSymbol } from './symbols.ts'

export interface Sketch {
  /** `colour` is null for a void. */
  regions: { path: string; colour: string | null }[]
  symbols: ConditionSymbol[]
  probes: { name: string; at: Pixel }[]
  stretch: number[]
  toPixel(place: number[]): Pixel
}

/** A model as seen along z, as it stands in its last stage, fitted to `size` with room for the symbols. */
export function sketchOf(whole: Model, size: Size, symbolSize: number): Sketch {
  const model = atStage(whole, whole.stages.length - 1)
  const { min, max } = modelBounds(whole)
  const box = { min: min.slice(0, 2), max: max.slice(0, 2) }
  const stretch = legibleStretch(box)
  const room = [size.width - 3 * symbolSize, size.height - 4.5 * symbolSize]
  const pixelsPerMetre = Math.min(...extents(box).map((extent, a) => Math.max(room[a], 1) / (extent * stretch[a])))
  const camera: Camera = { focus: centreOf(box), pixelsPerMetre, azimuth: 0, elevation: 0, stretch }
  const toPixel = (place: number[]): Pixel => project(camera, size, place.slice(0, 2))
  return {
    regions: model.regions.map((region) => ({
      path: pathOf(outlinesOf(region), toPixel),
      colour: region.material === null ? null : materialColour(model, region.material),
    })),
    symbols: model.stages[0].conditions.map((condition) =>
      symbolOf(condition, piecesOf(model, model.boundaries[condition.on], toPixel, symbolSize), symbolSize),
    ),
    probes: Object.entries(model.probes).map(([name, place]) => ({ name, at: toPixel(place) })),
    stretch,
    toPixel,
  }
}
