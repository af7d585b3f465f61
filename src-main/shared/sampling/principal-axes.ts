import { dot, minus, plus, times, unit, type Vector } from '../../../src-solver/geometry/polygon.ts'

const MOST_SWEEPS = 12

/** The eigenvectors of Σ v vᵀ, by Jacobi's method: pairs of axes are turned until the vectors' parts are uncorrelated. */
export function principalAxes(vectors: Vector[], dimension: number): Vector[] {
  const axes = Array.from({ length: dimension }, (_, axis) => unit(axis))
  const moment = (a: Vector, b: Vector): number => vectors.reduce((sum, v) => sum + dot(v, a) * dot(v, b), 0)
  for (let sweep = 0, turned = true; turned && sweep < MOST_SWEEPS; sweep++) {
    turned = false
    for (let p = 0; p < dimension; p++) {
      for (let q = p + 1; q < dimension; q++) {
        const [a, b] = [axes[p], axes[q]]
        const mixed = moment(a, b)
        if (Math.abs(mixed) < 1e-13) continue
        const angle = Math.atan((2 * mixed) / (moment(a, a) - moment(b, b))) / 2
        axes[p] = plus(times(Math.cos(angle), a), times(Math.sin(angle), b))
        axes[q] = minus(times(Math.cos(angle), b), times(Math.sin(angle), a))
        turned = true
      }
    }
  }
  return axes
}
