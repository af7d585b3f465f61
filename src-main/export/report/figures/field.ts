import { max } from 'd3-array'
import { FIELDS } from '../../../../src-solver/model/fields.ts'
import { AXES } from '../../../../src-solver/model/schema.ts'
import { refuse } from '../../../../src-solver/values/problems.ts'
import { fieldFigureSchema, type Panel } from '../../../shared/api/figure.ts'
import type { FrameInfo } from '../../../shared/api/types.ts'
import { componentsOf } from '../../../shared/fields/quantity.ts'
import { stageSpan } from '../../../shared/histories/stages.ts'
import { describeShown, shownTitle } from '../../../shared/pictures/shown.ts'
import type { SectionOf } from '../../../shared/report/sections.ts'
import { quantityWords } from '../../../shared/report/words.ts'
import { negligible, roundOff } from '../../../shared/text/round-off.ts'
import { duringStage, lower, stageTitle, type Finder } from '../finding.ts'
import type { Member } from '../subject.ts'
import { tellingPlace } from './drawing.ts'
import { framesOf, sizeOf } from './moments.ts'
import type { Plan } from './plan.ts'

const MOST_PANELS = 8
/** Beside another panel, one whose field is this much smaller would be blank. */
const FAINT = 0.02
const BOUNDS = { least: 'Least', greatest: 'Greatest', largest: 'Peak' }

function captionOf(finder: Finder, section: SectionOf<'field'>, frames: FrameInfo[]): string {
  const { model, members, study } = finder.subject
  const { view, at = 'end' } = section
  const stage = section.stage && finder.stage(section.stage)
  const what = quantityWords(view.quantity)
  const of = study && members.length < study.detail.cases.length ? `, in ${members.length} of the cases` : ''
  if (view.envelope) {
    const over = view.envelope.over === 'stage' && duringStage(model, frames[0].stage, 'during')
    return `${BOUNDS[view.envelope.bound]} ${lower(what)} at each point${over || ' during the run'}${of}`
  }
  const ending = `at the end${duringStage(model, frames[0].stage, 'of') || ' of the run'}`
  const isWhole = members.every(({ run }) => run.status === 'done')
  if (!isWhole && (at === 'end' || at === 'stages'))
    return `${what} in the last stored results${frames.length > 1 ? ' of each stage' : duringStage(model, stage, 'of')}`
  const when = Array.isArray(at)
    ? duringStage(model, stage).trim()
    : {
        end: ending,
        stages: frames.length > 1 ? 'at the ends of the stages' : ending,
        through: frames.length > 1 ? `at ${frames.length} times${duringStage(model, stage)}` : ending,
        peak: `at the stored time when it is greatest${duringStage(model, stage)}`,
      }[at]
  return `${view.since === undefined ? what : `Change in ${lower(what)}`} ${when}`.trim() + of
}

export async function planField(finder: Finder, section: SectionOf<'field'>): Promise<Plan> {
  const { members } = finder.subject
  const { view, at, window } = section
  const { component } = view.quantity
  // A run with no stress at its start stores no excess, since all its pore pressure is one.
  const isAllExcess = members.every(({ run }) => !run.fields.includes('excess_pore_pressure'))
  const field = isAllExcess && view.quantity.field === 'excess_pore_pressure' ? 'pore_pressure' : view.quantity.field
  const most = Math.max(1, Math.floor(MOST_PANELS / members.length))
  let like: number[] | undefined
  const found = await finder.fromEach(async ({ reader, run }) => {
    if (run.frames.length < 2) refuse('', 'the run stored no frames after its start')
    if (!reader.fields.includes(field))
      refuse('', `the run has no field “${Object.hasOwn(FIELDS, field) ? FIELDS[field].label : field}”`)
    const components = componentsOf(field, reader.mesh.dimension)
    const quantity = { field, component: component || components[0] }
    if (!components.includes(quantity.component))
      refuse('', `${FIELDS[field].label} has no component “${component}” in this run`)
    const { frames, start } = framesOf(finder, reader, { ...section, view: { ...view, quantity } }, most, like)
    like ??= frames.map(({ time }) => time - start)
    const sizes: number[] = []
    for (const frame of frames) sizes.push(await sizeOf(reader, frame, { ...view, quantity }))
    const floor = Math.max(roundOff(run.model, FIELDS[field]), Array.isArray(at) ? 0 : FAINT * max(sizes)!)
    const shown = frames.filter((_, i) => sizes[i] > floor)
    if (shown.length === 0)
      refuse(
        '',
        `${view.since === undefined ? '' : 'the change in '}${lower(quantityWords(quantity))} is zero everywhere`,
      )
    if (shown.length < frames.length && Array.isArray(at))
      finder.remarks.add('A panel that is zero everywhere is left out.')
    return { quantity, frames: shown, isSlight: max(sizes)! <= negligible(run.model, FIELDS[field]) }
  })

  /** At a stage's end its name says enough. */
  function momentWords({ run }: Member, { index, time, stage }: FrameInfo): string {
    const { model } = run
    const isEnd =
      time >= stageSpan(model, stage)[1] * (1 - 1e-12) && !Array.isArray(at) && at !== 'through' && at !== 'peak'
    const isNamed =
      isEnd &&
      !view.envelope &&
      view.since === undefined &&
      (model.stages.length > 1 || model.stages[0].type === 'static')
    return isNamed ? stageTitle(model, stage) : describeShown(run, index, view)
  }
  const rows = max(found, ({ part }) => part.frames.length)!
  const cells = Array.from({ length: rows }, (_, row) =>
    found.flatMap(({ member, part }) => (part.frames[row] ? { member, frame: part.frames[row] } : [])),
  )
  const panels = cells.flat().map(({ member, frame }): Panel => {
    const parts = [
      members.length > 1 && member.label,
      (members.length === 1 || rows > 1 || at === 'peak' || member.run.status !== 'done') && momentWords(member, frame),
    ]
    return { run: member.run.id, frame: frame.index, label: finder.name(parts.filter(Boolean).join(', ')) }
  })
  const differences = (section.difference ? cells : []).flatMap(([first, ...others]) =>
    others.map(({ member, frame }): Panel => ({
      ...{ run: first.member.run.id, frame: first.frame.index, minus: { run: member.run.id, frame: frame.index } },
      label: finder.name(`${first.member.short} minus ${member.short}`),
    })),
  )
  if (section.difference && found.length < 2) finder.remarks.add('There is no second run to take a difference from.')

  const [{ member, part }] = found
  const { model } = member.run
  const slice = view.slice ?? (model.analysis === '3d' ? { axis: 'z' as const, at: tellingPlace(model) } : undefined)
  const isAcrossZ = model.analysis !== '3d' || !slice || ('axis' in slice && slice.axis === 'z')
  const legend = finder.label('legend', shownTitle({ ...view, quantity: part.quantity }))
  const [across, up] = (['x', 'y'] as const).map((role, a) => finder.label(role, isAcrossZ ? AXES[a] : '') || undefined)
  const fields = fieldFigureSchema.parse({
    ...{ ...view, quantity: part.quantity, slice, window, title: section.title },
    labels: { legend: section.labels?.legend ? legend : undefined, across, up },
    panels: [...panels, ...differences],
    columns: found.length > 1 && rows > 1 ? found.length : undefined,
    probes: section.probes ?? false,
  })
  return {
    caption: captionOf(finder, { ...section, view: fields }, part.frames),
    fields,
    isSlight: found.every(({ part }) => part.isSlight),
  }
}
