import type { LocationQuery, RouteLocationRaw } from 'vue-router'
import type { SubjectId } from '../../src-main/shared/report/layout.ts'

/** The place that composes a subject's report: `/report?runs=ID,ID` or `/report?study=ID`. */
export function reportRoute(subject: SubjectId): RouteLocationRaw {
  return { path: '/report', query: 'study' in subject ? subject : { runs: subject.runs.join(',') } }
}

export function subjectIn({ runs, study }: LocationQuery): SubjectId | undefined {
  if (typeof study === 'string') return { study }
  return typeof runs === 'string' && runs ? { runs: runs.split(',') } : undefined
}

/** The screen that shows a subject's results. */
export function screenOf(subject: SubjectId): { label: string; to: RouteLocationRaw } {
  if ('study' in subject) return { label: 'Study', to: `/studies/${subject.study}` }
  const { runs } = subject
  if (runs.length === 1) return { label: 'Results', to: `/results/${runs[0]}` }
  return { label: 'Comparison', to: { path: '/compare', query: { runs: runs.join(',') } } }
}
