/** Reading a field between its points, to second order up to the body's surface, and never across a change of soil. */
import type { Vector } from '../../../src-solver/geometry/polygon.ts'
import type { Lattice } from './lattice.ts'
import { slopeOf, termsAt } from './slopes.ts'
import type { WeightsBuilder } from './weights.ts'

/** Whether a field has one value where two soils meet. Every other may jump there. */
export const isContinuous = (field: string): boolean => field === 'displacement'

/** Two points of one material, the second a cell beyond the first along `axis`: at a cell if possible, else beside it. */
function slopePair(lattice: Lattice, [i, j, k]: number[], axis: number, toward: number): number[] | undefined {
  const { materials, dimension } = lattice.mesh
  const material = materials[lattice.pointAt(i, j, k)]
  const at = (along: number, other: number, aside: number): number => {
    const cell = [i, j, k]
    cell[axis] += along
    cell[other] += aside
    const point = lattice.pointAt(cell[0], cell[1], cell[2])
    return materials[point] === material ? point : -1
  }
  for (const aside of [0, -1, 1]) {
    for (let turn = 1; turn < dimension; turn++) {
      const other = (axis + turn) % dimension
      for (const first of toward > 0 ? [0, -1] : [-1, 0]) {
        const pair = [at(first, other, aside), at(first + 1, other, aside)]
        if (pair[0] >= 0 && pair[1] >= 0) return pair
      }
    }
  }
  return undefined
}

/**
 * Adds `share` times the value at `offset` spacings from the centre of `point`, multilinear between the centres
 * around that place. A field ends at the surface and has a kink where the soil changes, so a centre beyond either
 * takes the value that the slopes at `point` lead to.
 */
function addMultilinear(sum: WeightsBuilder, lattice: Lattice, point: number, offset: number[], share: number): void {
  const { materials, dimension } = lattice.mesh
  const cell = lattice.cellOf(point)
  const step = [0, 0, 0]
  for (let corner = 0; corner < 1 << dimension; corner++) {
    let weight = share
    for (let axis = 0; axis < dimension; axis++) {
      const far = (corner >> axis) & 1
      step[axis] = far * Math.sign(offset[axis])
      weight *= far ? Math.abs(offset[axis]) : 1 - Math.abs(offset[axis])
    }
    if (weight === 0) continue
    const other = lattice.pointAt(cell[0] + step[0], cell[1] + step[1], cell[2] + step[2])
    if (materials[other] === materials[point]) {
      sum.add(other, weight)
      continue
    }
    sum.add(point, weight)
    for (let axis = 0; axis < dimension; axis++) {
      const pair = step[axis] === 0 ? undefined : slopePair(lattice, cell, axis, step[axis])
      pair?.forEach((end, i) => sum.add(end, (2 * i - 1) * step[axis] * weight))
    }
  }
}

/** Whether a whole cell is all that its soil has along some axis, and lies against another soil there. */
function isSeam(lattice: Lattice, point: number): boolean {
  const { materials, origin } = lattice.mesh
  return origin.some((_, axis) => {
    const beside = [lattice.pointBeside(point, axis, -1), lattice.pointBeside(point, axis, 1)]
    return beside.every((other) => materials[other] !== materials[point]) && beside.some((other) => other >= 0)
  })
}

/** Adds `share` times the value that the cell of `point` has at a place in it or beside it. */
export function addReading(
  sum: WeightsBuilder,
  lattice: Lattice,
  point: number,
  at: Vector,
  share: number,
  continuous: boolean,
): void {
  if (lattice.isNearCut(point) || (continuous && isSeam(lattice, point))) {
    for (const [other, factor] of termsAt(slopeOf(lattice, point, continuous), at)) sum.add(other, share * factor)
  } else {
    // Rounding makes a place that is meant to be a centre read that point alone.
    const offset = lattice.cellOf(point).map((index, axis) => Math.round((at[axis] - 0.5 - index) * 1e9) / 1e9)
    addMultilinear(sum, lattice, point, offset, share)
  }
}
