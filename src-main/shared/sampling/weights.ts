/** Reading a field between its points, to second order up to the body's surface. */
import type { Lattice } from './lattice.ts'

/** Each sample is a weighted sum over points: sample s has the terms from `starts[s]` up to `starts[s + 1]`. */
export interface Weights {
  starts: Int32Array
  points: Int32Array
  factors: Float64Array
}

export class WeightsBuilder {
  private readonly starts = [0]
  private readonly points: number[] = []
  private readonly factors: number[] = []

  add(point: number, factor: number): void {
    if (factor === 0) return
    const known = this.points.indexOf(point, this.starts.at(-1))
    if (known >= 0) {
      this.factors[known] += factor
    } else {
      this.points.push(point)
      this.factors.push(factor)
    }
  }

  endSample(): void {
    this.starts.push(this.points.length)
  }

  finish(): Weights {
    const { starts, points, factors } = this
    return { starts: Int32Array.from(starts), points: Int32Array.from(points), factors: Float64Array.from(factors) }
  }
}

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
export function addReading(
  sum: WeightsBuilder,
  lattice: Lattice,
  point: number,
  offset: number[],
  share: number,
): void {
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

/** The samples of a field that has `width` components a point. A sample with no terms is NaN. */
export function applyWeights({ starts, points, factors }: Weights, values: Float32Array, width = 1): Float32Array {
  const samples = new Float32Array((starts.length - 1) * width)
  for (let sample = 0; sample < starts.length - 1; sample++) {
    const end = starts[sample + 1]
    for (let c = 0; c < width; c++) {
      let sum = starts[sample] < end ? 0 : NaN
      for (let term = starts[sample]; term < end; term++) sum += factors[term] * values[points[term] * width + c]
      samples[sample * width + c] = sum
    }
  }
  return samples
}
