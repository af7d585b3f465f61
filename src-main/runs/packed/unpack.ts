/** Reads a run file into a workspace. The file may come from anyone, so nothing in it is taken on trust. */
import { createReadStream } from 'node:fs'
import { setImmediate } from 'node:timers/promises'
import { widthOf } from '../../../src-solver/model/fields.ts'
import { parseModel, parseWith } from '../../../src-solver/model/parse.ts'
import { formatProblem, ModelError, refuse } from '../../../src-solver/values/problems.ts'
import { dimensionOf, type Model } from '../../../src-solver/model/schema.ts'
import { reasonOf } from '../../system/errors.ts'
import { matchExample } from '../../examples/match.ts'
import { parseJson } from '../../formats/json.ts'
import { fromBlob } from '../../store/blobs.ts'
import type { Store } from '../../store/store.ts'
import { firstNonFinite } from '../finite.ts'
import { defaultThreads } from '../threads.ts'
import { manifestSchema, MAX_CELLS, MAX_MANIFEST_BYTES, type Manifest } from './manifest.ts'
import { cellCount, readMesh } from './mesh.ts'
import { RecordReader } from './records.ts'

const MAX_PAGE_BYTES = 2 ** 28
/** A checkpoint is a part of the solver's memory. */
const MAX_CHECKPOINT_BYTES = 2 ** 32

function findContradiction(manifest: Manifest, model: Model): string | undefined {
  const { mesh, rows, frames, columns, fields, checkpoints } = manifest
  const dimension = dimensionOf(model)
  if (!mesh && rows + frames.length > 0) return 'it has results but no lattice'
  if (mesh && [mesh.dimension, mesh.origin.length, mesh.counts.length].some((length) => length !== dimension)) {
    return "its lattice does not have its model's axes"
  }
  if (mesh && cellCount(mesh.counts) > MAX_CELLS) return `its lattice is beyond the limit of ${MAX_CELLS} cells`
  if (mesh && columns[0]?.name !== 'time') return 'its history does not start with the time'
  if (new Set(fields).size < fields.length) return 'it names a field twice'
  if (frames.some(({ index, stage }, i) => index !== i || !model.stages[stage])) return 'its frames are out of order'
  for (const { stage, sizes, ...before } of checkpoints) {
    const bytes = Object.values(sizes).reduce((sum, size) => sum + size, 0)
    if (!model.stages[stage] || before.rows > rows || before.frames > frames.length || bytes > MAX_CHECKPOINT_BYTES) {
      return 'a checkpoint does not fit its run'
    }
  }
  return undefined
}

async function readManifest(reader: RecordReader): Promise<[Manifest, Model]> {
  await reader.open()
  const text = (await reader.next('its description', 2, MAX_MANIFEST_BYTES)).toString()
  try {
    const manifest = parseWith(manifestSchema, parseJson(text, 'its description'))
    for (const { scalars } of manifest.checkpoints) parseJson(scalars, 'a checkpoint')
    return [manifest, parseModel(manifest.model)]
  } catch (error) {
    if (!(error instanceof ModelError)) throw error
    reader.damaged(formatProblem(error.problems[0]))
  }
}

async function readResults(reader: RecordReader, store: Store, id: string, manifest: Manifest): Promise<void> {
  const { mesh, size, columns, fields, rows, frames } = manifest
  const rowBytes = 8 * columns.length
  for (let left = rows * rowBytes; left > 0;) {
    const bytes = await reader.next('its history', rowBytes, Math.min(left, MAX_PAGE_BYTES))
    if (bytes.length % rowBytes !== 0) reader.damaged('its history has a part of a row')
    const values = new Float64Array(fromBlob(bytes))
    if (firstNonFinite(values) >= 0) reader.damaged('its history has a value that is not a number')
    store.histories.append(id, [values], columns.length)
    left -= bytes.length
    await setImmediate()
  }
  for (const frame of frames) {
    const arrays: Record<string, Float32Array> = {}
    for (const name of [...fields, ...frame.envelopes]) {
      const what = `${name} in frame ${frame.index}`
      const width = widthOf(name, mesh!.dimension)
      arrays[name] = new Float32Array(fromBlob(await reader.next(what, 4 * width * size.points)))
      if (firstNonFinite(arrays[name]) >= 0) reader.damaged(`${what} has a value that is not a number`)
    }
    store.frames.add(id, frame, arrays)
    await setImmediate()
  }
}

async function readCheckpoints(reader: RecordReader, store: Store, id: string, manifest: Manifest): Promise<void> {
  for (const { sizes, seconds, ...head } of manifest.checkpoints) {
    const arrays = new Map<string, Uint8Array>()
    for (const [name, size] of Object.entries(sizes)) arrays.set(name, await reader.next('a checkpoint', size))
    await store.checkpoints.add(id, { ...head, arrays: Object.fromEntries(arrays) }, seconds)
  }
}

/** Gives the run's id here, which is the file's own unless that is taken. The run shows whole, or not at all. */
export async function unpackRun(store: Store, chunks: AsyncIterable<Uint8Array>, source: string): Promise<string> {
  const reader = new RecordReader(chunks, source)
  const [manifest, model] = await readManifest(reader)
  const contradiction = findContradiction(manifest, model)
  if (contradiction) reader.damaged(contradiction)
  const run = { ...manifest, model, example: matchExample(model)?.id ?? null, threads: defaultThreads() }
  const imported = await store.buildRun(run, async (id) => {
    if (manifest.mesh) {
      store.meshes.add(id, await readMesh(reader, manifest.mesh, manifest.size.points, model))
      store.runs.setOutputs(id, manifest.columns, manifest.fields)
    }
    await readResults(reader, store, id, manifest)
    await readCheckpoints(reader, store, id, manifest)
    await reader.finish()
    store.runs.edit(id, manifest)
    store.runs.setProgress(id, { ...manifest, secondsLeft: null })
    store.runs.end(id, manifest)
  })
  store.runs.release(imported)
  return imported
}

async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path, { highWaterMark: 2 ** 20 })
  } catch (error) {
    refuse('', `${path} cannot be read: ${reasonOf(error)}`)
  }
}

export async function unpackFile(store: Store, path: string): Promise<string> {
  const chunks = chunksOf(path)
  try {
    return await unpackRun(store, chunks, path)
  } finally {
    await chunks.return(undefined)
  }
}
