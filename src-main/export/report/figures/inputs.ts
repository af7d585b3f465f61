/** Charts of what a run was given: a load's curve, and its example's reference. */
import { takesCurve, type Condition } from '../../../../src-solver/model/schema.ts'
import { refuse } from '../../../../src-solver/values/problems.ts'
import { compareRun } from '../../../examples/reference.ts'
import { TIME_AXIS } from '../../../shared/charts/chart.ts'
import { referenceCharts } from '../../../shared/histories/histories.ts'
import { historyAxis } from '../../../shared/histories/time-axis.ts'
import type { SectionOf } from '../../../shared/report/sections.ts'
import { amountsOf, factorsOf } from '../../../shared/summaries/load-words.ts'
import { CONDITIONS } from '../../../shared/summaries/model-words.ts'
import { formatPercent } from '../../../shared/text/numbers.ts'
import { capital, duringStage, type Finder } from '../finding.ts'
import type { Plan } from './plan.ts'

const LABELS: Partial<Record<Condition['type'], string>> = {
  compliant: 'Outcrop acceleration',
  drained: 'Pore pressure',
}

export function planLoad(finder: Finder, section: SectionOf<'load'>): Plan {
  const { model } = finder.subject
  const wanted = finder.stage(section.stage)
  const uses = model.stages.flatMap(({ conditions }, stage) =>
    conditions.filter(takesCurve).flatMap((condition) => {
      const isUse = condition.curve !== undefined && amountsOf(condition).length > 0 && (wanted ?? stage) === stage
      return isUse ? { stage, condition } : []
    }),
  )
  const use = uses.find(({ condition }) => (section.curve ?? condition.curve) === condition.curve)
  if (!use)
    refuse(
      '',
      `no load follows ${section.curve === undefined ? 'a curve' : `a curve “${section.curve}”`}${duringStage(model, wanted)}`,
    )
  const { stage, condition } = use
  const { x, y: factors } = factorsOf(model, model.stages[stage], condition)
  const { words, unit } = CONDITIONS[condition.type]
  const label = LABELS[condition.type] ?? capital(words)
  const { type, duration } = model.stages[stage]
  // A short ramp would be lost beside the long time for which its load is held.
  const settled = x[factors.findLastIndex((factor) => factor !== factors.at(-1)) + 1]
  const isCut = type !== 'static' && settled > 0 && settled < duration / 10
  const end = isCut ? 2.5 * settled : duration
  const series = amountsOf(condition).map(({ axis = label, value }) => ({
    name: axis,
    x: x.map((time) => Math.min(time, end)),
    y: factors.map((factor) => value * factor),
  }))
  const shown = { ...model, stages: [{ ...model.stages[stage], duration: end }] }
  return {
    caption: `${label} given on “${condition.on}”${duringStage(model, stage)}${isCut ? '. It then keeps its last value' : ''}`,
    chart: historyAxis([shown], stage > 0 ? 0 : undefined).chart({ x: TIME_AXIS, y: { label, unit }, series }),
  }
}

export function planReference({ subject: { store, members } }: Finder, { column }: SectionOf<'reference'>): Plan {
  const [{ run, history }] = members
  const reference = compareRun(store, run) ?? refuse('', 'the model has no reference solution')
  const { chart, accuracy } =
    referenceCharts(reference, run.columns, history).find(({ id }) => id === column) ??
    refuse('', `the reference has no history “${column}”`)
  return {
    caption: `${chart.y.label} and its reference. The relative L2 error is ${formatPercent(accuracy!.error ?? NaN)}`,
    chart,
  }
}
