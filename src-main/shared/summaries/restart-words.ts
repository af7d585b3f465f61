/** What the user is told of runs that cannot go on from their stored state. */
import type { StudyCase } from '../api/studies.ts'
import type { RunRestart } from '../api/types.ts'

const CAUSES: Record<RunRestart['cause'], string> = {
  scheme: 'the stored state comes from another release of PeriPoro, whose method differs',
  cells: 'its later stages dig or place other ground than the earlier run did, which changes the cells of the lattice',
}

export function whyFromStart(cause: RunRestart['cause']): string {
  return `This run is computed again from its start, because ${CAUSES[cause]}.`
}

export function describeRestart({ cause, earlier }: RunRestart): string {
  return `${whyFromStart(cause)}${earlier ? ` The earlier results are kept as run ${earlier}.` : ''}`
}

/** "Case 2 is", "Cases 1, 3 are". */
function casesAre(cases: StudyCase[]): string {
  const numbers = cases.map(({ number }) => number).join(', ')
  return cases.length === 1 ? `Case ${numbers} is` : `Cases ${numbers} are`
}

/** Of a study that another release began: the cases that are computed again, and those that stay as they were. */
export function describeStudyRestarts(cases: StudyCase[]): string[] {
  const again = cases.filter(({ run }) => run?.restart)
  const older = cases.filter(({ run, status }) => run && status === 'done' && run.outdated)
  const isMixed = older.length > 0 && cases.some(({ run }) => run && !run.outdated)
  const restarted =
    `${casesAre(again)} computed again from the start, because ${CAUSES.scheme}. ` +
    'The earlier results are kept among the runs.'
  const mixed =
    `${casesAre(older)} done by another release’s method, so a part of the differences between the cases comes from ` +
    'the method. To compare like with like, delete the run of each such case and take the study up again.'
  return [...(again.length > 0 ? [restarted] : []), ...(isMixed ? [mixed] : [])]
}
