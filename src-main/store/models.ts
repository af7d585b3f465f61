import { modelSchema, type Model } from '../../src-solver/model/schema.ts'

const MOST_KEPT = 8
/** By their text, since a run is read several times a second and its model may hold a whole mesh. */
const parsed = new Map<string, Model>()

function withDefaults(content: Record<string, unknown>): Model {
  const sections = Object.entries(modelSchema.shape).flatMap(([key, schema]) => {
    const { data } = schema.safeParse(content[key])
    return data === undefined ? [] : [[key, data]]
  })
  return { ...content, ...Object.fromEntries(sections) } as Model
}

/**
 * A stored model, with the defaults of any keys that were added since. A section that this release would refuse is given
 * as it was stored, so that the results stay in reach.
 */
export function readStoredModel(text: string): Model {
  let model = parsed.get(text)
  if (!model) {
    const content = JSON.parse(text) as Record<string, unknown>
    model = modelSchema.safeParse(content).data ?? withDefaults(content)
    if (parsed.size === MOST_KEPT) parsed.delete(parsed.keys().next().value!)
    parsed.set(text, model)
  }
  return model
}
