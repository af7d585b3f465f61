// A stage that chooses its own steps takes more of them than its plan counts. The history has a row for each.
import type { ModelSize } from '../../../src-solver/protocol.ts'
import type { RunSummary } from '../api/types.ts'
import { formatCount } from '../text/numbers.ts'

export function stepsTaken({ rows }: Pick<RunSummary, 'rows'>): number {
  return Math.max(0, rows - 1)
}

/** "37 of 200", or "112 (45 %)" where their number is not known before the end. */
export function stepsSoFar(run: Pick<RunSummary, 'rows' | 'step' | 'size'>): string {
  const { step, size } = run
  if (stepsTaken(run) <= step) return `${formatCount(step)} of ${formatCount(size.steps)}`
  return `${formatCount(stepsTaken(run))} (${Math.floor((100 * step) / size.steps)} %)`
}

export function countSteps(count: number): string {
  return `${formatCount(count)} ${count === 1 ? 'step' : 'steps'}`
}

/** "200 steps", or "at least 35 steps". */
export function plannedSteps({ stages }: { stages: { adaptive?: object }[] }, size: ModelSize): string {
  return `${stages.some(({ adaptive }) => adaptive) ? 'at least ' : ''}${countSteps(size.steps)}`
}
