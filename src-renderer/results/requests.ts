import { componentNames, FIELDS } from '../../src-solver/model/fields.ts'
import type { Mesh } from '../../src-solver/protocol.ts'
import { api, bytes, json } from '../api/client.ts'
import { pickComponent, type Quantity } from './quantity.ts'

const run = api.runs[':id']

export async function fetchMesh(id: string): Promise<Mesh> {
  const param = { id }
  const [layout, cells, materials] = await Promise.all([
    json(run.mesh.$get({ param })),
    bytes(run.mesh.cells.$get({ param })),
    bytes(run.mesh.materials.$get({ param })),
  ])
  return { ...layout, cells: new Int32Array(cells), materials: new Uint16Array(materials) }
}

/** One value a point. */
export async function fetchValues(
  id: string,
  frame: number,
  quantity: Quantity,
  dimension: number,
): Promise<Float32Array> {
  const { field, component } = quantity
  const stored = await bytes(run.frames[':index'][':field'].$get({ param: { id, index: String(frame), field } }))
  return pickComponent(new Float32Array(stored), componentNames(FIELDS[field].rank, dimension), component)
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
