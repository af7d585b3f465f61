/** How far to trust the results: the checks that were run on the model, and its reference solution. */
import { isDeepStrictEqual } from 'node:util'
import { greatest } from 'd3-array'
import type { Model } from '../../../../src-solver/model/schema.ts'
import { compareRun } from '../../../examples/reference.ts'
import type { CheckKind, StudyDetail, StudyResults } from '../../../shared/api/studies.ts'
import { columnTitle } from '../../../shared/histories/histories.ts'
import { formatParameter } from '../../../shared/studies/parameters.ts'
import { formatPercent, formatValue } from '../../../shared/text/numbers.ts'
import type { Store } from '../../../store/store.ts'
import { describeStudy } from '../../../studies/record.ts'
import { studyResults } from '../../../studies/results.ts'
import { paragraph, type Block } from '../document.ts'
import { listed, lower, type Finder } from '../finding.ts'
import type { Member } from '../subject.ts'

const REFINED: Partial<Record<CheckKind, string>> = {
  spacing: 'spacing',
  horizon: 'spacing within the horizon',
  'time-step': 'time step',
}

/** Without what has no bearing on the histories. A step is never longer than its stage. */
function essenceOf(model: Model): unknown {
  const stages = model.stages.map((stage) => ({ ...stage, timeStep: Math.min(stage.timeStep, stage.duration) }))
  return JSON.parse(JSON.stringify({ ...model, stages, name: '', output: null, $schema: '' }))
}

/** The newest finished check of each kind that began or ended with this model, and which of the two it did. */
function checksOf(store: Store, model: Model): { study: StudyDetail; isFinest: boolean }[] {
  const essence = essenceOf(model)
  const found = store.studies.ids().flatMap((id) => {
    const stored = store.studies.get(id)
    if (!stored?.plan.check || !REFINED[stored.plan.check] || stored.states.length !== 3) return []
    const runs = stored.states.map(({ run }) => (run ? store.runs.get(run) : undefined))
    if (!runs.every((run) => run?.status === 'done')) return []
    const same = [0, 2].find((i) => isDeepStrictEqual(essenceOf(runs[i]!.model), essence))
    return same === undefined ? [] : { study: describeStudy(store, id), isFinest: same === 2 }
  })
  return Array.from(Map.groupBy(found, ({ study }) => study.check).values(), ([newest]) => newest)
}

function checkBlocks(
  study: StudyDetail,
  { columns, convergence = [] }: StudyResults,
  isFinest: boolean,
  whose: string,
): Block[] {
  const refined = REFINED[study.check!]!
  const sizes = study.cases.map(({ values }) => formatParameter(values[0], study.parameters[0].kind))
  const made = `${whose} was computed with a ${refined} of ${listed(sizes, false)}${study.check === 'time-step' ? ' in its first stage, and likewise in any other' : ''}.`
  if (convergence.length === 0)
    return [paragraph(`${made} It has no probe or reaction from which to estimate an error.`)]
  const titleOf = (name: string): string => columnTitle(columns.find((column) => column.name === name)!)
  const own = Number(isFinest)
  const moved = convergence.filter(({ column, errors }) => errors && /\.u[xyz]$/.test(column))
  const worst = greatest(moved, ({ errors }) => errors![own])
  const verdict = worst
    ? ` The greatest that is estimated for a displacement is ${formatPercent(worst.errors![own])}: the ${lower(titleOf(worst.column))}.`
    : ''
  const rows = convergence.map(({ column, changes, order, errors }) => [
    titleOf(column),
    ...changes.map(formatPercent),
    order === null ? '–' : formatValue(order, 2),
    errors ? formatPercent(errors[own]) : '–',
  ])
  const header = ['History', 'First change', 'Second change', 'Order', `Estimated error\nat ${sizes[2 * own]}`]
  return [
    paragraph(`${made} The changes between the three give the error from the ${refined} alone.${verdict}`),
    { kind: 'table', caption: `Error from the ${refined}`, header, rows },
    paragraph(
      'Changes and errors are relative L2 norms over the whole history, by Richardson extrapolation. The true error can be ' +
        'larger. A dash means that the changes do not shrink steadily; they are then the least error to expect.',
      'note',
    ),
  ]
}

function referenceBlocks(store: Store, { run }: Member, whose: string): Block[] {
  const reference = run.rows > 1 && compareRun(store, run)
  if (!reference) return []
  const rows = reference.curves.flatMap(({ column: name, error }) => {
    const column = run.columns.find((candidate) => candidate.name === name)
    return column ? [[columnTitle(column), formatPercent(error ?? NaN)]] : []
  })
  if (rows.length === 0) return []
  return [
    paragraph(`${whose} has a reference solution. ${reference.source}.`),
    { kind: 'table', caption: 'Error against the reference', header: ['History', 'Relative L2 error'], rows },
  ]
}

export async function accuracyBlocks({ subject: { store, members, study } }: Finder): Promise<Block[]> {
  if (study?.results.convergence) return checkBlocks(study.detail, study.results, false, 'The model')
  const blocks: Block[] = []
  const unchecked: string[] = []
  for (const member of members) {
    const whose = members.length > 1 ? member.short : 'The model'
    const checks = checksOf(store, member.run.model)
    if (checks.length === 0) unchecked.push(member.short)
    for (const { study: check, isFinest } of checks)
      blocks.push(...checkBlocks(check, await studyResults(store, check), isFinest, whose))
    if (!study) blocks.push(...referenceBlocks(store, member, whose))
  }
  if (unchecked.length === 0) return blocks
  const which =
    unchecked.length < members.length ? listed(unchecked, false) : members.length > 1 ? 'these models' : 'this model'
  const none = `No check of the spacing or the time step has been run on ${which}, so the error that they cause is not estimated.`
  return [paragraph(none), ...blocks]
}
