import { colourOf } from '../../../src-main/shared/sketch/colours.ts'
import { STAGE_TYPES } from '../../../src-main/shared/summaries/model-words.ts'
import { isNamed, type Draft, type Item, type Listed, type Named } from '../draft/draft.ts'
import { CONDITION_NAMES, CURVE_NAMES, labelOf, namesIn } from '../draft/names.ts'

export interface Leaf {
  item: Item
  label: string
  /** A few words on what it is. */
  detail?: string
  /** Null for a void. */
  colour?: string | null
}

function describe(draft: Draft, item: Item, stage: number): Pick<Leaf, 'detail' | 'colour'> {
  if (!isNamed(item)) {
    if (item[0] === 'stages') return { detail: STAGE_TYPES[draft.stages[item[1]].type].split(',')[0].toLowerCase() }
    const { material, layer } = draft.regions[item[1]]
    return {
      detail: layer ? 'layer' : (material ?? 'void'),
      colour: material === null ? null : colourOf(draft.materials, material),
    }
  }
  const [collection, name] = item
  if (collection === 'materials') return { colour: colourOf(draft.materials, name) }
  if (collection === 'curves') return { detail: CURVE_NAMES[draft.curves![name].type].toLowerCase() }
  if (collection === 'probes') return {}
  const applied = (draft.stages[stage].conditions ?? []).filter(({ on }) => on === name)
  return { detail: applied.map(({ type }) => CONDITION_NAMES[type].toLowerCase()).join(', ') || 'free' }
}

/** The rows of one branch of the tree. Boundaries are described as they are in `stage`. */
export function leavesOf(draft: Draft, collection: Named | Listed, stage: number): Leaf[] {
  const entries = draft[collection]
  const keys = Array.isArray(entries) ? [...entries.keys()] : namesIn(draft, collection)
  return keys.map((key) => {
    const item = [collection, key] as Item
    return { item, label: labelOf(draft, item), ...describe(draft, item, stage) }
  })
}
