// In a layer one point thick a family cannot tell the gradient across the layer, and in one two points thick it cannot
// tell the curvature. A point there gets a companion for each: one more unknown, with no cell and no mass of its own.
import type { Vector } from '../geometry/polygon.ts'
import type { Grid } from '../lattice/grid.ts'

export interface Companion {
  slot: number
  /** The slot of its point. */
  point: number
  /** In a linear field it has the value that lies this far from its point, in spacings. */
  arm: Vector
}

/** Gives out the slots after the lattice's. A point's companions keep theirs through all the stages. */
export class CompanionSlots {
  /** The point of each, in the order of their slots. */
  readonly points: number[] = []
  private readonly first: number
  private readonly slots = new Map<string, number>()

  constructor({ size }: Grid) {
    this.first = size
  }

  /** The slot after the last so far. */
  get end(): number {
    return this.first + this.points.length
  }

  of(point: number, index: number): number {
    const key = `${point} ${index}`
    if (!this.slots.has(key)) this.slots.set(key, this.first + this.points.push(point) - 1)
    return this.slots.get(key)!
  }
}
