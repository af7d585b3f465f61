import { indicesBetween } from '../lattice/grid.ts'

/** For each index along an axis of one grid, the indices on another that it draws on, with their weights. */
export type AxisWeights = [index: number, weight: number][][]

/**
 * A matrix on a box of nodes, each coupled to the 3ᵈ around it, with `components` unknowns a node.
 * Axes are in storage order, the fastest first.
 */
export class StencilMatrix {
  readonly counts: number[]
  readonly components: number
  readonly nodes: number
  readonly strides: number[]
  /** The steps to the neighbours; the node itself is in the middle. */
  readonly neighbours: number[][]
  /** By node, neighbour, row component and column component. */
  readonly values: Float64Array

  constructor(counts: number[], components: number) {
    this.counts = counts
    this.components = components
    this.nodes = counts.reduce((product, count) => product * count)
    this.strides = counts.map((_, axis) => counts.slice(0, axis).reduce((product, count) => product * count, 1))
    this.neighbours = [
      ...indicesBetween(
        counts.map(() => -1),
        counts.map(() => 1),
      ),
    ]
    this.values = new Float64Array(this.nodes * this.neighbours.length * components ** 2)
  }

  /** Where the block that couples a node to a neighbour starts in `values`. */
  blockAt(node: number, neighbour: number): number {
    return (node * this.neighbours.length + neighbour) * this.components ** 2
  }

  indexAlong(node: number, axis: number): number {
    return Math.floor(node / this.strides[axis]) % this.counts[axis]
  }

  /** Pᵀ A P, for an interpolation P along one axis. */
  coarsened(axis: number, parents: AxisWeights): StencilMatrix {
    const count = parents.at(-1)!.at(-1)![0] + 1
    const coarse = new StencilMatrix(this.counts.with(axis, count), this.components)
    const [blockSize, stride, digit] = [this.components ** 2, this.strides[axis], 3 ** axis]
    for (let node = 0; node < this.nodes; node++) {
      const index = this.indexAlong(node, axis)
      const line = (node % stride) + Math.floor(node / (stride * this.counts[axis])) * stride * count
      for (let neighbour = 0; neighbour < this.neighbours.length; neighbour++) {
        const step = this.neighbours[neighbour][axis]
        const columns = parents[index + step]
        if (!columns) continue
        const from = this.blockAt(node, neighbour)
        for (const row of parents[index]) {
          for (const column of columns) {
            const to = coarse.blockAt(line + row[0] * stride, neighbour + (column[0] - row[0] - step) * digit)
            const weight = row[1] * column[1]
            for (let k = 0; k < blockSize; k++) coarse.values[to + k] += weight * this.values[from + k]
          }
        }
      }
    }
    return coarse
  }
}

/** Linear interpolation to `count` nodes from every other one. Two nodes are as few as an axis can have. */
export function nodeParents(count: number): AxisWeights {
  return Array.from({ length: count }, (_, i) => {
    if (count <= 2) return [[i, 1]]
    return i % 2 === 0 ? [[i / 2, 1]] : [(i - 1) / 2, (i + 1) / 2].map((parent) => [parent, 0.5])
  })
}

/** Linear interpolation to the centres of `count` cells from nodes on every other cell side. */
export function cellParents(count: number): AxisWeights {
  return Array.from({ length: count }, (_, i) => [
    [i >> 1, i % 2 === 0 ? 0.75 : 0.25],
    [(i >> 1) + 1, i % 2 === 0 ? 0.25 : 0.75],
  ])
}

export function transposed(parents: AxisWeights): AxisWeights {
  const children: AxisWeights = []
  parents.forEach((list, child) => list.forEach(([parent, weight]) => (children[parent] ??= []).push([child, weight])))
  return children
}
