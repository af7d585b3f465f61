import { cube, type Grid } from '../lattice/grid.ts'
import type { Model } from '../model/schema.ts'

export interface Bond {
  /** ξ in spacings. */
  steps: number[]
  offset: number
  /** The influence function ω. */
  influence: number
}

export type FaceWeights = { offset: number; weight: number }[]

export interface FaceRule {
  /** For each axis, those of the value on a cell's upper side. */
  weights: FaceWeights[]
  /** That value is a mean over more than the side itself: by this second moment across the side, and by this along it. */
  blur: { across: number; along: number }
}

/** A full family. Its nonlocal gradient is D f = Σ ω (f′ − f) ξ K⁻¹, with the shape tensor K = Σ ω ξ ⊗ ξ. */
export interface Stencil {
  order: 2 | 4
  /** δ in spacings. */
  horizon: number
  bonds: Bond[]
  /** K is `moment` h² 1. */
  moment: number
  /**
   * The ways to find the value on a side, from the widest. By the first, D is the difference of two such values over
   * the spacing. The others serve beside an outline, where that one has no room.
   */
  rules: FaceRule[]
}

/** Order 4 has bonds along the axes only. With these weights for one step and two, D is exact for quartics. */
const FOURTH_ORDER = [8, -0.5]

/** The horizon in spacings. That of order 4 is fixed. */
export function horizonOf({ order, horizonRatio }: Pick<Model['lattice'], 'order' | 'horizonRatio'>): number {
  return order === 4 ? FOURTH_ORDER.length : horizonRatio
}

/** f(i + a) − f(i − a) is the difference of two sums of 2a points, one across each side of cell i. */
function faceAcross(grid: Grid, bonds: Bond[], moment: number, axis: number): FaceWeights {
  const weights = new Map<number, number>()
  for (const { steps, offset, influence } of bonds) {
    for (let back = 0; back < 2 * steps[axis]; back++) {
      const at = offset - back * grid.strides[axis]
      weights.set(at, (weights.get(at) ?? 0) + (influence * steps[axis]) / moment)
    }
  }
  return Array.from(weights, ([offset, weight]) => ({ offset, weight }))
}

const momentOf = (bonds: Bond[]): number =>
  bonds.reduce((sum, { steps, influence }) => sum + influence * steps[0] ** 2, 0)

/** The rule of a family of bonds. `onLine` moves each weight onto the lattice line through the side. */
function ruleOf(grid: Grid, bonds: Bond[], onLine: boolean): FaceRule {
  const moment = momentOf(bonds)
  const mean = (term: (steps: number[]) => number): number =>
    bonds.reduce((sum, { steps, influence }) => sum + (influence * steps[0] ** 2 * term(steps)) / moment, 0)
  const weights = grid.strides.map((stride, axis) => {
    const moved = bonds.map((bond) => ({ ...bond, offset: onLine ? bond.steps[axis] * stride : bond.offset }))
    return faceAcross(grid, moved, moment, axis)
  })
  return { weights, blur: { across: mean(([a]) => a ** 2 / 3), along: onLine ? 0 : mean(([, b]) => b ** 2) } }
}

export function createStencil(grid: Grid, lattice: Pick<Model['lattice'], 'order' | 'horizonRatio'>): Stencil {
  const [{ order }, horizon] = [lattice, horizonOf(lattice)]
  const bonds = cube(grid, grid.reach).flatMap(({ steps, offset }) => {
    const length = Math.hypot(...steps)
    if (offset === 0 || length > horizon + 1e-9) return []
    if (order === 2) return { steps, offset, influence: 1 }
    return steps.filter(Boolean).length === 1 ? { steps, offset, influence: FOURTH_ORDER[length - 1] } : []
  })
  // A trace has no blur, and a cell whose sides differ in blur sees a false strain where the field is curved. So at
  // order 2 the blur falls in steps: the family is cut down to one line, and that line shortened.
  const rules = [ruleOf(grid, bonds, false)]
  for (let length = order === 2 ? Math.floor(horizon + 1e-9) : 0; length > 0; length--) {
    const shorter = bonds.filter(({ steps }) => steps.every((step) => Math.abs(step) <= length))
    rules.push(ruleOf(grid, shorter, true))
  }
  return { order, horizon, bonds, moment: momentOf(bonds), rules }
}
