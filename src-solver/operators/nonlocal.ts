import type { Address } from '../kernels/load.ts'
import { Channel, type ChannelOptions } from './channel.ts'
import type { Block } from './domain.ts'
import type { BlockTable } from './tables.ts'
import type { Workspace } from './workspace.ts'

/** Reads the gradients of a block, and writes its fluxes and its local terms of the result. */
export type BlockLaw = (block: Block, vector: Address) => void

export interface OperatorOptions {
  channels: ChannelOptions[]
  law: BlockLaw
  /** The vector that receives the result. */
  result: Address
  /** Whether held values are read, and the forces on them (the reactions) are computed. */
  withHeld?: boolean
}

const hasWork = ({ starts }: BlockTable, { index }: Block): boolean => starts[index] < starts[index + 1]

/** Applies the links that end in a block, from one vector to another. */
export function applyLinks(
  { domain, precision }: Workspace,
  table: BlockTable,
  block: Block,
  out: Address,
  source: Address,
): void {
  if (!hasWork(table, block)) return
  const { copyRuns } = domain.heap.kernels[precision]
  copyRuns(out, source, table.address, table.starts[block.index], table.starts[block.index + 1])
}

/**
 * x ↦ local terms + Dᵀ flux(D x) + stabilization, per volume and without a matrix.
 * The residual, the tangent and the preconditioner's blocks are all of this form.
 */
export class NonlocalOperator {
  /** Valid at the points of this thread's blocks once `apply` returns. Other threads may still read it: never write it. */
  readonly result: Address
  private readonly work: Workspace
  private readonly law: BlockLaw
  private readonly withHeld: boolean
  private readonly readers: Channel[]
  private readonly writers: Channel[]
  /** The blocks with points or fictitious points, each with the writers that it has such points of. */
  private readonly gathered: { block: Block; writers: Channel[] }[]

  constructor(work: Workspace, { channels, law, result, withHeld = false }: OperatorOptions) {
    const all = channels.map((options) => new Channel(work, options))
    this.result = result
    this.work = work
    this.law = law
    this.withHeld = withHeld
    this.readers = all.filter(({ reads }) => reads)
    this.writers = all.filter(({ writes }) => writes)
    this.gathered = work.domain.layout.blocks.flatMap((block) => {
      const writers = this.writers.filter(({ tables }) => block.kind === 'core' || hasWork(tables.mirror, block))
      return writers.length > 0 ? { block, writers } : []
    })
  }

  /** Overwrites the fictitious points of `vector`. The whole team calls it. */
  apply(vector: Address): void {
    const { team, allCore, core, halo, held } = this.work.domain
    team.barrier()
    if (this.readers.length > 0) {
      for (const { tables } of this.readers) {
        const mirror = this.withHeld ? tables.mirrorWithHeld : tables.mirror
        this.copy(vector, mirror, core)
        this.copy(vector, mirror, halo)
      }
      team.barrier()
    }
    team.each(allCore, (block) => {
      for (const channel of this.readers) channel.differentiate(vector, block)
      this.law(block, vector)
      for (const channel of this.writers) channel.loadBonds(vector, block)
    })
    if (this.writers.length === 0) return
    team.each(this.gathered, ({ block, writers }) => {
      for (const channel of writers) channel.gather(vector, this.result, block)
    })
    for (const { tables, field } of this.writers) {
      this.copy(this.result, tables.fold, core)
      if (!this.withHeld) continue
      const reactions = this.work.domain.view(this.result + this.work.domain.offset(8, field))
      for (const { start, end } of held) reactions.fill(0, start, end)
      this.copy(this.result, tables.fold, held)
    }
  }

  private copy(vector: Address, table: BlockTable, blocks: Block[]): void {
    for (const block of blocks) applyLinks(this.work, table, block, vector, vector)
  }
}
