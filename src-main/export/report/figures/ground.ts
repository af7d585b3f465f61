/** The charts and figures of site response and of consolidation. */
import { shakingOf } from '../../../../src-solver/model/shaking.ts'
import { refuse } from '../../../../src-solver/values/problems.ts'
import { comparedCharts, subjectOf, type Findings } from '../../../shared/findings/findings.ts'
import { isBlank } from '../../../shared/histories/histories.ts'
import { CONSOLIDATION_CHARTS, SITE_CHARTS, type SectionOf } from '../../../shared/report/sections.ts'
import { consolidationOf } from '../../../store/readers/consolidation.ts'
import { siteResponseOf } from '../../../store/readers/site-response.ts'
import { duringStage, listed, stageTitle, type Finder } from '../finding.ts'
import { Recent } from '../recent.ts'
import { stateOf, type Member } from '../subject.ts'
import type { Plan } from './plan.ts'

type Ground = SectionOf<'site' | 'consolidation'>

/** Each serves several figures, and takes long to work out. */
const recent = new Recent<Findings>(16)

export async function findingsOf(
  finder: Finder,
  member: Member,
  section: Omit<Ground, 'chart'>,
): Promise<Findings & { stage: number }> {
  const { store } = finder.subject
  const { model } = member.run
  const { type, probe } = section
  const suits = (stage: number): boolean =>
    type === 'site' ? !!shakingOf(model, model.stages[stage]) : model.stages[stage].type === 'consolidation'
  const kind = type === 'site' ? 'shakes the base' : 'is one of consolidation'
  const stage =
    finder.stage(section.stage, model) ?? [...model.stages.keys()].findLast(suits) ?? refuse('', `no stage ${kind}`)
  if (!suits(stage)) refuse('', `it needs a stage that ${kind}, which “${stageTitle(model, stage)}” is not`)
  const probes = Object.keys(model.probes)
  if (probe !== undefined && !probes.includes(probe))
    refuse('', `the model has no probe “${probe}”${probes.length > 0 ? `; it has ${listed(probes)}` : ''}`)
  const work = type === 'site' ? siteResponseOf : consolidationOf
  const found = await recent.get([stateOf(store, [member]), type, stage, probe], () =>
    work(store, member.reader, { stage, probe }),
  )
  return { ...found, stage }
}

export async function planGround(finder: Finder, section: Ground): Promise<Plan> {
  const words = section.type === 'site' ? SITE_CHARTS[section.chart] : CONSOLIDATION_CHARTS[section.chart]
  const found = await finder.fromEach(async (member) => {
    const { charts, notes, stage } = await findingsOf(finder, member, section)
    // In ground that has weight, the peak stress is charted as a ratio.
    const card =
      charts.find(({ id }) => id === section.chart || id === `${section.chart} ratio`) ??
      refuse('', notes[0] ?? 'the run gives no such chart')
    return isBlank(card.chart)
      ? refuse(
          '',
          member.run.frames.length < 2 && card.chart.upright
            ? 'the run stored no frames after its start'
            : 'it is zero throughout',
        )
      : { card, stage }
  })
  const [{ member, part }] = found
  const compared = comparedCharts(
    found.map(({ part: { card } }) => [card]),
    found.map(({ member, part: { card } }) => (card.chart.series.length > 1 ? member.short : member.label)),
  )
  const { chart } = compared[0]
  const isOfOne = finder.subject.members.length > 1 && (found.length === 1 || compared.length > 1)
  const [first] = part.card.chart.series
  const what =
    part.card.chart.title ??
    (chart.upright ? `${subjectOf(chart).label} with depth, at ${first.name.replaceAll(' ', '\u00a0')}` : words)
  const where =
    !chart.upright && part.card.chart.series.length === 1
      ? `, at ${first.name.replace(/^At /, '').replace(/^[Ss]urface\b/, 'the surface')}`
      : ''
  return {
    caption: `${what}${duringStage(member.run.model, part.stage)}${where}${isOfOne ? `, in ${member.short}` : ''}`,
    chart: { ...chart, title: undefined },
  }
}
