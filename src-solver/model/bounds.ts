import { stageThat } from './construction.ts'
import { dimensionOf, type Box, type Model } from './schema.ts'
import { shapeOf } from './shapes.ts'

/**
 * The box around all soil. A void box that takes a whole end off it, as one does to halve a symmetric model, makes it
 * smaller; `trims` lists those voids.
 */
export function soilBounds(model: Model): Box & { trims: number[] } {
  const axes = [0, 1, 2].slice(0, dimensionOf(model))
  const [min, max] = [Infinity, -Infinity].map((start) => axes.map(() => start))
  const trims: number[] = []
  model.regions.forEach((region, index) => {
    const { min: low, max: high } = shapeOf(region).bounds
    if (region.material !== null) {
      for (const axis of axes)
        [min[axis], max[axis]] = [Math.min(min[axis], low[axis]), Math.max(max[axis], high[axis])]
      return
    }
    const short = axes.filter((axis) => low[axis] > min[axis] || high[axis] < max[axis])
    if (!region.box || short.length !== 1 || stageThat(model, 'dig', index) >= 0) return
    const [axis] = short
    if (low[axis] <= min[axis] && high[axis] > min[axis]) min[axis] = high[axis]
    else if (high[axis] >= max[axis] && low[axis] < max[axis]) max[axis] = low[axis]
    else return
    trims.push(index)
  })
  return { min, max, trims }
}
