/** What tells a comparison's runs apart, and a study's cases with their results. */
import { greatest, max } from 'd3-array'
import type { Column } from '../../../../src-solver/protocol.ts'
import { refuse } from '../../../../src-solver/values/problems.ts'
import type { StudyResults } from '../../../shared/api/studies.ts'
import { columnTitle } from '../../../shared/histories/histories.ts'
import { formatParameter } from '../../../shared/studies/parameters.ts'
import { modelRows } from '../../../shared/summaries/model-rows.ts'
import { paragraph, type Block } from '../document.ts'
import { type Finder } from '../finding.ts'
import { fromColumns, numberColumn } from './numbers.ts'
import { quantityOf } from './values.ts'

/** Each stands for its kind by the first that a study has. */
const LEADING = [['uy'], ['urelx', 'ux'], ['ax'], ['excess', 'p'], ['shear'], ['Fy']]
const MOST_RESULTS = 4

export function differenceBlocks({ subject: { store, members } }: Finder): Block[] {
  if (members.length < 2) refuse('', 'the report is of one run only')
  const [models, written] = [members.map(({ run }) => run.model), members.map(({ run }) => store.runs.written(run.id))]
  const rows = modelRows(models, written).map(({ title, values }) => [title, ...values.map((value) => value ?? '–')])
  if (rows.length === 0) return [paragraph('The runs are of the same model.')]
  const header = ['Parameter', ...members.map(({ short }) => short)]
  return [{ kind: 'table', caption: 'What differs between the runs', header, rows }]
}

/** The histories that a study is told by: of each kind, the one that reaches the greatest size. */
export function leadingColumns({ columns, measures }: StudyResults): Column[] {
  const sizeOf = ({ name }: Column): number => max(measures, (found) => Math.abs(found[name]?.peak ?? 0))!
  const leaderOf = (quantity: string): Column | undefined =>
    greatest(
      columns.filter((column) => quantityOf(column) === quantity),
      sizeOf,
    )
  return LEADING.flatMap((kind) => kind.map(leaderOf).find(Boolean) ?? []).slice(0, MOST_RESULTS)
}

export function caseBlocks({ subject: { study } }: Finder): Block[] {
  if (!study) refuse('', 'the report is not of a study')
  const { detail, results } = study
  const { cases, parameters } = detail
  const columns = [
    ['Case', ...cases.map(({ number, name }) => (name ? `${number}. ${name}` : String(number)))],
    ...parameters.map(({ title, kind, unit }, i) => [
      title,
      ...cases.map(({ values }) => formatParameter(values[i], kind, unit)),
    ]),
    ...leadingColumns(results).map((column) =>
      numberColumn(
        { ...column, label: columnTitle(column) },
        results.measures.map((found) => found[column.name]?.peak),
      ),
    ),
  ]
  const open = cases.filter(({ status }) => status !== 'done')
  const reasons = Array.from(
    Map.groupBy(open, ({ status, message }) => `${status}${message ? `. ${message}` : '.'}`),
    ([reason, alike]) => `Case ${alike.map(({ number }) => number).join(', ')}: ${reason}`,
  )
  return [
    { kind: 'table', caption: 'The cases, with the peaks of their main results', ...fromColumns(columns) },
    paragraph(['A peak is the value of the greatest size, with its sign.', ...reasons].join('\n'), 'note'),
  ]
}
