import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { parseModel } from '../../src-solver/model/parse.ts'
import type { Model, ModelFile } from '../../src-solver/model/schema.ts'
import type { Example } from '../shared/api/types.ts'
import { readModelFile } from '../formats/model-file.ts'
import { folderOf } from '../formats/resolve/folder.ts'
import { resolveFiles } from '../formats/resolve/resolve.ts'
import { EXAMPLES_FOLDER } from '../system/installation.ts'
import { designSchema } from '../shared/studies/request.ts'

const limits = z.record(z.string(), z.number().positive())

/** An entry of examples/index.json. Its model is `ID.json`, whose name is the example's title. */
const entrySchema = z.strictObject({
  id: z.string(),
  description: z.string(),
  /** A run is held against the first of these that suits it. */
  references: z
    .array(
      z.strictObject({
        file: z.string(),
        name: z.string(),
        source: z.string(),
        /** The curves carry the time-stepping error of the example's own step and integrator. */
        sameTimeStepping: z.boolean().default(false),
      }),
    )
    .default([]),
  limits: limits.default({}),
  variants: z
    .array(z.strictObject({ id: z.string(), title: z.string(), overrides: z.record(z.string(), z.unknown()), limits }))
    .default([]),
  studies: z.array(designSchema.extend({ name: z.string(), description: z.string() })).default([]),
})

export interface CatalogueEntry extends z.output<typeof entrySchema> {
  path: string
  written: ModelFile
  model: Model
}

let catalogue: CatalogueEntry[] | undefined

export function loadExamples(): CatalogueEntry[] {
  catalogue ??= z
    .array(entrySchema)
    .parse(JSON.parse(readFileSync(join(EXAMPLES_FOLDER, 'index.json'), 'utf8')))
    .map((entry) => {
      const path = join(EXAMPLES_FOLDER, `${entry.id}.json`)
      const written = resolveFiles(readModelFile(path), folderOf(path))
      return { ...entry, path, written: written as ModelFile, model: parseModel(written) }
    })
  return catalogue
}

export function describeExample(entry: CatalogueEntry): Example {
  const { id, description, model, written, references, limits, variants, studies } = entry
  const [first] = references
  const reference = first ? { name: first.name, source: first.source, limits } : null
  return { id, title: model.name, description, analysis: model.analysis, model: written, reference, variants, studies }
}
