/** The observed order and the error of a history that was computed at three sizes of step or spacing. */
import { sum } from 'd3-array'
import { valuesAt, type Curve } from '../shared/charts/relative-error.ts'
import type { Convergence } from '../shared/api/studies.ts'

/**
 * No whole model does better: a lattice of order 4 has that order only inside a soil, and not at its surface or its
 * loads. So a higher observed order will not last, and must not shrink the estimate.
 */
const FORMAL_ORDER = 2
/** Below this order the rest of the error is many times the last change, and no more than a guess. */
const ORDERS = { least: 0.3, most: 10 }

/** A relative difference, in per cent, that is only round-off, as between two runs of a prescribed motion. */
const ROUND_OFF = 1e-8

export const aboveRoundOff = (percent: number): number => (percent < ROUND_OFF ? 0 : percent)

const dot = (a: number[], b: number[]): number => sum(a, (value, i) => value * b[i])
const less = (a: number[], b: number[]): number[] => a.map((value, i) => value - b[i])
const length = (a: number[]): number => Math.sqrt(dot(a, a))

/** With f = f₀ + C hᵖ, the ratio of two changes is (h₁ᵖ − h₂ᵖ) / (h₂ᵖ − h₃ᵖ), which grows with p. */
function solveOrder([h1, h2, h3]: number[], ratio: number): number | null {
  const ratioAt = (p: number): number => ((h1 / h2) ** p - 1) / (1 - (h3 / h2) ** p)
  let { least: low, most: high } = ORDERS
  if (!(ratio >= ratioAt(low))) return null
  while (high - low > 1e-9) {
    const middle = (low + high) / 2
    if (ratioAt(middle) < ratio) low = middle
    else high = middle
  }
  return low
}

/** Richardson's extrapolation in the L2 norm, at the times of the first curve. `sizes` descend. */
export function convergenceOf(column: string, sizes: number[], curves: Curve[]): Convergence {
  const [coarse, middle, fine] = curves.map((curve) => valuesAt(curve, curves[0].time))
  const [first, second] = [less(coarse, middle), less(middle, fine)]
  const percent = (difference: number[]): number => aboveRoundOff((100 * length(difference)) / length(fine))
  const changes: Convergence['changes'] = [percent(first), percent(second)]
  // Changes that point in opposite ways are a swing, and one as large as the history is no refinement of it.
  const isSteady = dot(first, second) > 0 && changes[0] < 100 && !changes.includes(0)
  const order = isSteady ? solveOrder(sizes, changes[0] / changes[1]) : null
  if (order === null) return { column, changes, order, errors: null }
  const rest = changes[1] / ((sizes[1] / sizes[2]) ** Math.min(order, FORMAL_ORDER) - 1)
  return { column, changes, order, errors: [percent(less(coarse, fine)) + rest, rest] }
}
