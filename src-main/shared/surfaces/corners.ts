/** The corners that cells share, which carry a smooth contour and the deformed shape. Each soil has its own. */
import type { Vector } from '../../../src-solver/geometry/polygon.ts'
import { Growing } from '../sampling/growing.ts'
import { CELL_CORNERS, type Lattice } from '../sampling/lattice.ts'
import { pointsTouching } from '../sampling/locate.ts'
import { addReading } from '../sampling/reading.ts'
import { WeightsBuilder, type Weights } from '../sampling/weights.ts'
import { Nodes } from './nodes.ts'

export interface Corners {
  /** x, y, z of each corner, in spacings from the mesh's origin. */
  at: Float64Array
  /**
   * A corner's value is the mean of what the cells of its soil read there. That of a continuous field is the mean of
   * all the cells there, so the corners of two soils move as one.
   */
  weights(continuous: boolean): Weights
}

/** Adds the mean of the cells around a node of the lattice, if they are all whole and of one soil. */
function addPlainMean(sum: WeightsBuilder, lattice: Lattice, i: number, j: number, k: number): boolean {
  if (!Number.isInteger(i) || !Number.isInteger(j) || !Number.isInteger(k)) return false
  const { dimension, materials } = lattice.mesh
  const count = 1 << dimension
  const around = (n: number): number =>
    lattice.wholePointAt(i - CELL_CORNERS[n][0], j - CELL_CORNERS[n][1], k - CELL_CORNERS[n][2])
  let soil = -1
  for (let n = 0; n < count; n++) {
    const point = around(n)
    if (point < 0 || (n > 0 && materials[point] !== soil)) return false
    soil = materials[point]
  }
  for (let n = 0; n < count; n++) sum.add(around(n), 1 / count)
  return true
}

function weigh(lattice: Lattice, places: Float64Array, owners: Int32Array, continuous: boolean): Weights {
  const { materials } = lattice.mesh
  const sum = new WeightsBuilder()
  owners.forEach((owner, corner) => {
    if (!addPlainMean(sum, lattice, places[3 * corner], places[3 * corner + 1], places[3 * corner + 2])) {
      const at = [places[3 * corner], places[3 * corner + 1], places[3 * corner + 2]]
      const touching = pointsTouching(lattice, at)
      const points = continuous ? touching : touching.filter((point) => materials[point] === materials[owner])
      if (points.length === 0) points.push(owner)
      for (const point of points) addReading(sum, lattice, point, at, 1 / points.length, continuous)
    }
    sum.endSample()
  })
  return sum.finish()
}

function cornersOf(lattice: Lattice, at: Float64Array, owners: Int32Array): Corners {
  const { materials } = lattice.mesh
  const isOneSoil = materials.every((material) => material === materials[0])
  const known: Weights[] = []
  const weights = (continuous: boolean): Weights =>
    (known[Number(continuous && !isOneSoil)] ??= weigh(lattice, at, owners, continuous && !isOneSoil))
  return { at, weights }
}

/** Numbers corners in the order in which they are first asked for. */
export class CornerList {
  readonly nodes: Nodes
  private readonly lattice: Lattice
  private readonly at = new Growing(Float64Array)
  /** For each corner, a point of its soil whose cell has it. */
  private readonly owners = new Growing(Int32Array)
  private readonly nodeOf = new Growing(Int32Array)
  /** The first corner at each node of the lattice, and by their keys all other corners. */
  private readonly firsts: Int32Array
  private readonly others = new Map<number, number>()

  constructor(lattice: Lattice) {
    this.lattice = lattice
    this.nodes = new Nodes(lattice.mesh.counts)
    this.firsts = new Int32Array(this.nodes.onLattice).fill(-1)
  }

  /** The corner that the soil of `point` has at one of the `nodes`. */
  of(node: number, point: number): number {
    const { materials } = this.lattice.mesh
    if (node < this.firsts.length) {
      if (this.firsts[node] < 0) this.firsts[node] = this.add(this.nodes.placeOf(node), point, node)
      if (materials[this.owners.values[this.firsts[node]]] === materials[point]) return this.firsts[node]
    }
    const key = node * 2 ** 16 + materials[point]
    if (!this.others.has(key)) this.others.set(key, this.add(this.nodes.placeOf(node), point, node))
    return this.others.get(key)!
  }

  /** A corner without a `node` is not shared. */
  add(at: Vector, point: number, node: number = -1): number {
    this.nodeOf.push(node)
    for (let axis = 0; axis < 3; axis++) this.at.push(at[axis])
    this.owners.push(point)
    return this.owners.length - 1
  }

  nodesOfCorners(): Int32Array {
    return this.nodeOf.finish()
  }

  finish(): Corners {
    return cornersOf(this.lattice, this.at.finish(), this.owners.finish())
  }
}
