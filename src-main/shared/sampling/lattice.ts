import type { Box } from '../../../src-solver/model/schema.ts'
import type { Mesh } from '../../../src-solver/protocol.ts'

/** The stored field that is 0 at points that are dug out or not yet placed, and 1 at the others. */
export const PRESENT = 'present'

/** A mesh's points by cell, at one moment. A plane lattice is one layer thick. */
export class Lattice {
  readonly mesh: Mesh
  /** The points that are present, ascending. */
  readonly points: Int32Array
  private readonly counts: number[]
  private readonly pointOf: Int32Array

  constructor(mesh: Mesh, present?: Float32Array) {
    this.mesh = mesh
    this.counts = [mesh.counts[0], mesh.counts[1], mesh.counts[2] ?? 1]
    this.points = mesh.cells.map((_, point) => point).filter((point) => !present || present[point] > 0)
    this.pointOf = new Int32Array(this.counts[0] * this.counts[1] * this.counts[2]).fill(-1)
    for (const point of this.points) this.pointOf[mesh.cells[point]] = point
  }

  /** The point in a cell; −1 if there is none. */
  pointAt(i: number, j: number, k: number): number {
    const { counts } = this
    if (i < 0 || j < 0 || k < 0 || i >= counts[0] || j >= counts[1] || k >= counts[2]) return -1
    return this.pointOf[i + counts[0] * (j + counts[1] * k)]
  }

  /** A point's cell, as i, j, k. */
  cellOf(point: number): number[] {
    const [cell, { counts }] = [this.mesh.cells[point], this]
    const row = Math.floor(cell / counts[0])
    return [cell % counts[0], row % counts[1], Math.floor(row / counts[1])]
  }

  /** A point's place in metres, one value an axis. */
  centreOf(point: number): number[] {
    const cell = this.cellOf(point)
    return this.mesh.origin.map((start, axis) => start + (cell[axis] + 0.5) * this.mesh.spacing)
  }
}

/** The box that holds every cell of the mesh. */
export function boundsOf({ origin, counts, spacing }: Pick<Mesh, 'origin' | 'counts' | 'spacing'>): Box {
  return { min: origin, max: origin.map((start, axis) => start + counts[axis] * spacing) }
}
