import type { Phase } from '../protocol.ts'

const seconds: Record<Phase, number> = { setup: 0, residual: 0, linear: 0, energy: 0, output: 0, other: 0 }
let current: Phase = 'other'
let since = performance.now()

function enter(phase: Phase): void {
  const now = performance.now()
  seconds[current] += (now - since) / 1000
  current = phase
  since = now
}

/** Books the wall time of some work to a phase, less that of the phases within it. */
export function during<Result>(phase: Phase, work: () => Result): Result {
  const outer = current
  enter(phase)
  try {
    return work()
  } finally {
    enter(outer)
  }
}

/** This thread's wall time so far in each phase. */
export function phaseSeconds(): Record<Phase, number> {
  enter(current)
  return { ...seconds }
}
