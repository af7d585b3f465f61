// Sparse matrices, in the form that the kernel `sparse` reads. Every row is summed by the thread that owns its result, in
// a fixed order, so the bits do not depend on how the work is shared.
import type { Heap } from '../kernels/heap.ts'
import type { Address } from '../kernels/load.ts'
import type { Block, Layout } from './domain.ts'

/** Records in the shared memory, sorted by block: those of block i run from `starts[i]` to `starts[i + 1]`. */
export interface BlockTable {
  address: Address
  starts: Int32Array
}

export const hasWork = ({ starts }: BlockTable, { index }: Block): boolean => starts[index] < starts[index + 1]

/** The entries of a matrix, in any order. Those at one place add up. */
export class Entries {
  count = 0
  rows = new Int32Array(64)
  columns = new Int32Array(64)
  weights = new Float64Array(64)

  add(row: number, column: number, weight: number): void {
    if (this.count === this.rows.length) {
      const [rows, columns, weights] = [this.rows, this.columns, this.weights]
      ;(this.rows = new Int32Array(2 * this.count)).set(rows)
      ;(this.columns = new Int32Array(2 * this.count)).set(columns)
      ;(this.weights = new Float64Array(2 * this.count)).set(weights)
    }
    this.rows[this.count] = row
    this.columns[this.count] = column
    this.weights[this.count++] = weight
  }

  forEach(visit: (row: number, column: number, weight: number) => void): void {
    for (let i = 0; i < this.count; i++) visit(this.rows[i], this.columns[i], this.weights[i])
  }
}

const DIGIT = 11

/** Sorts `order` by `keys`, keeping equal ones as they are: a radix sort. */
function sortBy(order: Int32Array, keys: Int32Array): Int32Array {
  let [least, most, isSorted] = [Infinity, -Infinity, true]
  for (let i = 0; i < order.length; i++) {
    const key = keys[order[i]]
    if (key < most) isSorted = false
    least = Math.min(least, key)
    most = Math.max(most, key)
  }
  let spare: Int32Array = new Int32Array(isSorted ? 0 : order.length)
  for (let shift = 0; !isSorted && shift < 32 && (most - least) >>> shift > 0; shift += DIGIT) {
    const places = new Int32Array(2 ** DIGIT + 1)
    const digitOf = (entry: number): number => ((keys[entry] - least) >>> shift) & (2 ** DIGIT - 1)
    for (let i = 0; i < order.length; i++) places[digitOf(order[i]) + 1]++
    for (let digit = 1; digit < places.length; digit++) places[digit] += places[digit - 1]
    for (let i = 0; i < order.length; i++) spare[places[digitOf(order[i])]++] = order[i]
    ;[order, spare] = [spare, order]
  }
  return order
}

/** For each block, the number of the ascending `slots` that come before it. */
export function startsOf({ blocks }: Layout, slots: ArrayLike<number>): Int32Array {
  let passed = 0
  return Int32Array.from([...blocks, { start: Infinity }], ({ start }) => {
    while (passed < slots.length && slots[passed] < start) passed++
    return passed
  })
}

/** The terms of a row: their distances from its first column, and their weights. */
interface Pattern {
  address: Address
  offsets: number[]
  weights: number[]
}

/** Weights this close, as a share of the row's largest, differ by rounding alone. */
const ROUNDING = 4e-15

function isLike(pattern: Pattern, offsets: number[], weights: number[], slack: number): boolean {
  if (pattern.offsets.length !== offsets.length) return false
  for (let i = 0; i < offsets.length; i++)
    if (pattern.offsets[i] !== offsets[i] || Math.abs(pattern.weights[i] - weights[i]) > slack) return false
  return true
}

/** Packs the matrices of a stage. They keep each pattern of weights once. */
export class Packer {
  readonly heap: Heap
  readonly layout: Layout
  private readonly patterns = new Map<number, Pattern>()

  constructor(heap: Heap, layout: Layout) {
    this.heap = heap
    this.layout = layout
  }

  /** A row is done with the block of the slot `ownerOf(row)`, which must not fall as the rows go on. */
  pack({ count, rows, columns, weights }: Entries, ownerOf = (row: number): number => row): BlockTable {
    const { blocks } = this.layout
    const order = sortBy(
      sortBy(
        new Int32Array(count).map((_, i) => i),
        columns,
      ),
      rows,
    )
    const [runs, owners]: number[][] = [[], []]
    let last: Pattern | undefined
    for (let i = 0, block = 0; i < count;) {
      const [row, first] = [rows[order[i]], columns[order[i]]]
      const [offsets, sums]: number[][] = [[], []]
      for (; i < count && rows[order[i]] === row; i++) {
        const offset = columns[order[i]] - first
        if (offsets[offsets.length - 1] === offset) sums[sums.length - 1] += weights[order[i]]
        else {
          offsets.push(offset)
          sums.push(weights[order[i]])
        }
      }
      const owner = ownerOf(row)
      const isSameBlock = owner < blocks[block].end
      while (owner >= blocks[block].end) block++
      const pattern = this.patternOf(offsets, sums, last)
      const at = runs.length - 4
      const length = runs[at + 1]
      if (isSameBlock && pattern === last && runs[at] + length === row && runs[at + 2] + length === first)
        runs[at + 1]++
      else {
        runs.push(row, 1, first, pattern.address)
        owners.push(owner)
      }
      last = pattern
    }
    return { address: this.heap.store(Int32Array.from(runs)), starts: startsOf(this.layout, owners) }
  }

  private patternOf(offsets: number[], weights: number[], last: Pattern | undefined): Pattern {
    let [largest, hash] = [0, 0]
    for (const weight of weights) largest = Math.max(largest, Math.abs(weight))
    if (last && isLike(last, offsets, weights, ROUNDING * largest)) return last
    for (let i = 0; i < offsets.length; i++)
      hash = Math.imul(hash ^ offsets[i], 0x9e3779b1) + Math.round((weights[i] / largest) * 999331)
    hash = (hash + Math.round(Math.log(largest) * 999331)) | 0
    const known = this.patterns.get(hash)
    if (known && isLike(known, offsets, weights, ROUNDING * largest)) return known

    const terms = new DataView(new ArrayBuffer(16 * (offsets.length + 1)))
    terms.setInt32(0, offsets.length, true)
    offsets.forEach((offset, i) => {
      terms.setInt32(16 * i + 16, offset, true)
      terms.setFloat32(16 * i + 20, weights[i], true)
      terms.setFloat64(16 * i + 24, weights[i], true)
    })
    const pattern = { address: this.heap.store(terms), offsets, weights }
    this.patterns.set(hash, pattern)
    return pattern
  }
}
