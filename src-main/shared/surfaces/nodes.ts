import { dot, minus, times, type Polygon, type Vector } from '../../../src-solver/geometry/polygon.ts'
import { Buckets } from '../sampling/buckets.ts'
import { extentOf, TOUCH } from '../sampling/convex.ts'

/** Where a loop comes back along itself it encloses nothing. */
function withoutSpurs(loop: number[]): number[] {
  if (loop.length < 3) return []
  const tip = loop.findIndex((_, i) => loop.at(i - 1) === loop[(i + 1) % loop.length])
  return tip < 0 ? loop : withoutSpurs(loop.filter((_, i) => i !== tip && i !== (tip + 1) % loop.length))
}

/** Numbers places, in spacings from the origin, so that those that touch get one number. The lattice's own come first. */
export class Nodes {
  /** The number of the lattice's own nodes. */
  readonly onLattice: number
  private readonly counts: number[]
  private readonly places: Vector[] = []
  /** All the nodes off the lattice, and those on it that a polygon has. */
  private readonly buckets = new Buckets(0.5)
  private readonly listed = new Set<number>()

  constructor(counts: number[]) {
    this.counts = [counts[0] + 1, counts[1] + 1, (counts[2] ?? 0) + 1]
    this.onLattice = this.counts[0] * this.counts[1] * this.counts[2]
  }

  /** The node at the lowest corner of a cell of the lattice. */
  ofCell(i: number, j: number, k: number): number {
    return i + this.counts[0] * (j + this.counts[1] * k)
  }

  at(at: Vector): number {
    const i = Math.round(at[0])
    const j = Math.round(at[1])
    const k = Math.round(at[2])
    const off = Math.max(Math.abs(at[0] - i), Math.abs(at[1] - j), Math.abs(at[2] - k))
    const isOnLattice = off <= TOUCH && i < this.counts[0] && j < this.counts[1] && k < this.counts[2]
    return isOnLattice ? this.ofCell(i, j, k) : this.offLattice(at)
  }

  private offLattice(at: Vector): number {
    let found = -1
    this.buckets.each({ min: at, max: at }, TOUCH, (node) => {
      const [x, y, z] = this.placeOf(node)
      if (Math.max(Math.abs(x - at[0]), Math.abs(y - at[1]), Math.abs(z - at[2])) <= TOUCH) found = node
    })
    if (found >= 0) return found
    const node = this.onLattice + this.places.push(at) - 1
    this.buckets.add(node, { min: at, max: at }, 0)
    return node
  }

  placeOf(node: number): Vector {
    if (node >= this.onLattice) return this.places[node - this.onLattice]
    const row = Math.floor(node / this.counts[0])
    return [node % this.counts[0], row % this.counts[1], Math.floor(row / this.counts[1])]
  }

  /**
   * The nodes around each polygon of some faces, with those of the others that lie on its edges. Neighbours then bend alike, and no
   * crack opens between them when the body is deformed. A polygon without width gets none.
   */
  stitch(faces: Polygon[][]): number[][][] {
    const loops = faces.map((polygons) => polygons.map((polygon) => [...new Set(polygon.map((at) => this.at(at)))]))
    for (const node of loops.flat(2)) {
      if (node >= this.onLattice || this.listed.has(node)) continue
      this.listed.add(node)
      this.buckets.add(node, extentOf([this.placeOf(node)]), 0)
    }
    const filled = (loop: number[]): number[] =>
      withoutSpurs(loop.flatMap((node, i) => [node, ...this.between(node, loop[(i + 1) % loop.length])]))
    return loops.map((own) => own.map(filled))
  }

  /** In order from the first. */
  private between(first: number, last: number): number[] {
    const [start, end] = [this.placeOf(first), this.placeOf(last)]
    const way = minus(end, start)
    const found: { node: number; share: number }[] = []
    this.buckets.each(extentOf([start, end]), TOUCH, (node) => {
      if (node === first || node === last) return
      const offset = minus(this.placeOf(node), start)
      const share = dot(offset, way) / dot(way, way)
      if (!(share > 0 && share < 1)) return
      const aside = minus(offset, times(share, way))
      if (dot(aside, aside) <= (2 * TOUCH) ** 2) found.push({ node, share })
    })
    return found.sort((a, b) => a.share - b.share).map(({ node }) => node)
  }
}
