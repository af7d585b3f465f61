/** Samples of a field as sums over its points, which are worked out once and serve every frame. */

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
    return { starts: new Int32Array(starts), points: new Int32Array(points), factors: new Float64Array(factors) }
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
