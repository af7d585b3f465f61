/** A study's tables, in SI and at full precision. */
import type { Convergence, StudyDetail, StudyResults } from '../shared/api/studies.ts'
import { csvLine, type Cell } from './csv.ts'

const cellOf = (value: unknown): Cell =>
  typeof value === 'number' || typeof value === 'string' ? value : JSON.stringify(value)

/** The folder of a case's results, whose names sort as the cases do. */
export function caseFolder({ cases }: StudyDetail, number: number): string {
  return `case-${String(number).padStart(String(cases.length).length, '0')}`
}

/** sweep.csv: a row a case. */
export function* sweepCsv(study: StudyDetail, { columns, measures }: StudyResults): Generator<string> {
  const kinds = ['peak', 'peakTime', 'final', 'error', 'difference'] as const
  const results = columns
    .flatMap(({ name }) => kinds.map((kind) => ({ name, kind })))
    .filter(({ name, kind }) => measures.some((found) => typeof found[name]?.[kind] === 'number'))
  const about = ['status', 'id', 'folder', 'name', 'points', 'steps', 'seconds', 'message']
  yield csvLine([
    'case',
    ...study.parameters.map(({ path }) => path),
    ...about,
    ...results.map(({ name, kind }) => `${name}.${kind}`),
  ])
  for (const [i, { number, name, values, status, run, message }] of study.cases.entries()) {
    const work = [run?.size.points || null, run?.step, run?.seconds]
    const found = results.map(({ name: column, kind }) => measures[i][column]?.[kind])
    yield csvLine([
      number,
      ...values.map(cellOf),
      status,
      run?.id,
      run && caseFolder(study, number),
      run?.name ?? name,
      ...work,
      message,
      ...found,
    ])
  }
}

/** convergence.csv: a row a history. */
export function* convergenceCsv(convergence: Convergence[]): Generator<string> {
  yield csvLine(['column', 'firstChange', 'secondChange', 'order', 'error', 'finestError'])
  for (const { column, changes, order, errors } of convergence)
    yield csvLine([column, ...changes, order, errors?.[0], errors?.[1]])
}
