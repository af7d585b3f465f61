import type { StencilMatrix } from './stencil-matrix.ts'

/** Numbers the nodes with the longest axis slowest, which gives the narrowest band. */
function bandStrides({ counts }: StencilMatrix): number[] {
  return counts.map((_, axis) => counts.slice(axis + 1).reduce((product, count) => product * count, 1))
}

function bandwidth(matrix: StencilMatrix): number {
  return (bandStrides(matrix).reduce((sum, stride) => sum + stride) + 1) * matrix.components
}

/** The number of entries in the factor, which is also the cost of a solve. */
export function bandedSize(matrix: StencilMatrix): number {
  return matrix.nodes * matrix.components * bandwidth(matrix)
}

/** Solves the coarsest level by L D Lᵀ. Unknowns that nothing holds, such as nodes outside the soil, get zero. */
export class BandedSolver {
  private readonly width: number
  /** Row i holds L[i][i − width + 1 … i − 1], and then 1 / D[i]. */
  private readonly factor: Float64Array
  /** Each unknown's entry in the level's vectors. */
  private readonly entries: Int32Array
  private readonly work: Float64Array

  constructor(matrix: StencilMatrix, entryOf: (node: number, component: number) => number) {
    const { components, nodes, neighbours, values } = matrix
    const strides = bandStrides(matrix)
    const width = (this.width = bandwidth(matrix))
    this.factor = new Float64Array(bandedSize(matrix))
    this.entries = new Int32Array(nodes * components)
    this.work = new Float64Array(nodes * components + width)
    const shifts = neighbours.map((steps) => steps.reduce((sum, step, axis) => sum + step * strides[axis], 0))
    for (let node = 0; node < nodes; node++) {
      const number = strides.reduce((sum, stride, axis) => sum + stride * matrix.indexAlong(node, axis), 0)
      for (let r = 0; r < components; r++) {
        const row = number * components + r
        this.entries[row] = entryOf(node, r)
        shifts.forEach((shift, neighbour) => {
          for (let c = 0; c < components; c++) {
            const behind = r - c - shift * components
            const value = values[matrix.blockAt(node, neighbour) + r * components + c]
            if (behind >= 0 && value !== 0) this.factor[(row + 1) * width - 1 - behind] += value
          }
        })
      }
    }
    this.decompose()
  }

  private decompose(): void {
    const { factor, width } = this
    for (let i = 0; i < this.entries.length; i++) {
      const first = Math.max(0, i - width + 1)
      // factor[rowI + j] is column j of row i.
      const rowI = (i + 1) * (width - 1)
      for (let j = first; j < i; j++) {
        const rowJ = (j + 1) * (width - 1)
        let sum = factor[rowI + j]
        for (let k = first; k < j; k++) sum -= factor[rowI + k] * factor[rowJ + k]
        factor[rowI + j] = sum
      }
      let pivot = factor[rowI + i]
      for (let j = first; j < i; j++) {
        const entry = factor[rowI + j] * factor[(j + 1) * width - 1]
        pivot -= entry * factor[rowI + j]
        factor[rowI + j] = entry
      }
      factor[rowI + i] = pivot > 1e-13 * factor[rowI + i] ? 1 / pivot : 0
    }
  }

  solve(rightSide: Float32Array, solution: Float32Array): void {
    const { factor, width, entries, work } = this
    // work[width − 1 + i] is unknown i; the zeros before it stand for the columns left of the matrix.
    for (let i = 0; i < entries.length; i++) {
      let sum = rightSide[entries[i]]
      for (let k = 0, row = i * width; k < width - 1; k++) sum -= factor[row + k] * work[i + k]
      work[i + width - 1] = sum
    }
    for (let i = 0; i < entries.length; i++) work[i + width - 1] *= factor[(i + 1) * width - 1]
    for (let i = entries.length - 1; i >= 0; i--) {
      const value = work[i + width - 1]
      solution[entries[i]] = value
      for (let k = Math.max(0, width - 1 - i), row = i * width; k < width - 1; k++)
        work[i + k] -= factor[row + k] * value
    }
  }
}
