import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Model } from '../../src-solver/model/schema.ts'
import type { RunDetail, RunReference } from '../shared/api/types.ts'
import { readHistoryCsv, type History } from '../formats/history-csv.ts'
import { EXAMPLES_FOLDER } from '../system/installation.ts'
import type { Store } from '../store/store.ts'
import { matchExample, matchLimits, matchReference } from './match.ts'
import { countReached, relativeError } from '../shared/charts/relative-error.ts'

/** Holds a model's history against its example's reference. `read` gives the named columns of that history. */
export function compareHistory(model: Model, read: (columns: string[]) => History): RunReference | null {
  const example = matchExample(model)
  const reference = example && matchReference(example, model)
  if (!reference) return null
  const { time, ...expected } = readHistoryCsv(join(EXAMPLES_FOLDER, reference.file))
  // A probe that was moved or removed has no reference.
  const columns = Object.keys(expected).filter((column) => {
    const probe = column.slice(0, column.lastIndexOf('.'))
    return isDeepStrictEqual(model.probes[probe], example.model.probes[probe])
  })
  if (columns.length === 0) return null

  const history = read(['time', ...columns])
  const limits = matchLimits(example, model)
  const curves = columns.map((column) => {
    const values = expected[column]
    const error = history[column]
      ? relativeError({ time: history.time, values: history[column] }, { time, values })
      : null
    return { column, values, error, limit: limits[column] ?? null }
  })
  const complete = countReached(history.time ?? [], time) === time.length
  return { example: example.id, name: reference.name, source: reference.source, time, curves, complete }
}

export function compareRun(store: Store, run: RunDetail): RunReference | null {
  // A reference starts at time 0, and this run's history does not.
  if (run.origin) return null
  return compareHistory(run.model, (names) => {
    const wanted = run.columns.flatMap(({ name }, at) => (names.includes(name) ? { name, at } : []))
    const history: History = Object.fromEntries(wanted.map(({ name }) => [name, []]))
    for (const page of store.histories.pages(run)) {
      for (const row of page) for (const { name, at } of wanted) history[name].push(row[at])
    }
    return history
  })
}
