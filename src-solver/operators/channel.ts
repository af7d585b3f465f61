import { writeNumber } from '../kernels/heap.ts'
import type { Address, Kernels } from '../kernels/load.ts'
import { Program, type Statement, type Term } from '../kernels/program.ts'
import type { Bond } from '../scheme/stencil.ts'
import type { Block } from './domain.ts'
import { hasWork } from './sparse.ts'
import type { FieldTables, Rows, Springs } from './tables.ts'
import type { FieldVectors, Workspace } from './workspace.ts'

/** The stiffness c of a stabilization energy ½ c Σ z² per volume. */
export interface Stabilization {
  everywhere: Address
  /** The same, but zero at irregular points. */
  regular: Address
  /** The modulus of the ties between soils and to supports, where it has them. */
  ties?: Address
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
    /** The factor on the dashpots' impedances, where they act. */
    dashpots?: number
  }
  /** Where the gradient goes, if not to the workspace's own. */
  gradients?: FieldVectors
}

/** By dimension, the bonds of order 2 with the default horizon, which has kernels of its own. */
const DEFAULT_BONDS = { 2: 12, 3: 32 }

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
  readonly tables: FieldTables
  private readonly work: Workspace
  private readonly kernels: Kernels
  private readonly offset: number
  private readonly gradients: FieldVectors
  private readonly stabilization?: Stabilization
  private readonly fluxAxes: number[]
  /** Each with the array of its moduli, if it has one, and a factor. Ties measure differences, and dashpots values. */
  private readonly springs: { rows: Springs; moduli?: Address; factor: number }[]
  private readonly gradientTables: ({ axis: number } & Table)[]
  /** By the index of the block. */
  private readonly gatherTables: GatherTables[]
  /** By the index of the block: those of the irregular points' tables that put forces on it. */
  private readonly ownWeights: Pick<Rows, 'backward' | 'at'>[][]
  private readonly toForceState: Program
  /** For the stencil with kernels of its own: the axes in storage order, and their strides in bytes. */
  private readonly usual?: { order: number[]; row: number; layer: number; weight: number }

  constructor(work: Workspace, { field, gradient = [], balance, gradients = work.gradient }: ChannelOptions) {
    const { domain, precision, forceState } = work
    const { bonds, moment, order } = domain.layout.stencil
    this.field = field
    this.reads = gradient.length > 0
    this.writes = balance !== undefined
    this.tables = work.tables.fields[field]
    this.work = work
    this.kernels = domain.heap.kernels[precision]
    this.offset = domain.offset(precision, field)
    this.gradients = gradients
    this.stabilization = balance?.stabilization

    this.fluxAxes = balance?.flux ?? []
    const [moduli, factor] = [this.stabilization?.ties, balance?.dashpots]
    this.springs = [
      ...(moduli === undefined ? [] : this.tables.ties.map((rows) => ({ rows, moduli, factor: 1 }))),
      ...(factor ? this.tables.dashpots.map((rows) => ({ rows, factor })) : []),
    ]
    const { gather, at } = this.tables.families
    const sources = [
      ...this.fluxAxes.flatMap((axis) => this.tables.gradient[axis]),
      ...(this.stabilization ? [{ backward: gather, at }] : []),
      ...this.springs.map(({ rows }) => rows),
    ]
    this.ownWeights = domain.layout.blocks.map((block) => sources.filter(({ backward }) => hasWork(backward, block)))

    // At order 2 the force state also carries the uniform part of the stabilization's bonds.
    const uniform = order === 2 ? this.stabilization : undefined
    const weight = 1 / (moment * domain.spacing)
    const forceAxes = uniform ? domain.axes : this.fluxAxes
    this.gradientTables = gradient.map((axis) => ({ axis, ...this.pairTable(bonds, [axis], 0, weight) }))
    this.gatherTables = balance ? this.tablesOfBlocks(forceAxes) : []

    if (order === 2 && bonds.length === DEFAULT_BONDS[domain.dimension]) {
      const { order: axes, strides } = domain.layout.grid
      const [, row, layer] = axes.map((axis) => precision * strides[axis])
      this.usual = { order: axes, weight, row, layer }
    }

    const statements: Statement[] = []
    for (const axis of balance ? domain.axes : []) {
      const terms: Term[] = []
      if (balance!.flux.includes(axis)) terms.push([weight, balance!.regular, work.flux.operand(field, axis)])
      if (uniform) terms.push([-domain.spacing, uniform.regular, gradients.operand(field, axis)])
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

  /** Σ scale ω ξₐ (f(+ξ) − f(−ξ)) over the bonds and their opposites, with the arrays of the axes `pitch` bytes apart. */
  private pairTable(bonds: Bond[], axes: number[], pitch: number, scale: number): Table {
    const { domain, precision } = this.work
    const lengths = new Set(bonds.map(({ offset }) => Math.abs(offset)))
    const paired = domain.layout.stencil.bonds.filter(({ offset }) => lengths.has(Math.abs(offset)))
    const pairs = axes.flatMap((axis) =>
      paired.filter(({ steps }) => steps[axis] > 0).map((bond) => ({ axis, ...bond })),
    )
    const table = new DataView(new ArrayBuffer(16 * pairs.length))
    pairs.forEach(({ axis, offset, steps, influence }, i) => {
      table.setInt32(16 * i, axis * pitch + precision * offset, true)
      table.setInt32(16 * i + 4, axis * pitch - precision * offset, true)
      writeNumber(table, 16 * i + 8, precision, scale * influence * steps[axis])
    })
    return { table: domain.heap.store(table), count: pairs.length }
  }

  differentiate(vector: Address, block: Block): void {
    const { kernels, gradients } = this
    const [values, out] = [vector + this.offset, gradients.origin(this.field, block)]
    const { pitch } = gradients
    if (this.usual && this.gradientTables.length === this.usual.order.length) {
      const { order, row, layer, weight } = this.usual
      const [x, y] = [out + order[0] * pitch, out + order[1] * pitch]
      if (order.length === 2) kernels.diamondGradient(x, y, values, row, weight, block.start, block.end)
      else kernels.cubeGradient(x, y, out + order[2] * pitch, values, row, layer, weight, block.start, block.end)
    } else {
      for (const { axis, table, count } of this.gradientTables)
        kernels.differences(out + axis * pitch, values, table, count, 0, block.start, block.end)
    }
    if (!hasWork(this.tables.takeFlux, block)) return
    for (const { axis } of this.gradientTables) {
      this.tables.gradient[axis].forEach(({ forward }, part) =>
        this.work.multiply(forward, block, out + axis * pitch, values, part > 0, true),
      )
    }
  }

  /** Turns the block's flux, which the point law has just written, into bond forces. */
  loadBonds(vector: Address, block: Block): void {
    const { work, kernels, field, stabilization, tables } = this
    this.toForceState.run(block)
    if (!hasWork(tables.takeFlux, block)) return
    const [values, { index }] = [vector + this.offset, block]
    for (const axis of this.fluxAxes) {
      const flux = work.flux.origin(field, block) + axis * work.flux.pitch
      work.multiply(tables.takeFlux, block, this.forcesOf(tables.gradient[axis][0]), flux, false)
    }
    if (stabilization) {
      const { address, starts } = tables.families.runs
      const forces = this.forcesOf(tables.families)
      kernels.familyForces(
        forces,
        values,
        stabilization.everywhere,
        work.scratch,
        address,
        starts[index],
        starts[index + 1],
      )
    }
    for (const { rows, moduli, factor } of this.springs) {
      const { address, starts } = rows.ends
      work.multiply(rows.forward, block, this.forcesOf(rows), values, false, moduli !== undefined)
      kernels.pullSprings(this.forcesOf(rows), address, moduli ?? 0, factor, starts[index], starts[index + 1])
    }
  }

  private forcesOf({ at }: { at: number }): Address {
    return this.work.forces + this.work.precision * at
  }

  /** Sums the bond forces on each slot of a block. In a core block they add to what the point law has written. */
  gather(vector: Address, result: Address, block: Block): void {
    const out = result + this.offset
    if (block.kind !== 'held') this.gatherStencil(vector + this.offset, out, block)
    for (const rows of this.ownWeights[block.index])
      this.work.multiply(rows.backward, block, out, this.forcesOf(rows), true)
  }

  private gatherStencil(values: Address, out: Address, { start, end, index, kind, bonds }: Block): void {
    const { kernels, work, field, stabilization } = this
    const { grid, stencil } = work.domain.layout
    const forceState = work.forceState.address + work.forceState.pitch * field * work.domain.dimension
    const adds = kind === 'core' ? 1 : 0
    if (this.usual && grid.dimension === 3 && stabilization && !bonds) {
      const { order, row, layer } = this.usual
      const { pitch } = work.forceState
      const [x, y, z] = [forceState + order[0] * pitch, forceState + order[1] * pitch, forceState + order[2] * pitch]
      kernels.cubeGather(out, values, stabilization.regular, x, y, z, row, layer, work.scratch, adds, start, end)
      return
    }
    const { pairs, offsets } = this.gatherTables[index]
    kernels.differences(out, forceState, pairs.table, pairs.count, adds, start, end)
    if (!stabilization) return
    if (stencil.order === 2)
      kernels.springs(out, values, stabilization.regular, offsets.table, offsets.count, 1, start, end)
    else {
      for (const stride of grid.strides)
        kernels.thirdDifferences(out, values, stabilization.regular, work.precision * stride, start, end)
    }
  }
}
