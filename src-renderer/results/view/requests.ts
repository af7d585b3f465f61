import { CUT_ARRAYS, cutFromBytes } from '../../../src-main/shared/api/cut-arrays.ts'
import { MAY_MISS_PEAKS, type Since } from '../../../src-main/shared/api/figure.ts'
import type { Range } from '../../../src-main/shared/fields/colours.ts'
import { union } from '../../../src-main/shared/fields/ranges.ts'
import type { Values } from '../../../src-main/shared/pictures/picture.ts'
import type { Shown } from '../../../src-main/shared/pictures/shown.ts'
import type { CutCells, Mesh } from '../../../src-solver/protocol.ts'
import { api, bytes, json } from '../../api/client.ts'

const run = api.runs[':id']

export interface FrameOfRun {
  run: string
  frame: number
}

async function fetchCut(id: string): Promise<CutCells> {
  const arrays = await Promise.all(
    CUT_ARRAYS.map((array) => bytes(run.mesh.cut[':array'].$get({ param: { id, array } }))),
  )
  return cutFromBytes((name) => arrays[CUT_ARRAYS.indexOf(name)])
}

export async function fetchMesh(id: string): Promise<Mesh> {
  const param = { id }
  const [{ cutCells, ...layout }, cells, materials] = await Promise.all([
    json(run.mesh.$get({ param })),
    bytes(run.mesh.cells.$get({ param })),
    bytes(run.mesh.materials.$get({ param })),
  ])
  const mesh = { ...layout, cells: new Int32Array(cells), materials: new Uint16Array(materials) }
  return cutCells ? { ...mesh, cut: await fetchCut(id) } : mesh
}

/** A whole field, or its change. */
export async function fetchField({ run: id, frame }: FrameOfRun, field: string, since?: Since): Promise<Float32Array> {
  const answer =
    since === undefined
      ? run.frames[':index'][':field'].$get({ param: { id, index: String(frame), field } })
      : run.change.$post({ param: { id }, json: { field, frame, since } })
  return new Float32Array(await bytes(answer))
}

/** The values that colour a picture, or their difference from another run's. */
export async function fetchShown({ run: id, frame }: FrameOfRun, shown: Shown, minus?: FrameOfRun): Promise<Values> {
  const answer = await run.shown.$post({ param: { id }, json: { ...shown, frame, minus } })
  return { values: new Float32Array(await answer.arrayBuffer()), mayMissPeaks: answer.headers.has(MAY_MISS_PEAKS) }
}

/** The extremes over all the frames that the runs have stored. */
export async function fetchRange(ids: string[], shown: Shown): Promise<Range> {
  const answers = await Promise.all(ids.map((id) => json(run.shown.range.$post({ param: { id }, json: shown }))))
  return answers.map(({ range }) => range).reduce(union)
}

/** Appends a run's newer rows to its `columns`, until they hold `rows`. */
export async function extendHistory(id: string, columns: number[][], rows: number): Promise<void> {
  while (columns[0].length < rows) {
    const query = { from: String(columns[0].length) }
    const page = new Float64Array(await bytes(run.history.bytes.$get({ param: { id }, query })))
    if (page.length === 0) return
    page.forEach((value, i) => columns[i % columns.length].push(value))
  }
}
