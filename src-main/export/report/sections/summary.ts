/** What was analysed, and what came of it, for a reader who reads no further. */
import { soilBounds } from '../../../../src-solver/model/bounds.ts'
import { shakingOf } from '../../../../src-solver/model/shaking.ts'
import type { Model, Stage } from '../../../../src-solver/model/schema.ts'
import { SECTION_TITLES } from '../../../shared/report/sections.ts'
import { extents } from '../../../shared/sketch/bounds.ts'
import { peakWords } from '../../../shared/summaries/load-words.ts'
import { formatLength, formatQuantity } from '../../../shared/text/units.ts'
import { paragraph, type Block } from '../document.ts'
import { findingsOf } from '../figures/ground.ts'
import { duringStage, Finder, ifFound, listed, lower, ofFirst } from '../finding.ts'
import { tellingStages, type Subject } from '../subject.ts'
import { caveatsOf } from './coverage.ts'
import { extremesOf } from './extremes.ts'
import { sideBySide } from './method.ts'
import { textBlocks } from './remarks.ts'
import { soilsInUse } from './soils.ts'

const BASIS = 'These are the greatest values over all steps, at the probes or as the mean of a cell of the lattice.'
const SIGNS =
  'Places are in metres, and y points up. In all that follows stress and strain are positive in tension, but pore pressure and p′ in compression.'

function stageWords(model: Model, stage: Stage): string {
  const span = formatQuantity(stage.duration, 's')
  const shaking = shakingOf(model, stage)
  if (shaking) return `${span} of shaking from below (${peakWords(model, stage, shaking)})`
  return {
    static: 'the drained, static state',
    consolidation: `${span} of consolidation`,
    dynamic: `${span} of motion`,
  }[stage.type]
}

function scopeOf(subject: Subject): string {
  const { model, members, study } = subject
  const [wide, high, deep] = extents(soilBounds(model)).map(formatLength)
  const soils = soilsInUse(model).map(({ name }) => name)
  const size = deep ? `${wide} by ${deep} in plan and ${high} high` : `${wide} wide and ${high} high, in plane strain`
  const course =
    model.stages.length > 1
      ? `${model.stages.length} stages: ${listed(model.stages.map(({ name }, i) => name || `Stage ${i + 1}`))}`
      : stageWords(model, model.stages[0])
  const varied =
    study &&
    listed(
      study.detail.parameters.map(({ title }) => `the ${lower(title)}`),
      false,
    )
  return [
    study && `This study of ${study.detail.cases.length} cases varies ${varied}.`,
    !study && members.length > 1 && `This report compares ${members.length} runs.`,
    `The model${ofFirst(subject)} is ${size}.`,
    `It has ${soils.length > 1 ? `${soils.length} soils: ` : 'one soil, '}${listed(soils)}.`,
    `The analysis covers ${course}.`,
  ]
    .filter(Boolean)
    .join(' ')
}

/** The figures of site response or of consolidation in a stage. */
async function groundBlocks(
  finder: Finder,
  type: 'site' | 'consolidation',
  { name, type: kind }: Stage,
): Promise<Block[]> {
  const found = await ifFound(() =>
    new Finder(finder.subject).fromEach((member) => findingsOf(finder, member, { type, stage: { name, type: kind } })),
  )
  if (!found?.some(({ part }) => part.figures.length > 0)) return []
  const rows = found.map(({ member, part }) => ({
    member,
    part: part.figures.map(([label, value]) => ({ label, value })),
  }))
  const caption = `${SECTION_TITLES[type]}${duringStage(found[0].member.run.model, found[0].part.stage)}`
  const notes = found.length > 1 ? [] : found[0].part.notes
  return [sideBySide(rows, caption, 'Result'), ...(notes.length > 0 ? [paragraph(notes.join(' '), 'note')] : [])]
}

export async function summaryBlocks(finder: Finder): Promise<Block[]> {
  const { members, model, study } = finder.subject
  const scope = [
    paragraph(scopeOf(finder.subject)),
    ...(members.length > 1 && !study ? members.map(({ label }) => paragraph(label, 'item')) : []),
    ...(study ? [] : members.flatMap(({ run }) => textBlocks(run.notes))),
  ]
  const found = await ifFound(() => finder.fromEach(extremesOf))
  if (!found) return [...scope, paragraph('There are no results yet: the run has not finished a step.')]
  const caveats = [...new Set((await Promise.all(found.map(({ member }) => caveatsOf(member)))).flat())]
  if (found.every(({ part }) => part.length === 0)) {
    const words = caveats.length > 0 ? ['The results show no movement.', ...caveats] : ['The ground stays at rest.']
    return [...scope, paragraph(words.join(' '))]
  }
  const some = study && members.length < study.detail.cases.length ? ` of ${members.length} of the cases` : ''
  const after: Block[] = [paragraph([BASIS, ...caveats, SIGNS].join(' '), 'note')]
  for (const stage of tellingStages(finder.subject)) {
    if (stage.type === 'consolidation' || shakingOf(model, stage))
      after.push(...(await groundBlocks(finder, stage.type === 'dynamic' ? 'site' : 'consolidation', stage)))
  }
  if (found.length > 1) return [...scope, sideBySide(found, `Key results${some}`, 'Result'), ...after]
  const columns = model.stages.length > 1 ? 4 : 3
  const rows = found[0].part.map(({ label, value, where, stage }) => [label, value, where, stage].slice(0, columns))
  const header = ['Result', 'Value', 'Where', 'Stage'].slice(0, columns)
  return [...scope, { kind: 'table', caption: 'Key results', header, rows }, ...after]
}
