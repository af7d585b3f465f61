import { isDeepStrictEqual } from 'node:util'
import { parseModel } from '../../src-solver/model/parse.ts'
import type { ModelFile } from '../../src-solver/model/schema.ts'
import { ModelError } from '../../src-solver/values/problems.ts'
import type { RunDetail } from '../shared/api/types.ts'
import type { Store } from '../store/store.ts'

/**
 * A run's model in its author's own units and keys. Where that no longer means what was run, as when a default has
 * changed since, it is the model as run.
 */
export function writtenModel(store: Store, { id, model }: RunDetail): ModelFile {
  const written = store.runs.written(id) as ModelFile
  const stored = (content: unknown): unknown => JSON.parse(JSON.stringify(parseModel(content)))
  try {
    return isDeepStrictEqual(stored(written), stored(model)) ? written : model
  } catch (error) {
    if (error instanceof ModelError) return model
    throw error
  }
}
