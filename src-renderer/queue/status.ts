import type { TagProps } from 'naive-ui'
import type { RunStatus, RunSummary } from '../../src-main/shared/api/types.ts'
import { countSteps, stepsSoFar, stepsTaken } from '../../src-main/shared/summaries/steps.ts'
import { formatClock } from '../../src-main/shared/text/numbers.ts'

export const STATUSES: Record<RunStatus, { label: string; tone: TagProps['type'] }> = {
  queued: { label: 'Queued', tone: 'default' },
  running: { label: 'Running', tone: 'info' },
  paused: { label: 'Paused', tone: 'default' },
  done: { label: 'Done', tone: 'success' },
  failed: { label: 'Failed', tone: 'error' },
  cancelled: { label: 'Cancelled', tone: 'default' },
  interrupted: { label: 'Interrupted', tone: 'warning' },
}

export function isActive({ status }: Pick<RunSummary, 'status'>): boolean {
  return status === 'queued' || status === 'running'
}

export function describeProgress(run: RunSummary): string {
  const { status, step, seconds, secondsLeft } = run
  if (status === 'queued') return 'Waiting for its turn'
  if (status === 'done') return `${countSteps(stepsTaken(run))} in ${formatClock(seconds)}`
  const steps = stepsSoFar(run)
  if (status !== 'running') return step === 0 ? 'Stopped before the first step' : `Stopped at step ${steps}`
  if (step === 0) return 'Setting up'
  return secondsLeft === null ? `Step ${steps}` : `Step ${steps} · ${formatClock(secondsLeft)} left`
}

const DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' })

export const formatDate = (iso: string): string => DATE.format(new Date(iso))
