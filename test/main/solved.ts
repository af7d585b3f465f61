import { RunReader } from '../../src-main/store/readers/reader.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import { run } from '../solver/support.ts'
import { openStore } from './support.ts'

/** Runs a model file on this thread, and puts its results into a store. */
export function solved(file, store = openStore()) {
  const [model, { mesh, columns, history, frames }] = [parseModel(file), run(file)]
  const size = { points: mesh.cells.length, unknowns: 0, steps: history.time.length - 1, duration: history.time.at(-1) }
  const id = store.runs.create({ model, written: model, size, example: null, threads: 1 })
  const fields = Object.keys(frames[0].fields).filter((name) => !name.includes(':'))
  store.meshes.add(id, mesh)
  store.runs.setOutputs(id, columns, fields)
  const rows = history.time.map((_, row) => Float64Array.from(columns, ({ name }) => history[name][row]))
  store.histories.append(id, rows, columns.length)
  for (const { index, time, stage, fields: values } of frames) store.frames.add(id, { index, time, stage }, values)
  store.runs.end(id, { status: 'done' })
  store.runs.release(id)
  const reader = new RunReader(store, store.runs.get(id)!)
  return { store, reader, run: reader.run, history: new Map<string, number[]>(Object.entries(history)) }
}
