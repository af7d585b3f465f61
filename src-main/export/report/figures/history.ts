/** A chart of one quantity's histories, at several places or in several runs. */
import { extent, max } from 'd3-array'
import type { Column } from '../../../../src-solver/protocol.ts'
import { refuse } from '../../../../src-solver/values/problems.ts'
import { TIME_AXIS, type Chart, type Series } from '../../../shared/charts/chart.ts'
import { withoutRoundOff, type History } from '../../../shared/histories/histories.ts'
import { inStage, modelReached } from '../../../shared/histories/stages.ts'
import { historyAxis } from '../../../shared/histories/time-axis.ts'
import type { SectionOf } from '../../../shared/report/sections.ts'
import { negligible } from '../../../shared/text/round-off.ts'
import { duringStage, listed, lower, stageTitle, type Finder } from '../finding.ts'
import { quantityOf } from '../sections/values.ts'
import type { Member } from '../subject.ts'
import type { Plan } from './plan.ts'

/** More curves than this make no chart that can be read. The tables have them all. */
const MOST_CURVES = 8
/** A change below this share of a history's size is taken for none. */
const STEADY = 1e-4
const FEWEST_STEPS = 4

const isOf =
  (quantity: string) =>
  (column: Column): boolean =>
    quantity === 'energy' ? column.group === 'energy' && column.unit !== '' : quantityOf(column) === quantity

/** A stage's first row is left out after another stage, since it holds that one's forces and rates. */
function rowsOf({ run, history }: Member, stage: number | undefined, columns: Column[]): History {
  const rows = inStage(history, run.model, stage)
  const count = rows.get('time')!.length
  if (count < 2) refuse('', `the run has no results of the stage “${stageTitle(run.model, stage!)}”`)
  const isRate = columns.some(({ group, unit }) => group === 'reaction' || unit.includes('/s'))
  const kept =
    stage && isRate && count > 2 ? new Map(Array.from(rows, ([name, values]) => [name, values.slice(1)])) : rows
  return withoutRoundOff(kept, run)
}

function columnsOf(finder: Finder, { run }: Member, { quantity, of }: SectionOf<'history'>): Column[] {
  // As with the field, a run that has no history of the excess has nothing but excess.
  const isAllExcess = quantity === 'excess' && !run.columns.some(isOf(quantity))
  const columns = run.columns.filter(isOf(isAllExcess ? 'p' : quantity))
  if (columns.length === 0) {
    const hasProbes = Object.keys(run.model.probes).length > 0
    refuse(
      '',
      hasProbes ? `the run has no history “${quantity}”` : `the model has no probe, and no history “${quantity}”`,
    )
  }
  if (!of || !columns[0].owner) return columns
  const kind = columns[0].group === 'probe' ? 'probe' : 'boundary'
  const absent = of.filter((owner) => !columns.some((column) => column.owner === owner))
  const lack = `model has no ${kind} ${listed(absent)}; it has ${listed(columns.map(({ owner }) => owner))}`
  if (absent.length === of.length) refuse('', `the ${lack}`)
  if (absent.length > 0) finder.remarks.add(`The ${lack}.`)
  return columns.filter(({ owner }) => of.includes(owner))
}

export async function planHistory(finder: Finder, section: SectionOf<'history'>): Promise<Plan> {
  const several = finder.subject.members.length > 1
  let chosen: string[] | undefined
  const found = await finder.fromEach((member) => {
    const { model } = member.run
    const stage = finder.stage(section.stage, model)
    const all = columnsOf(finder, member, section)
    const rows = rowsOf(member, stage, all)
    const spanOf = ({ name }: Column): number => extent(rows.get(name)!).reduce((low, high) => high! - low!)!
    const moves = (column: Column): boolean => spanOf(column) > STEADY * max(rows.get(column.name)!, Math.abs)!
    const live = all.filter((column) => (section.of ? rows.get(column.name)!.some(Boolean) : moves(column)))
    if (live.length === 0 && !chosen) refuse('', `${lower(all[0].label)} does not change${duringStage(model, stage)}`)
    // Of several runs, the place that moves most in the first one is shown.
    const most = several && !section.of ? live.toSorted((a, b) => spanOf(b) - spanOf(a)).slice(0, 1) : live
    chosen ??= (section.of ? all : most.slice(0, MOST_CURVES)).map(({ name }) => name)
    const columns = all.filter(({ name }) => chosen!.includes(name))
    if (columns.length === 0) refuse('', 'it has none of these histories')
    return {
      stage,
      columns,
      rows,
      x: rows.get('time')!,
      stages: stage === undefined ? modelReached(member.run, member.history).stages : [model.stages[stage]],
    }
  })

  const [{ member, part }] = found
  const [first] = part.columns
  if (first.group === 'solver' && part.x.length <= FEWEST_STEPS) refuse('', 'there are too few steps for a chart')
  const series = found.flatMap(({ member: { label, short }, part: { columns, rows, x } }) =>
    columns.map((column): Series => {
      const names = [
        several && (part.columns.length > 1 ? short : label),
        (!several || part.columns.length > 1) && (column.owner || column.label),
      ]
      return { name: names.filter(Boolean).join(': '), x, y: rows.get(column.name)! }
    }),
  )
  const label = section.quantity === 'energy' && part.columns.length > 1 ? 'Energy' : first.label
  const owners = part.columns.flatMap(({ owner }) => owner || [])
  const where =
    owners.length === 0
      ? ''
      : `${first.group === 'probe' ? ' at' : ' on'} ${owners.length > 3 && first.group === 'probe' ? 'the probes' : listed(owners)}`
  const caption = `${label}${where}${duringStage(member.run.model, part.stage)}`
  const chart: Chart = { x: TIME_AXIS, y: { label, unit: first.unit }, series }
  if (first.group === 'solver') {
    const bySteps = series.map(({ name, y }) => ({ name, x: [...y.keys()].slice(1), y: y.slice(1) }))
    return { caption: `${caption} in each step`, chart: { ...chart, x: { label: 'Step', unit: '' }, series: bySteps } }
  }
  const floor = first.owner ? negligible(member.run.model, first) : 0
  const isSlight = series.every(({ y }) => y.every((value) => Math.abs(value! - y[0]!) <= floor))
  // The stage that is shown may have another number in each run.
  const models = found.map(({ member: { run }, part: { stages } }) => ({ ...run.model, stages }))
  return { caption, isSlight, chart: historyAxis(models, part.stage ? 0 : undefined, section.logTime).chart(chart) }
}
