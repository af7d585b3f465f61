import type { ModelFile } from '../../src-solver/model/schema.ts'
import { api, json } from '../api/client.ts'

/** A run's model as it was written, with its author's units. */
export async function writtenModel(id: string): Promise<ModelFile> {
  return (await json(api.runs[':id'].written.$get({ param: { id } }))) as ModelFile
}
