import type { Heap } from '../kernels/heap.ts'
import type { Address } from '../kernels/load.ts'
import type { Families } from '../lattice/families.ts'
import type { Layout } from './domain.ts'

/** Records in the shared memory, sorted by block: those of block i run from `starts[i]` to `starts[i + 1]`. */
export interface BlockTable {
  address: Address
  starts: Int32Array
}

/** One field's families in the form that the kernels read; `assembly/irregular.ts` gives the records. */
export interface FamilyTables {
  points: BlockTable
  bonds: Address
  bondCount: number
  targets: BlockTable
  sources: Address
  /** Sets the fictitious points from the points, for a change that leaves the held values alone. */
  mirror: BlockTable
  /** Sets them from the points and the held values. */
  mirrorWithHeld: BlockTable
  /** The transpose: hands the forces on fictitious points to the points and the supports. */
  fold: BlockTable
}

/** vector[to] gains factor · vector[from]. Both count over all fields. */
export interface Link {
  to: number
  from: number
  factor: number
}

/** For each block, the number of the ascending `slots` that come before it. */
function startsOf({ blocks }: Layout, slots: ArrayLike<number>): Int32Array {
  let passed = 0
  return Int32Array.from([...blocks, { start: Infinity }], ({ start }) => {
    while (passed < slots.length && slots[passed] < start) passed++
    return passed
  })
}

/** Packs the links that end in one field as runs. Unless `adding`, the first link to a slot overwrites it. */
export function packLinks(heap: Heap, layout: Layout, links: Link[], adding: boolean): BlockTable {
  links.sort((a, b) => a.to - b.to || a.from - b.from)
  const linkStarts = startsOf(
    layout,
    links.map(({ to }) => to % layout.stride),
  )
  const runs: (Link & { length: number; adds: boolean })[] = []
  const starts = new Int32Array(linkStarts.length)
  for (const { index } of layout.blocks) {
    // Round k holds each slot's kth link, so that neighbours with like links fall into one run.
    const rounds: (typeof runs)[] = []
    for (let i = linkStarts[index], round = 0; i < linkStarts[index + 1]; i++) {
      const { to, from, factor } = links[i]
      round = i > 0 && links[i - 1].to === to ? round + 1 : 0
      const last = (rounds[round] ??= []).at(-1)
      if (last && last.to + last.length === to && last.from + last.length === from && last.factor === factor) {
        last.length++
      } else rounds[round].push({ to, from, factor, length: 1, adds: adding || round > 0 })
    }
    for (const run of rounds.flat()) runs.push(run)
    starts[index + 1] = runs.length
  }
  const words = new Int32Array(6 * runs.length)
  const factors = new Float64Array(words.buffer)
  runs.forEach(({ to, from, length, adds, factor }, i) => {
    words.set([to, from, length, Number(adds)], 6 * i)
    factors[3 * i + 2] = factor
  })
  return { address: heap.store(words), starts }
}

function packListed(heap: Heap, layout: Layout, { listed }: Families): Omit<FamilyTables, `mirror${string}` | 'fold'> {
  const bondCount = listed.reduce((count, { bonds }) => count + bonds.length, 0)
  const points = new Int32Array(16 * listed.length)
  const shapes = new Float64Array(points.buffer)
  const bonds = new Int32Array(2 * bondCount)
  const steps = new Int8Array(bonds.buffer)
  /** The slot that each bond's force acts on, and after those each point's own. */
  const receivers = new Int32Array(bondCount + listed.length)
  let next = 0
  listed.forEach((point, i) => {
    points.set([point.slot, next, next + point.bonds.length], 16 * i)
    point.inverseShape.forEach((entry, k) => (shapes[8 * i + 2 + k] = entry / layout.grid.spacing))
    receivers[bondCount + i] = point.slot
    point.bonds.forEach((bond, b) => {
      bonds[2 * next] = receivers[next] = point.ends[b]
      steps.set(bond.steps, 8 * next++ + 4)
    })
  })

  const filled = new Int32Array(layout.stride)
  for (const slot of receivers) filled[slot]++
  const slots: number[] = []
  const targets: number[] = []
  let total = 0
  filled.forEach((count, slot) => {
    if (count === 0) return
    slots.push(slot)
    targets.push(slot, total)
    filled[slot] = total
    total += count
  })
  const sources = new Int32Array(total)
  receivers.forEach((slot, force) => (sources[filled[slot]++] = force))
  const listedSlots = listed.map(({ slot }) => slot)
  return {
    points: { address: heap.store(points), starts: startsOf(layout, listedSlots) },
    bonds: heap.store(bonds),
    bondCount,
    targets: { address: heap.store(Int32Array.from(targets.concat(0, total))), starts: startsOf(layout, slots) },
    sources: heap.store(sources),
  }
}

/** Copies the families of every field into the shared memory. */
export function packFamilies(heap: Heap, layout: Layout, families: Families[]): FamilyTables[] {
  const { stride, heldStart } = layout
  const links = families.map(({ ghosts }, field) =>
    [...ghosts].flatMap(([slot, sources]) =>
      sources.map((source) => ({
        to: field * stride + slot,
        from: source.field * stride + source.index + (source.held ? heldStart : 0),
        factor: source.factor,
      })),
    ),
  )
  const transposed = Map.groupBy(
    links.flat().map(({ to, from, factor }) => ({ to: from, from: to, factor })),
    ({ to }) => Math.floor(to / stride),
  )
  return families.map((family, field) => {
    const fromPoints = links[field].filter(({ from }) => from % stride < heldStart)
    // A fictitious point that follows held values alone must still be overwritten.
    const covered = new Set(fromPoints.map(({ to }) => to))
    const cleared = links[field].filter(({ to }) => !covered.has(to))
    return {
      ...packListed(heap, layout, family),
      mirror: packLinks(heap, layout, [...fromPoints, ...cleared], false),
      mirrorWithHeld: packLinks(heap, layout, links[field], false),
      fold: packLinks(heap, layout, transposed.get(field) ?? [], true),
    }
  })
}
