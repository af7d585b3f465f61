import type { Address } from '../kernels/load.ts'
import { Channel, type ChannelOptions } from './channel.ts'
import type { Block } from './domain.ts'
import { hasWork } from './sparse.ts'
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

/**
 * x ↦ local terms + Dᵀ flux(D x) + stabilization, per volume of a whole cell and without a matrix.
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
  /** The blocks with points or images, each with the writers that it has such points of. */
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
      const writers = this.writers.filter(({ tables }) => block.kind === 'core' || hasWork(tables.fillImages, block))
      return writers.length > 0 ? { block, writers } : []
    })
  }

  /** Overwrites the images in `vector`. The whole team calls it. */
  apply(vector: Address): void {
    const { work, result } = this
    const { domain, precision } = work
    const { team, allCore, core, halo, held } = domain
    team.barrier()
    if (this.readers.length > 0) {
      for (const { tables, field } of this.readers) {
        const values = vector + domain.offset(precision, field)
        for (const block of core) work.multiply(tables.fillImages, block, values, values, false)
        for (const block of halo) work.multiply(tables.fillImages, block, values, values, false)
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
    for (const channel of this.writers) {
      const { returnForces } = channel.tables
      const forces = result + domain.offset(precision, channel.field)
      for (const block of core) work.multiply(returnForces, block, forces, forces, true)
      for (const block of this.withHeld ? held : []) {
        domain.view(forces).fill(0, block.start, block.end)
        channel.gather(vector, result, block)
        work.multiply(returnForces, block, forces, forces, true)
      }
    }
  }
}
