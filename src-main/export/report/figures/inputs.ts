/** Charts of what a run was given: a load's curve, and its example's reference. */
import { takesCurve } from '../../../../src-solver/model/schema.ts'
import { refuse } from '../../../../src-solver/values/problems.ts'
import { compareRun } from '../../../examples/reference.ts'
import type { Chart } from '../../../shared/charts/chart.ts'
import { referenceCharts } from '../../../shared/histories/histories.ts'
import type { SectionOf } from '../../../shared/report/sections.ts'
import { amountsOf, factorsOf } from '../../../shared/summaries/load-words.ts'
import { CONDITIONS } from '../../../shared/summaries/model-words.ts'
import { formatPercent } from '../../../shared/text/numbers.ts'
import { capital, duringStage, type Finder } from '../finding.ts'
import { abscissa } from './history.ts'
import type { Plan } from './plan.ts'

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
  const { x: times, y: factors } = factorsOf(model, model.stages[stage], condition)
  const { x, axis } = abscissa(model, stage, times)
  const { words, unit } = CONDITIONS[condition.type]
  const label =
    condition.type === 'compliant'
      ? 'Outcrop acceleration'
      : condition.type === 'drained'
        ? 'Pore pressure'
        : capital(words)
  const series = amountsOf(condition).map(({ axis: name = label, value }) => ({
    name,
    x,
    y: factors.map((factor) => value * factor),
  }))
  // A short ramp would be lost beside the long time for which its load is held.
  const settled = x[factors.findLastIndex((factor) => factor !== factors.at(-1)) + 1]
  const end = !axis && settled > 0 && settled < x.at(-1)! / 10 ? 2.5 * settled : x.at(-1)!
  const shown = series.map((one) => ({ ...one, x: x.map((time) => Math.min(time, end)) }))
  const chart: Chart = {
    x: axis ?? { label: stage > 0 ? 'Time in the stage' : 'Time', unit: 's', range: [0, end] },
    y: { label, unit },
    series: shown,
  }
  const after = end < x.at(-1)! ? '. It then keeps its last value' : ''
  return { caption: `${label} given on “${condition.on}”${duringStage(model, stage)}${after}`, chart }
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
