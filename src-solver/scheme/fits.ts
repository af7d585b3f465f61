import type { Figure } from '../geometry/figure.ts'
import type { Member } from './families.ts'
import { coefficientWeights, furtherModes, modesOf, monomials } from './least-squares.ts'

/** The polynomial that best fits a field over a family, through the value of its own point. */
export interface Fit {
  /** Whether the family spans space, and whether it also tells all the second derivatives. */
  hasGradient: boolean
  isQuadratic: boolean
  /** For each monomial, the weights of the members' values in its coefficient. */
  coefficients: number[][]
  /** Over the bonds, an orthonormal basis of what the stabilization takes as uniform, by the scheme's order. */
  uniform: Record<2 | 4, number[][]>
}

/**
 * Bonds weigh 1/|ξ|², so one along a direction gives that direction's gradient the weight 1, and two in a row give its
 * second derivative 1/8. With much less than that a fit would amplify the field's roughness.
 */
const [LEAST_GRADIENT, LEAST_CURVATURE] = [0.5, 0.04]

export function bondWeight(monomials: number[], dimension: number): number {
  let square = 0
  for (let axis = 0; axis < dimension; axis++) square += monomials[axis] ** 2
  return 1 / Math.max(square, 0.1)
}

function fit([own, ...others]: Member[], dimension: number): Fit {
  const count = (dimension * (dimension + 3)) / 2
  const rows = others.map(({ figure, steps }) => monomials(dimension, own.figure, figure, steps))
  const weights = rows.map((row) => bondWeight(row, dimension))
  const linear = furtherModes([], modesOf(rows, 0, dimension), weights, LEAST_GRADIENT)
  const hasGradient = linear.length === dimension
  const quadratic = hasGradient ? furtherModes(linear, modesOf(rows, dimension, count), weights, LEAST_CURVATURE) : []
  const ones = weights.map(() => 1)
  const first = furtherModes([], modesOf(rows, 0, dimension), ones, 1e-20)
  const second = [...first, ...furtherModes(first, quadratic, ones, 1e-20)]
  return {
    hasGradient,
    isQuadratic: linear.length + quadratic.length === count,
    coefficients: coefficientWeights([...linear, ...quadratic], weights, count).map((row) => [
      -row.reduce((sum, weight) => sum + weight, 0),
      ...row,
    ]),
    uniform: { 2: first.map(({ values }) => values), 4: second.map(({ values }) => values) },
  }
}

/** Fits each shape of family once. Along a flat outline all have the same shape. */
export class Fits {
  private readonly dimension: number
  private readonly fits = new Map<string, Fit>()
  private readonly figures = new WeakMap<Figure, number>()
  private readonly shapes = new Map<string, number>()

  constructor(dimension: number) {
    this.dimension = dimension
  }

  of(members: Member[]): Fit {
    let key = ''
    for (const { steps, figure } of members) {
      const shape = this.numberOf(figure)
      key += String.fromCharCode(
        steps[0] + 16 + 32 * (steps[1] + 16 + 32 * (steps[2] + 16)),
        shape >> 15,
        shape & 0x7fff,
      )
    }
    if (!this.fits.has(key)) this.fits.set(key, fit(members, this.dimension))
    return this.fits.get(key)!
  }

  private numberOf(figure: Figure): number {
    const known = this.figures.get(figure)
    if (known !== undefined) return known
    const shape = [...figure.centre, ...figure.spread].map((value) => Math.round(value * 1e13)).join()
    if (!this.shapes.has(shape)) this.shapes.set(shape, this.shapes.size)
    this.figures.set(figure, this.shapes.get(shape)!)
    return this.shapes.get(shape)!
  }
}
