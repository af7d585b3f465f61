// The stabilization of the points near an outline, in the form that the kernel `familyForces` reads.
import { figureOf } from '../lattice/cells.ts'
import type { Scheme } from '../scheme/scheme.ts'
import { Entries, startsOf, type BlockTable, type Packer } from './sparse.ts'

export interface FamilyTables {
  runs: BlockTable
  /** Adds the forces of the bonds to their ends. */
  gather: BlockTable
  /** The number of those forces, and the most bonds that a family has. */
  size: number
  largest: number
}

/**
 * At order 4 a point near an outline has all the bonds within two spacings, and not only those along the axes.
 * With this factor on c, by dimension, its family resists a field that alternates as much as a full one does.
 */
const FOURTH_ORDER_FACTOR = [3.2, 1.4]

interface Run {
  slot: number
  length: number
  offsets: number[]
  basis: number[][]
  factor: number
}

function findRuns(scheme: Scheme, blockEnds: Set<number>): Run[] {
  const { body, stencil, families, fits, traces } = scheme
  const runs: Run[] = []
  for (const slot of scheme.irregular) {
    let { slots, fit } = traces.of(slot)
    if (!fit) continue
    if (stencil.order === 2) {
      const members = families.of(slot, stencil.horizon)
      ;[slots, fit] = [members.map((member) => member.slot), fits.of(members)]
    }
    const [offsets, basis] = [slots.slice(1).map((member) => member - slot), fit.uniform[stencil.order]]
    const factor =
      figureOf(body.cells, slot).size * (stencil.order === 4 ? FOURTH_ORDER_FACTOR[body.grid.dimension - 2] : 1)
    const last = runs.at(-1)
    const follows = last && last.slot + last.length === slot && !blockEnds.has(slot)
    if (follows && last.basis === basis && Math.abs(last.factor - factor) < 1e-14) last.length++
    else if (offsets.length > basis.length) runs.push({ slot, length: 1, offsets, basis, factor })
  }
  families.forget()
  return runs
}

/** `onDiagonal` hears how much a point's stiffness c adds to the diagonal at a slot. */
export function packFamilies(
  packer: Packer,
  scheme: Scheme,
  onDiagonal: (slot: number, point: number, weight: number) => void,
): FamilyTables {
  const { heap, layout } = packer
  const runs = findRuns(scheme, new Set(layout.blocks.map(({ end }) => end)))
  const words = new Int32Array(6 * runs.length)
  const factors = new Float64Array(words.buffer)
  const shapes = new Map<number[][], number>()
  const gather = new Entries()
  let size = 0
  runs.forEach(({ slot, length, offsets, basis, factor }, i) => {
    if (!shapes.has(basis)) {
      const shape = Float64Array.from([0, ...offsets, ...basis.flat()])
      new Int32Array(shape.buffer).set([offsets.length, basis.length])
      shapes.set(basis, heap.store(shape))
    }
    words.set([slot, length, size, shapes.get(basis)!], 6 * i)
    factors[3 * i + 2] = factor
    const sums = basis.map((vector) => vector.reduce((sum, value) => sum + value))
    const shares = [
      ...offsets.map((_, b) => basis.reduce((rest, vector) => rest - vector[b] ** 2, 1)),
      sums.reduce((rest, sum) => rest - sum ** 2, offsets.length),
    ]
    ;[...offsets, 0].forEach((offset, b) => {
      for (let point = slot; point < slot + length; point++) {
        gather.add(point + offset, size++, 1)
        onDiagonal(point + offset, point, factor * shares[b])
      }
    })
    size += 4
  })
  return {
    runs: {
      address: heap.store(words),
      starts: startsOf(
        layout,
        runs.map(({ slot }) => slot),
      ),
    },
    gather: packer.pack(gather),
    size,
    largest: runs.reduce((most, { offsets }) => Math.max(most, offsets.length), 0),
  }
}
