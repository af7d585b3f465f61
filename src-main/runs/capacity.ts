/** What a machine has for runs, and what a run takes of it. */
import { totalmem } from 'node:os'
import { createGrid } from '../../src-solver/lattice/grid.ts'
import { ModelError } from '../../src-solver/values/problems.ts'
import type { Model } from '../../src-solver/model/schema.ts'
import { bytesPerSlot, envelopeBytesPerSlot } from '../../src-solver/model/size.ts'
import { defaultThreads } from './threads.ts'

/** What a solver process takes besides its lattice. */
const PROCESS_BYTES = 200e6

/** Cores and memory. */
export interface Capacity {
  threads: number
  bytes: number
}

export function machineCapacity(): Capacity {
  return { threads: defaultThreads(), bytes: 0.75 * Math.min(totalmem(), process.constrainedMemory() || Infinity) }
}

export function bytesFor(model: Model): number {
  try {
    return PROCESS_BYTES + createGrid(model).size * (bytesPerSlot(model) + envelopeBytesPerSlot(model))
  } catch (error) {
    // The solver refuses such a lattice at once, and says why.
    if (error instanceof ModelError) return PROCESS_BYTES
    throw error
  }
}
