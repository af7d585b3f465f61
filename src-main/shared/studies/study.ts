/** A study's checks and progress, in words. */
import type { CheckKind, Job, StudySummary } from '../api/studies.ts'

export const CHECKS: Record<CheckKind, string> = {
  spacing: 'Refine the spacing, ratio held',
  horizon: 'Refine the spacing, horizon held',
  'time-step': 'Refine the time step',
  G: 'Sensitivity to G',
}

type Counted = Pick<StudySummary, 'counts'>

export function isOnCluster({ job }: { job: Job | null }): boolean {
  return !!job && job.state !== 'ended'
}

export function isUnderWay({ counts }: Counted): boolean {
  return !!(counts.queued || counts.running)
}

export function caseCount({ counts }: Counted): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0)
}

export function isFinished(study: Counted): boolean {
  return study.counts.done === caseCount(study)
}

/** "2 of 5 cases done, 2 running, 1 failed". */
export function describeCounts(study: Counted): string {
  const { done = 0, ...others } = study.counts
  const whole = caseCount(study)
  const rest = Object.entries(others).map(([status, count]) => `${count} ${status}`)
  return [`${done} of ${whole} ${whole === 1 ? 'case' : 'cases'} done`, ...rest].join(', ')
}
