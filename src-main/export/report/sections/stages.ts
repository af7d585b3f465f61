import type { Condition, Model, Stage } from '../../../../src-solver/model/schema.ts'
import { amountsOf, conditionWords } from '../../../shared/summaries/load-words.ts'
import { STAGE_TYPES } from '../../../shared/summaries/model-words.ts'
import { formatQuantity } from '../../../shared/text/units.ts'
import { paragraph, type Block } from '../document.ts'
import { ofFirst, stageTitle, type Finder } from '../finding.ts'
import { regionName } from './ground.ts'

function kindOf(condition: Condition): 'water' | 'load' | 'support' {
  if (['drained', 'water', 'flux'].includes(condition.type)) return 'water'
  return amountsOf(condition).length > 0 || ['pressure', 'traction'].includes(condition.type) ? 'load' : 'support'
}

/** A line for each thing that is applied, with the boundaries that have it. */
function conditionLines(model: Model, stage: Stage, kind: ReturnType<typeof kindOf>): string[] {
  const applied = stage.conditions.filter((condition) => kindOf(condition) === kind)
  return Array.from(
    Map.groupBy(applied, (condition) => conditionWords(model, stage, condition)),
    ([words, alike]) => `${alike.map(({ on }) => on).join(', ')}: ${words}`,
  )
}

export function stageBlocks({ subject }: Finder): Block[] {
  const { model } = subject
  const names = (regions: Stage['place']): string => regions.map((region) => regionName(model, region)).join(', ')
  const rows = model.stages.map((stage, i) => {
    const works = [
      stage.place.length > 0 && `Placed: ${names(stage.place)}`,
      stage.dig.length > 0 && `Dug out: ${names(stage.dig)}`,
      i === 0 && model.gravity && model.initial.procedure === 'gravity-loading' && 'Own weight',
      ...conditionLines(model, stage, 'load'),
      stage.resetDisplacements && 'Displacements reset to zero',
    ]
    return [
      `${i + 1}.\u00a0${stageTitle(model, i)}`,
      STAGE_TYPES[stage.type],
      stage.type === 'static' ? '' : formatQuantity(stage.duration, 's').replace(' ', '\u00a0'),
      works.filter(Boolean).join('\n'),
      ...(['support', 'water'] as const).map((kind) => conditionLines(model, stage, kind).join('\n')),
    ].map((cell) => cell || '–')
  })
  const header = ['Stage', 'Analysis', 'Duration', 'Works and loads', 'Supports', 'Drainage']
  const used = header.map((_, column) => rows.some((row) => row[column] !== '–'))
  const kept = (row: string[]): string[] => row.filter((_, column) => used[column])
  const notes = [
    model.stages.some(({ conditions }) => conditions.some((one) => 'curve' in one && one.curve)) &&
      'A load that follows a curve is given by its greatest value.',
    'A surface that is not named is free to move, and lets no water through.',
    model.gravity && model.waterTable !== undefined && 'The soil drains at the water table.',
  ]
  return [
    { kind: 'table', caption: `Stages${ofFirst(subject)}`, header: kept(header), rows: rows.map(kept) },
    paragraph(notes.filter(Boolean).join(' '), 'note'),
  ]
}
