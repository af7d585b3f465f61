import { availableParallelism } from 'node:os'

export const MAX_THREADS = 256

export function defaultThreads(): number {
  return Math.min(availableParallelism(), MAX_THREADS)
}
