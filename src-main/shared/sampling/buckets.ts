import type { Vector } from '../../../src-solver/geometry/polygon.ts'
import type { Extent } from './convex.ts'

/** Three indices below this make one exact key. Beyond it far cubes share a bucket, which only costs time. */
const SPAN = 2 ** 17

/** Finds numbered things by place. It sorts them into cubes that have the lattice's nodes at their middles. */
export class Buckets {
  private readonly side: number
  private readonly contents = new Map<number, number[]>()

  constructor(side: number) {
    this.side = side
  }

  add(item: number, extent: Extent, margin: number): void {
    this.eachKey(extent, margin, (key) => this.contents.get(key)?.push(item) ?? this.contents.set(key, [item]))
  }

  /** All that may lie at a place. */
  at([x, y, z]: Vector): number[] {
    return this.contents.get(this.indexOf(x) + SPAN * (this.indexOf(y) + SPAN * this.indexOf(z))) ?? []
  }

  /** Visits all that may lie within `margin` of an extent. */
  each(extent: Extent, margin: number, visit: (item: number) => void): void {
    this.eachKey(extent, margin, (key) => this.contents.get(key)?.forEach(visit))
  }

  private indexOf(value: number): number {
    return Math.round(value / this.side)
  }

  private eachKey({ min, max }: Extent, margin: number, visit: (key: number) => unknown): void {
    for (let k = this.indexOf(min[2] - margin); k <= this.indexOf(max[2] + margin); k++) {
      for (let j = this.indexOf(min[1] - margin); j <= this.indexOf(max[1] + margin); j++) {
        for (let i = this.indexOf(min[0] - margin); i <= this.indexOf(max[0] + margin); i++) {
          visit(i + SPAN * (j + SPAN * k))
        }
      }
    }
  }
}
