import type { RunDetail, RunReference, RunSummary } from '../../../src-main/shared/api/types.ts'
import type { History } from '../../../src-main/shared/histories/histories.ts'
import type { Mesh } from '../../../src-solver/protocol.ts'
import { api, json } from '../../api/client.ts'
import { useLatest, type Latest } from '../../api/useLatest.ts'
import { extendHistory, fetchMesh } from './requests.ts'

export interface RunData {
  detail: RunDetail
  /** Undefined until the solver has stored a frame. */
  mesh?: Mesh
  history: History
  reference: RunReference | null
}

export interface ShownRun extends RunData {
  mesh: Mesh
  /** What tells it from the other runs on the screen. */
  label: string
}

/** The pause between refreshes of a live run, which leaves the processor to the solver. */
const REST_MS = 300

/** Everything about one run but its fields, kept up with the run as it goes on. */
export function useRunData(id: string, summary: () => RunSummary | undefined): Latest<RunData> {
  const param = { id }
  let mesh: Mesh | undefined
  let columns: number[][] | undefined
  let earlier: string | null | undefined

  async function load(): Promise<RunData> {
    const detail: RunDetail = await json(api.runs[':id'].$get({ param }))
    // A run that is computed again from its start keeps neither its mesh nor its rows.
    if (detail.restart?.earlier !== earlier) [mesh, columns, earlier] = [undefined, undefined, detail.restart?.earlier]
    if (detail.frames.length === 0) return { detail, history: new Map(), reference: null }
    mesh ??= await fetchMesh(id)
    const values = (columns ??= detail.columns.map(() => []))
    // A run that resumes goes back to its checkpoint.
    for (const column of values) column.splice(detail.rows)
    await extendHistory(id, values, detail.rows)
    const reference = await json(api.runs[':id'].reference.$get({ param }))
    return { detail, mesh, history: new Map(detail.columns.map(({ name }, c) => [name, values[c]])), reference }
  }

  function state(): string | undefined {
    const run = summary()
    return run && JSON.stringify([run.status, run.rows, run.frameCount, run.name])
  }

  return useLatest(state, load, REST_MS)
}
