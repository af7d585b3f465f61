import { max } from 'd3-array'
import { FIELDS } from '../../../../src-solver/model/fields.ts'
import { AXES } from '../../../../src-solver/model/schema.ts'
import { refuse } from '../../../../src-solver/values/problems.ts'
import { fieldFigureSchema, type Panel } from '../../../shared/api/figure.ts'
import type { FrameInfo } from '../../../shared/api/types.ts'
import { componentsOf, titleOf } from '../../../shared/fields/quantity.ts'
import { describeTime } from '../../../shared/histories/stages.ts'
import type { SectionOf } from '../../../shared/report/sections.ts'
import { quantityWords } from '../../../shared/report/words.ts'
import { roundOff } from '../../../shared/text/round-off.ts'
import { duringStage, stageTitle, type Finder } from '../finding.ts'
import type { Member } from '../subject.ts'
import { tellingPlace } from './drawing.ts'
import { framesOf, sizeAt } from './moments.ts'
import type { Plan } from './plan.ts'

const MOST_PANELS = 8
/** Beside another stage, one whose field is this much smaller would be a blank panel. */
const FAINT = 1e-3
const BOUNDS = { least: 'Least', greatest: 'Greatest', largest: 'Peak' }

function captionOf(finder: Finder, section: SectionOf<'field'>, frames: FrameInfo[]): string {
  const { model, members, study } = finder.subject
  const { view, at = 'end' } = section
  const stage = section.stage && finder.stage(section.stage)
  const what = quantityWords(view.quantity)
  const lower = what.charAt(0).toLowerCase() + what.slice(1)
  const of = study && members.length < study.detail.cases.length ? `, in ${members.length} of the cases` : ''
  if (view.envelope) {
    const over = view.envelope.over === 'stage' && duringStage(model, frames[0].stage, 'during')
    return `${BOUNDS[view.envelope.bound]} ${lower} at each point${over || ' during the run'}${of}`
  }
  const ending = `at the end${duringStage(model, frames[0].stage, 'of') || ' of the run'}`
  const when = Array.isArray(at)
    ? duringStage(model, stage).trim()
    : {
        end: ending,
        stages: frames.length > 1 ? 'at the ends of the stages' : ending,
        through: frames.length > 1 ? `at ${frames.length} times${duringStage(model, stage)}` : ending,
        peak: `at the stored time when it is greatest${duringStage(model, stage)}`,
      }[at]
  return `${view.since === undefined ? what : `Change in ${lower}`} ${when}`.trim() + of
}

export async function planField(finder: Finder, section: SectionOf<'field'>): Promise<Plan> {
  const { members } = finder.subject
  const { view, at, window } = section
  const { field, component } = view.quantity
  const most = Math.max(1, Math.floor(MOST_PANELS / members.length))
  let like: number[] | undefined
  const found = await finder.fromEach(({ reader, run }) => {
    if (!reader.fields.includes(field))
      refuse('', `the run has no field “${Object.hasOwn(FIELDS, field) ? FIELDS[field].label : field}”`)
    const components = componentsOf(field, reader.mesh.dimension)
    const quantity = { field, component: component || components[0] }
    if (!components.includes(quantity.component))
      refuse('', `${FIELDS[field].label} has no component “${component}” in this run`)
    const { frames, start } = framesOf(finder, reader, { ...section, view: { ...view, quantity } }, most, like)
    like ??= frames.map(({ time }) => time - start)
    const looked = view.envelope
      ? run.frames.filter(({ stage }) => view.envelope!.over === 'run' || stage === frames[0].stage)
      : frames
    const floor = roundOff(run.model, FIELDS[field])
    if (view.envelope && looked.some(({ index }) => sizeAt(reader, index, quantity) > floor))
      return { quantity, frames }
    const sizes = frames.map(({ index }) => sizeAt(reader, index, quantity))
    const shown = frames.filter((_, i) => sizes[i] > Math.max(floor, at === 'stages' ? FAINT * max(sizes)! : 0))
    if (shown.length === 0) refuse('', `${quantityWords(quantity).toLowerCase()} is zero everywhere`)
    if (shown.length < frames.length && Array.isArray(at))
      finder.remarks.add('A panel that is zero everywhere is left out.')
    return { quantity, frames: shown }
  })

  function momentWords({ run: { model } }: Member, { time, stage }: FrameInfo): string {
    if (view.envelope) return ''
    const isEnd = at === undefined || at === 'end' || at === 'stages'
    if (!isEnd || (model.stages.length === 1 && model.stages[0].type !== 'static'))
      return describeTime(model, time, stage)
    const whole = describeTime(model, time, stage)
    return found.every(({ member }) => member.run.status === 'done') ? stageTitle(model, stage) : whole
  }
  const rows = max(found, ({ part }) => part.frames.length)!
  const cells = Array.from({ length: rows }, (_, row) =>
    found.flatMap(({ member, part }) => (part.frames[row] ? { member, frame: part.frames[row] } : [])),
  )
  const panels = cells.flat().map(({ member, frame }): Panel => {
    const parts = [
      members.length > 1 && member.label,
      (members.length === 1 || rows > 1 || at === 'peak') && momentWords(member, frame),
    ]
    return { run: member.run.id, frame: frame.index, label: finder.name(parts.filter(Boolean).join(', ')) }
  })
  const differences = (section.difference ? cells : []).flatMap(([first, ...others]) =>
    others.map(({ member, frame }): Panel => ({
      ...{ run: first.member.run.id, frame: first.frame.index, minus: { run: member.run.id, frame: frame.index } },
      label: finder.name(`${first.member.label} minus ${member.label}`),
    })),
  )
  if (section.difference && found.length < 2) finder.remarks.add('There is no second run to take a difference from.')

  const [{ member, part }] = found
  const { model } = member.run
  const slice = view.slice ?? (model.analysis === '3d' ? { axis: 'z' as const, at: tellingPlace(model) } : undefined)
  const isAcrossZ = model.analysis !== '3d' || !slice || ('axis' in slice && slice.axis === 'z')
  const legend = finder.label('legend', titleOf(part.quantity))
  const [across, up] = (['x', 'y'] as const).map((role, a) => finder.label(role, isAcrossZ ? AXES[a] : '') || undefined)
  const fields = fieldFigureSchema.parse({
    ...{ ...view, quantity: part.quantity, slice, window, title: section.title },
    labels: { legend: section.labels?.legend ? legend : undefined, across, up },
    panels: [...panels, ...differences],
    columns: found.length > 1 && rows > 1 ? found.length : undefined,
    probes: section.probes ?? false,
  })
  return { caption: captionOf(finder, { ...section, view: fields }, part.frames), fields }
}
