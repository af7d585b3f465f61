import { writeNumber } from '../kernels/heap.ts'
import type { Address, Kernels } from '../kernels/load.ts'
import { Program, type Statement, type Term } from '../kernels/program.ts'
import type { Bond } from '../lattice/stencil.ts'
import type { Block } from './domain.ts'
import type { FamilyTables } from './tables.ts'
import type { FieldVectors, Workspace } from './workspace.ts'

/** The stiffness c of a stabilization energy ½ c Σ z² per volume. */
export interface Stabilization {
  everywhere: Address
  /** The same, but zero at listed points. */
  regular: Address
}

/** What an operator does with one field. */
export interface ChannelOptions {
  field: number
  /** The axes of its gradient that the point law reads. Stabilization needs all. */
  gradient?: number[]
  /** Present when the field's equation is computed. */
  balance?: {
    /** The axes of the flux that are not zero. */
    flux: number[]
    /** 1 at points with the shared stencil, else 0. */
    regular: Address
    stabilization?: Stabilization
  }
  /** Where the gradient goes, if not to the workspace's own. */
  gradients?: FieldVectors
}

const CUBE_BONDS = 32

interface Table {
  table: Address
  count: number
}

/** What sums the forces of some bonds: their pairs for the force state, and their offsets for the springs. */
interface GatherTables {
  pairs: Table
  offsets: Table
}

/** The nonlocal gradient D of one field, and its transpose with the stabilization, a block at a time. */
export class Channel {
  readonly field: number
  readonly reads: boolean
  readonly writes: boolean
  readonly tables: FamilyTables
  private readonly work: Workspace
  private readonly kernels: Kernels
  private readonly offset: number
  private readonly gradients: FieldVectors
  private readonly stabilization?: Stabilization
  private readonly gradientTables: ({ axis: number } & Table)[]
  /** By the index of the block. */
  private readonly gatherTables: GatherTables[]
  private readonly toForceState: Program
  /** For the stencil that has kernels of its own: the axes in storage order, and their strides in bytes. */
  private readonly cube?: { order: number[]; row: number; layer: number; weight: number }

  constructor(work: Workspace, { field, gradient = [], balance, gradients = work.gradient }: ChannelOptions) {
    const { domain, precision, forceState } = work
    const { bonds, moment } = domain.layout.stencil
    this.field = field
    this.reads = gradient.length > 0
    this.writes = balance !== undefined
    this.tables = work.tables[field]
    this.work = work
    this.kernels = domain.heap.kernels[precision]
    this.offset = domain.offset(precision, field)
    this.gradients = gradients
    this.stabilization = balance?.stabilization

    const weight = 1 / (moment * domain.spacing)
    const forceAxes = this.stabilization ? domain.axes : (balance?.flux ?? [])
    this.gradientTables = gradient.map((axis) => ({ axis, ...this.pairTable(bonds, [axis], 0, weight) }))
    this.gatherTables = balance ? this.tablesOfBlocks(forceAxes) : []

    const { order, strides } = domain.layout.grid
    if (domain.dimension === 3 && bonds.length === CUBE_BONDS) {
      this.cube = { order, weight, row: precision * strides[order[1]], layer: precision * strides[order[2]] }
    }

    const statements: Statement[] = []
    for (const axis of balance ? domain.axes : []) {
      const terms: Term[] = []
      if (balance!.flux.includes(axis)) terms.push([weight, balance!.regular, work.flux.operand(field, axis)])
      else statements.push([work.flux.operand(field, axis), []])
      if (this.stabilization) terms.push([-domain.spacing, this.stabilization.regular, gradients.operand(field, axis)])
      if (terms.length > 0) statements.push([forceState.operand(field, axis), terms])
    }
    this.toForceState = new Program(domain.heap, precision, statements)
  }

  private tablesOfBlocks(axes: number[]): GatherTables[] {
    const { domain, precision, forceState } = this.work
    const { stencil, blocks } = domain.layout
    const made = new Map<string | undefined, GatherTables>()
    return blocks.map(({ bonds: places }) => {
      const key = places?.join()
      if (!made.has(key)) {
        const bonds = places?.map((place) => stencil.bonds[place]) ?? stencil.bonds
        const offsets = domain.heap.store(Int32Array.from(bonds, ({ offset }) => precision * offset))
        const pairs = this.pairTable(bonds, axes, forceState.pitch, -1)
        made.set(key, { pairs, offsets: { table: offsets, count: bonds.length } })
      }
      return made.get(key)!
    })
  }

  /** Σ scale ξₐ (f(+ξ) − f(−ξ)) over the bonds and their opposites, with the arrays of the axes `pitch` bytes apart. */
  private pairTable(bonds: Bond[], axes: number[], pitch: number, scale: number): Table {
    const { domain, precision } = this.work
    const lengths = new Set(bonds.map(({ offset }) => Math.abs(offset)))
    const paired = domain.layout.stencil.bonds.filter(({ offset }) => lengths.has(Math.abs(offset)))
    const pairs = axes.flatMap((axis) =>
      paired.filter(({ steps }) => steps[axis] > 0).map((bond) => ({ axis, ...bond })),
    )
    const table = new DataView(new ArrayBuffer(16 * pairs.length))
    pairs.forEach(({ axis, offset, steps }, i) => {
      table.setInt32(16 * i, axis * pitch + precision * offset, true)
      table.setInt32(16 * i + 4, axis * pitch - precision * offset, true)
      writeNumber(table, 16 * i + 8, precision, scale * steps[axis])
    })
    return { table: domain.heap.store(table), count: pairs.length }
  }

  differentiate(vector: Address, block: Block): void {
    const { kernels, gradients } = this
    const { points, bonds } = this.tables
    const [values, out] = [vector + this.offset, gradients.origin(this.field, block)]
    const { pitch } = gradients
    if (this.cube && this.gradientTables.length === 3) {
      const { order, row, layer, weight } = this.cube
      kernels.cubeGradient(
        out + order[0] * pitch,
        out + order[1] * pitch,
        out + order[2] * pitch,
        values,
        row,
        layer,
        weight,
        block.start,
        block.end,
      )
    } else {
      for (const { axis, table, count } of this.gradientTables)
        kernels.differences(out + axis * pitch, values, table, count, 0, block.start, block.end)
    }
    const [first, last] = [points.starts[block.index], points.starts[block.index + 1]]
    if (first === last) return
    kernels.listedGradient(out, gradients.pitch, this.work.domain.dimension, values, points.address, bonds, first, last)
  }

  /** Turns the block's flux, which the point law has just written, into bond forces. */
  loadBonds(vector: Address, block: Block): void {
    const { work, field, stabilization, gradients } = this
    const { points, bonds, bondCount } = this.tables
    this.toForceState.run(block)
    const [first, last] = [points.starts[block.index], points.starts[block.index + 1]]
    if (first === last) return
    this.kernels.listedForces(
      work.listedForces[field],
      bondCount,
      work.flux.origin(field, block),
      work.flux.pitch,
      stabilization ? gradients.origin(field, block) : work.zeros,
      stabilization ? gradients.pitch : 0,
      work.domain.dimension,
      stabilization ? vector + this.offset : work.zeros,
      stabilization?.everywhere ?? work.zeros,
      work.domain.spacing,
      points.address,
      bonds,
      first,
      last,
    )
  }

  /** Sums the bond forces on each slot of a block. In a core block they add to what the point law has written. */
  gather(vector: Address, result: Address, { start, end, index, kind, bonds }: Block): void {
    const { kernels, work, field, stabilization } = this
    const { targets, sources } = this.tables
    const out = result + this.offset
    const forceState = work.forceState.address + work.forceState.pitch * field * work.domain.dimension
    const [values, adds] = [vector + this.offset, kind === 'core' ? 1 : 0]
    if (this.cube && stabilization && !bonds) {
      const { order, row, layer } = this.cube
      const { pitch } = work.forceState
      const [x, y, z] = [forceState + order[0] * pitch, forceState + order[1] * pitch, forceState + order[2] * pitch]
      kernels.cubeGather(out, values, stabilization.regular, x, y, z, row, layer, work.slices, adds, start, end)
    } else {
      const { pairs, offsets } = this.gatherTables[index]
      kernels.differences(out, forceState, pairs.table, pairs.count, adds, start, end)
      if (stabilization)
        kernels.springs(out, values, stabilization.regular, offsets.table, offsets.count, 1, start, end)
    }
    const [first, last] = [targets.starts[index], targets.starts[index + 1]]
    if (first < last) kernels.collectForces(out, work.listedForces[field], targets.address, sources, first, last)
  }
}
