/** Samples of a field as sums over its points, which are worked out once and serve every frame. */
import { Growing } from './growing.ts'

/** Each sample is a weighted sum over points: sample s has the terms from `starts[s]` up to `starts[s + 1]`. */
export interface Weights {
  starts: Int32Array
  points: Int32Array
  factors: Float64Array
}

export class WeightsBuilder {
  private readonly starts = new Growing(Int32Array)
  private readonly points = new Growing(Int32Array)
  private readonly factors = new Growing(Float64Array)
  private start = 0

  add(point: number, factor: number): void {
    if (factor === 0) return
    const { points, factors } = this
    let term = this.start
    while (term < points.length && points.values[term] !== point) term++
    if (term < points.length) {
      factors.values[term] += factor
    } else {
      points.push(point)
      factors.push(factor)
    }
  }

  endSample(): void {
    this.starts.push(this.start)
    this.start = this.points.length
  }

  finish(): Weights {
    this.starts.push(this.start)
    return { starts: this.starts.finish(), points: this.points.finish(), factors: this.factors.finish() }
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
