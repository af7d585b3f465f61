import type { Energies } from '../analysis/energy.ts'
import type { Statistics } from '../protocol.ts'

export interface Outcome {
  status: 'done' | 'failed' | 'cancelled'
  message?: string
  counts: Omit<Statistics, 'threads' | 'peakMemory' | 'phases'>
}

/** What a run has added up so far. Every thread keeps the same. */
export interface Progress {
  stage: number
  /** The time and the number of planned steps before that stage. */
  startTime: number
  stepsBefore: number
  /** How far the base of a shaken model had moved by then. */
  travel?: number[]
  counts: Outcome['counts']
  energies: Energies
}
