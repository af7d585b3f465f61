import { cube, type Grid } from '../lattice/grid.ts'
import type { Model } from '../model/schema.ts'

export interface Bond {
  /** ξ in spacings. */
  steps: number[]
  offset: number
  /** The influence function ω. */
  influence: number
}

/** A full family. Its nonlocal gradient is D f = Σ ω (f′ − f) ξ K⁻¹, with the shape tensor K = Σ ω ξ ⊗ ξ. */
export interface Stencil {
  order: 2 | 4
  /** δ in spacings. */
  horizon: number
  bonds: Bond[]
  /** K is `moment` h² 1. */
  moment: number
  /** For each axis, the value on a cell's upper side. D is the difference of two such values, over the spacing. */
  faces: { offset: number; weight: number }[][]
}

/** Order 4 has bonds along the axes only. With these weights for one step and two, D is exact for quartics. */
const FOURTH_ORDER = [8, -0.5]

/** The horizon in spacings. That of order 4 is fixed. */
export function horizonOf({ order, horizonRatio }: Pick<Model['lattice'], 'order' | 'horizonRatio'>): number {
  return order === 4 ? FOURTH_ORDER.length : horizonRatio
}

/** f(i + a) − f(i − a) is the difference of two sums of 2a points, one across each side of cell i. */
function faceAcross(grid: Grid, bonds: Bond[], moment: number, axis: number): Stencil['faces'][number] {
  const weights = new Map<number, number>()
  for (const { steps, offset, influence } of bonds) {
    for (let back = 0; back < 2 * steps[axis]; back++) {
      const at = offset - back * grid.strides[axis]
      weights.set(at, (weights.get(at) ?? 0) + (influence * steps[axis]) / moment)
    }
  }
  return Array.from(weights, ([offset, weight]) => ({ offset, weight }))
}

export function createStencil(grid: Grid, lattice: Pick<Model['lattice'], 'order' | 'horizonRatio'>): Stencil {
  const [{ order }, horizon] = [lattice, horizonOf(lattice)]
  const bonds = cube(grid, grid.reach).flatMap(({ steps, offset }) => {
    const length = Math.hypot(...steps)
    if (offset === 0 || length > horizon + 1e-9) return []
    if (order === 2) return { steps, offset, influence: 1 }
    return steps.filter(Boolean).length === 1 ? { steps, offset, influence: FOURTH_ORDER[length - 1] } : []
  })
  const moment = bonds.reduce((sum, { steps, influence }) => sum + influence * steps[0] ** 2, 0)
  return { order, horizon, bonds, moment, faces: grid.counts.map((_, axis) => faceAcross(grid, bonds, moment, axis)) }
}
