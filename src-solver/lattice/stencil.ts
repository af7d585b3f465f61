import { cube, type Grid } from './grid.ts'

/**
 * A direction is a step to an adjacent cell: 2 axis for down the axis, 2 axis + 1 for up it.
 * They come in the order of `FACES`.
 */
export type Direction = number

export const axisOf = (direction: Direction): number => direction >> 1
export const sideOf = (direction: Direction): number => (direction & 1 ? 1 : -1)
export const directionOf = (axis: number, side: number): Direction => 2 * axis + (side > 0 ? 1 : 0)

export interface Bond {
  /** ξ in spacings. */
  steps: number[]
  offset: number
  /** ξ is `repeats` times the shortest lattice vector along it. */
  repeats: number
  /** The cells that this shortest vector passes, as directions; several where it runs through a corner. */
  paths: Direction[][]
}

/** The bonds of a full family. */
export interface Stencil {
  bonds: Bond[]
  /** The shape tensor of a full family is `moment` h² 1. */
  moment: number
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b)
}

function pathsAlong(vector: number[], taken: number[]): Direction[][] {
  const nextCrossing = vector.map((length, a) => (taken[a] + 0.5) / Math.abs(length))
  const soonest = Math.min(...nextCrossing)
  if (soonest > 1) return [[]]
  return nextCrossing.flatMap((time, axis) => {
    if (time > soonest + 1e-9) return []
    const rests = pathsAlong(vector, taken.with(axis, taken[axis] + 1))
    return rests.map((rest) => [directionOf(axis, vector[axis]), ...rest])
  })
}

export function createStencil(grid: Grid, horizonRatio: number): Stencil {
  const bonds = cube(grid, grid.reach)
    .filter(({ steps, offset }) => offset !== 0 && Math.hypot(...steps) <= horizonRatio + 1e-9)
    .map(({ steps, offset }) => {
      const repeats = steps.map(Math.abs).reduce(greatestDivisor)
      const shortest = steps.map((step) => step / repeats)
      return { steps, offset, repeats, paths: pathsAlong(shortest, [0, 0, 0]) }
    })
  return { bonds, moment: bonds.reduce((sum, { steps }) => sum + steps[0] ** 2, 0) }
}

/** The inverse of the shape tensor Σ ξ ⊗ ξ, as xx, yy, zz, xy, yz, xz; none if the bonds do not span space. */
export function inverseShapeTensor(bonds: Bond[], dimension: number): number[] | undefined {
  let [xx, yy, zz, xy, yz, xz] = [0, 0, dimension === 2 ? 1 : 0, 0, 0, 0]
  for (const { steps } of bonds) {
    const x = steps[0]
    const y = steps[1]
    const z = dimension === 2 ? 0 : steps[2]
    xx += x * x
    yy += y * y
    zz += z * z
    xy += x * y
    yz += y * z
    xz += x * z
  }
  const minors = [yy * zz - yz * yz, xx * zz - xz * xz, xx * yy - xy * xy]
  minors.push(xz * yz - xy * zz, xy * xz - xx * yz, xy * yz - yy * xz)
  // The entries are whole numbers, so a singular tensor gives exactly zero.
  const determinant = xx * minors[0] + xy * minors[3] + xz * minors[5]
  return determinant === 0 ? undefined : minors.map((minor) => minor / determinant)
}
