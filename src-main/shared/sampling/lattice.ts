import { sideOfBox, type Vector } from '../../../src-solver/geometry/polygon.ts'
import type { Mesh } from '../../../src-solver/protocol.ts'
import { CutShapes, type Face } from './cut-shapes.ts'

/** A cell's corners in VTK's order. A square has the first four. */
export const CELL_CORNERS: readonly number[][] = [0, 1].flatMap((k) => [
  [0, 0, k],
  [1, 0, k],
  [1, 1, k],
  [0, 1, k],
])

/** Shapes last as long as their mesh, whichever points are present. */
const shapesByMesh = new WeakMap<Mesh, CutShapes>()

/**
 * A mesh's points by cell, at one moment. A plane lattice is one layer thick. A `place` is in metres, with one value an
 * axis. An `at` is in spacings from the origin, and always has three.
 */
export class Lattice {
  readonly mesh: Mesh
  /** The points that are present, ascending. */
  readonly points: Int32Array
  /** Undefined where all cells are whole. */
  readonly shapes?: CutShapes
  private readonly counts: number[]
  private readonly pointOf: Int32Array
  /** Marks the points of cut cells, and those in the lattice's cells around them. */
  private readonly nearCut?: Uint8Array

  constructor(mesh: Mesh, present?: Float32Array) {
    this.mesh = mesh
    this.counts = [mesh.counts[0], mesh.counts[1], mesh.counts[2] ?? 1]
    this.points = mesh.cells.map((_, point) => point).filter((point) => !present || present[point] > 0)
    this.pointOf = new Int32Array(this.counts[0] * this.counts[1] * this.counts[2]).fill(-1)
    for (const point of this.points) this.pointOf[mesh.cells[point]] = point
    if (!mesh.cut) return
    if (!shapesByMesh.has(mesh)) shapesByMesh.set(mesh, new CutShapes(mesh, mesh.cut))
    this.shapes = shapesByMesh.get(mesh)
    this.nearCut = new Uint8Array(mesh.cells.length)
    for (const point of mesh.cut.points) {
      const [i, j, k] = this.cellOf(point)
      for (let n = 0; n < 27; n++) {
        const other = this.pointAt(i + (n % 3) - 1, j + (Math.floor(n / 3) % 3) - 1, k + Math.floor(n / 9) - 1)
        if (other >= 0) this.nearCut[other] = 1
      }
    }
  }

  /** The point in a cell; −1 if there is none. */
  pointAt(i: number, j: number, k: number): number {
    const { counts } = this
    if (i < 0 || j < 0 || k < 0 || i >= counts[0] || j >= counts[1] || k >= counts[2]) return -1
    return this.pointOf[i + counts[0] * (j + counts[1] * k)]
  }

  /** The same, if it fills that cell and no other. */
  wholePointAt(i: number, j: number, k: number): number {
    const point = this.pointAt(i, j, k)
    return point >= 0 && this.isCut(point) ? -1 : point
  }

  /** The point in the next cell down or up an axis; −1 if there is none. */
  pointBeside(point: number, axis: number, side: number): number {
    const { counts } = this
    const stride = axis === 0 ? 1 : axis === 1 ? counts[0] : counts[0] * counts[1]
    const cell = this.mesh.cells[point]
    const index = (Math.floor(cell / stride) % counts[axis]) + side
    return index < 0 || index >= counts[axis] ? -1 : this.pointOf[cell + side * stride]
  }

  isPresent(point: number): boolean {
    return point >= 0 && this.pointOf[this.mesh.cells[point]] >= 0
  }

  isCut(point: number): boolean {
    return this.shapes !== undefined && this.shapes.has(point)
  }

  isNearCut(point: number): boolean {
    return this.nearCut !== undefined && this.nearCut[point] === 1
  }

  /** A point's cell, as i, j, k. */
  cellOf(point: number): number[] {
    const [cell, { counts }] = [this.mesh.cells[point], this]
    const row = Math.floor(cell / counts[0])
    return [cell % counts[0], row % counts[1], Math.floor(row / counts[1])]
  }

  /** A point's place: the centroid of its cell. */
  centreOf(point: number): number[] {
    if (this.shapes?.has(point)) return this.shapes.centreOf(point)
    const cell = this.cellOf(point)
    return this.mesh.origin.map((start, axis) => start + (cell[axis] + 0.5) * this.mesh.spacing)
  }

  inSpacings(place: number[]): Vector {
    const { origin, spacing, dimension } = this.mesh
    return [0, 1, 2].map((axis) => (axis < dimension ? (place[axis] - origin[axis]) / spacing : 0))
  }

  /** The faces of a whole or cut cell. Beyond each lies a point that is present, or −1. */
  facesOf(point: number): Face[] {
    if (this.shapes?.has(point)) {
      return this.shapes.facesOf(point).map((face) => (this.isPresent(face.across) ? face : { ...face, across: -1 }))
    }
    const { dimension } = this.mesh
    const min = this.cellOf(point)
    const max = min.map((index, axis) => index + Number(axis < dimension))
    return Array.from({ length: 2 * dimension }, (_, direction) => {
      const [axis, side] = [direction >> 1, direction % 2 ? 1 : -1]
      const square = sideOfBox(min, max, axis, side)
      return { corners: dimension === 3 ? square : [square[0], square[2]], across: this.pointBeside(point, axis, side) }
    })
  }
}
