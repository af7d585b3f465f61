import type { FlatFigure } from '../../geometry/figure.ts'
import { figureOf, sidesOf } from '../../lattice/cells.ts'
import { GRAVITY } from '../../materials/weight.ts'
import type { Model } from '../../model/schema.ts'
import type { Surface } from '../../operators/surface.ts'
import { densityAt, type Ground } from './initial-stress.ts'

/** How the total normal stress along an axis grows with height, in level ground at rest. */
export function stressGradient({ gravity, fluid }: Model, ground: Ground, slot: number, axis: number): number {
  if (!gravity) return 0
  const [total, water] = [densityAt(ground, slot), ground.wet.region[slot] >= 0 ? fluid.density : 0]
  return GRAVITY * (axis === 1 ? total : water + ground.soilAt(slot).restCoefficient * (total - water))
}

/**
 * Adds the weight to a vector of forces per cell volume.
 *
 * A point has one stress, but in its cell the stress grows with depth. The weight is what that growth puts on the cell's
 * sides, so it acts through their values, as a load on the surface does. Its sum is ρ g V, it is ρ g at each point away
 * from an outline, and it leaves level ground and still water exactly at rest, however the cells are cut.
 */
export function addWeight(model: Model, ground: Ground, surface: Surface, forces: Float64Array, stride: number): void {
  const { cells, points, soil, grid, facets } = ground.body
  const [scheme] = surface.schemes
  const add = surface.withoutImages((entry, weight) => (forces[entry] += weight))
  const axes = [...grid.counts.keys()]
  function forceOn(slot: number, { size, normal, centre }: FlatFigure, axis: number): number {
    const rise = centre[1] - figureOf(cells, slot).centre[1]
    return Math.abs(rise * normal[axis]) < 1e-14
      ? 0
      : -stressGradient(model, ground, slot, axis) * rise * size * normal[axis]
  }

  const isIrregular = new Uint8Array(grid.size)
  for (const slot of scheme.irregular) {
    isIrregular[slot] = 1
    for (const side of sidesOf(cells, slot)) {
      for (const axis of soil[side.other] >= 0 ? axes : []) {
        const force = forceOn(slot, side, axis)
        if (force !== 0) scheme.addValue(slot, side, force, (at, weight) => add(axis * stride + at, weight))
      }
    }
  }
  facets.forEach((facet, index) => {
    for (const axis of axes) {
      const force = forceOn(facet.slot, facet, axis)
      if (force !== 0) surface.addValue(axis, index, force, add)
    }
  })

  const onSlots = new Float64Array(grid.size)
  for (const slot of points) {
    if (isIrregular[slot]) continue
    const half = stressGradient(model, ground, slot, 1) / 2
    for (const { offset, weight } of scheme.stencil.rules[0].weights[1]) {
      onSlots[slot + offset] -= half * weight
      onSlots[slot + offset - grid.strides[1]] -= half * weight
    }
  }
  onSlots.forEach((force, slot) => force !== 0 && add(stride + slot, force))
}
