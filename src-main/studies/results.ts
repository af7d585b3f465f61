/** What a study's finished cases come to. */
import { setImmediate } from 'node:timers/promises'
import type { Column } from '../../src-solver/protocol.ts'
import { aboveNoise } from '../shared/histories/histories.ts'
import type { Store } from '../store/store.ts'
import { convergenceOf } from './convergence.ts'
import { curvesOf, measure, type Curves } from './measures.ts'
import type { Measures, StudyDetail, StudyResults } from '../shared/api/studies.ts'

/** A case's measures, with what they were found from, so that a screen that asks again reads no history twice. */
export type MeasureCache = Map<string, { columns: Column[]; measures: Record<string, Measures> }>

/** Over the whole runs, or over one stage, with time counted from its start. */
export async function studyResults(
  store: Store,
  study: StudyDetail,
  { stage, cache = new Map() }: { stage?: number; cache?: MeasureCache } = {},
): Promise<StudyResults> {
  const done = study.cases.map(({ status, run }) => (status === 'done' ? run : null))
  const standard = done[study.baseline - 1] && store.runs.get(done[study.baseline - 1]!.id)
  let baseline: Curves | undefined
  const known = new Map<string, Column>()
  const measures: StudyResults['measures'] = []
  for (const summary of done) {
    const key = [summary?.id, summary?.rows, standard?.id, standard?.rows, stage].join()
    const run = summary && !cache.has(key) && store.runs.get(summary.id)
    if (run) {
      baseline ??= standard ? curvesOf(store, standard, stage) : undefined
      cache.set(key, { columns: run.columns, measures: measure(store, run, stage, baseline) })
      await setImmediate()
    }
    for (const column of cache.get(key)?.columns ?? []) if (column.group !== 'time') known.set(column.name, column)
    measures.push(cache.get(key)?.measures ?? {})
  }

  const peakOf = ({ name }: Column): number => Math.max(...measures.map((found) => Math.abs(found[name]?.peak ?? 0)))
  const columns = aboveNoise([...known.values()], peakOf)
  const runs = study.check && study.check !== 'G' ? done.flatMap((run) => (run && store.runs.get(run.id)) ?? []) : []
  if (runs.length < done.length) return { columns, measures }
  const [curves, sizes] = [
    runs.map((run) => curvesOf(store, run, stage)),
    study.cases.map(({ values }) => values[0] as number),
  ]
  const convergence = columns
    .filter(
      ({ name, group }) => (group === 'probe' || group === 'reaction') && measures.every((found) => found[name]?.peak),
    )
    .map(({ name }) =>
      convergenceOf(
        name,
        sizes,
        curves.map((found) => found.get(name)!),
      ),
    )
  return { columns, measures, convergence }
}
