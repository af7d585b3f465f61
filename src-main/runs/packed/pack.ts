import { isEnvelope } from '../../../src-solver/model/fields.ts'
import { refuse } from '../../../src-solver/values/problems.ts'
import type { RunDetail } from '../../shared/api/types.ts'
import { fileStem, type OutputFile } from '../../system/files.ts'
import type { Store } from '../../store/store.ts'
import { requireRun } from '../create.ts'
import type { Manifest } from './manifest.ts'
import { describeMesh, meshRecords } from './mesh.ts'
import { opening, record, RUN_FILE_ENDING } from './records.ts'

function packedStatus({ id, status }: RunDetail): Manifest['status'] {
  if (status === 'running') refuse('', `Run ${id} is running; pause it first, or wait for its end.`)
  return status === 'queued' ? 'paused' : status
}

async function* pieces(store: Store, run: RunDetail): AsyncGenerator<Uint8Array> {
  const status = packedStatus(run)
  const { id, name, notes, version, createdAt, message, origin, size, step, seconds, statistics } = run
  const { model, columns, fields, rows, restart, scheme } = run
  const frames = run.frames.map((frame) => ({
    ...frame,
    envelopes: store.frames.names(id, frame.index).filter(isEnvelope),
  }))
  const mesh = store.meshes.get(id)
  const checkpoints = store.checkpoints.list(id)
  const manifest: Manifest = {
    ...{ id, name, notes, version, createdAt, status, message, origin, size, step, seconds, statistics },
    ...{
      model,
      written: store.runs.written(id) as Manifest['written'],
      columns,
      fields,
      rows,
      frames,
      restart,
      scheme,
    },
    mesh: mesh ? describeMesh(mesh) : null,
    checkpoints: checkpoints.map((stored) => ({ ...stored, number: undefined })),
  }
  yield opening()
  yield* record(Buffer.from(JSON.stringify(manifest)))
  if (mesh) yield* meshRecords(mesh)
  for (let from = 0; from < rows;) {
    const page = store.histories.page(id, from, rows)
    if (page.length === 0) throw new Error(`Run ${id} was deleted or resumed while it was being exported.`)
    from += page.length / columns.length
    yield* record(page)
  }
  for (const { index, envelopes } of frames) {
    for (const field of [...fields, ...envelopes]) yield* record(store.frames.field(id, index, field))
  }
  for (const stored of checkpoints) {
    for (const array of Object.values((await store.checkpoints.read(stored)).arrays)) yield* record(array)
  }
}

/** A run as one file: its model, results and checkpoints. */
export function packRun(store: Store, run: RunDetail): OutputFile {
  packedStatus(run)
  // A download may start later, by when the run can have changed.
  return { name: `${fileStem(run.name)}.${RUN_FILE_ENDING}`, content: () => pieces(store, requireRun(store, run.id)) }
}
