import { modelSchema, type Model } from '../../src-solver/model/schema.ts'

const MOST_KEPT = 8
/** By their text, since a run is read several times a second and its model may hold a whole mesh. */
const parsed = new Map<string, Model>()

/**
 * A stored model, with the defaults of any keys that were added since. One that this release would refuse is given
 * as it was stored, so that its results stay in reach.
 */
export function readStoredModel(text: string): Model {
  let model = parsed.get(text)
  if (!model) {
    const content = JSON.parse(text) as Model
    model = modelSchema.safeParse(content).data ?? content
    if (parsed.size === MOST_KEPT) parsed.delete(parsed.keys().next().value!)
    parsed.set(text, model)
  }
  return model
}
