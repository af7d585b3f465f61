/** The charts and key figures of `--consolidation`, `--site-response` and `--force`. */
import { ModelError, refuse } from '../../../src-solver/values/problems.ts'
import { suggest } from '../../../src-solver/values/suggest.ts'
import { parseWith } from '../../../src-solver/model/parse.ts'
import type { RunDetail } from '../../shared/api/types.ts'
import {
  comparedCharts,
  consolidationRequestSchema,
  siteRequestSchema,
  type Findings,
} from '../../shared/findings/findings.ts'
import { forceFindings } from '../../shared/findings/forces.ts'
import { isBlank } from '../../shared/histories/histories.ts'
import { historyAxis } from '../../shared/histories/time-axis.ts'
import { plainText } from '../../shared/text/names.ts'
import { consolidationOf } from '../../store/readers/consolidation.ts'
import { forcesAcross } from '../../store/readers/forces.ts'
import { RunReader } from '../../store/readers/reader.ts'
import { siteResponseOf } from '../../store/readers/site-response.ts'
import type { Store } from '../../store/store.ts'
import { say } from '../output/terminal.ts'
import type { NamedChart } from './charts.ts'
import { readValue, type ExportOptions } from './options.ts'

/** The option that sets each key of a request. */
const FLAGS: Record<string, string> = {
  stage: '--stage',
  probe: '--at',
  vertical: '--vertical',
  times: '--times',
  axis: '--along',
  damping: '--damping',
}

function readStage({ id, model }: RunDetail, text?: string): number | undefined {
  if (text === undefined) return undefined
  const names = model.stages.map(({ name }) => name)
  const stage = names.includes(text) ? names.indexOf(text) : Number(text) - 1
  return model.stages[stage] ? stage : refuse('--stage', `run ${id} has no stage "${text}"; ${suggest(text, names)}`)
}

type Finder = (reader: RunReader, stage?: number) => Promise<Findings>

function findersOf(store: Store, runs: RunDetail[], options: ExportOptions): [name: string, find: Finder][] {
  const { at: probe, vertical, along: axis, force } = options
  const times = options.times?.split(',').map((time) => readValue('--times', time, 's'))
  const damping = options.damping === undefined ? undefined : readValue('--damping', options.damping, '')
  const finders: Record<string, Finder | undefined | false> = {
    consolidation:
      options.consolidation &&
      (async (reader, stage) =>
        consolidationOf(store, reader, parseWith(consolidationRequestSchema, { stage, probe, vertical, times }))),
    site:
      options.siteResponse &&
      (async (reader, stage) =>
        siteResponseOf(store, reader, parseWith(siteRequestSchema, { stage, probe, vertical, axis, damping }))),
    line:
      force &&
      (async (reader, stage) => {
        const frame = reader.run.frames.findLast((stored) => stored.stage <= (stage ?? Infinity))!.index
        const found = forceFindings(reader.run, await forcesAcross(reader, { from: force[0], to: force[1] }), {
          frame,
          stage,
        })
        const { chart: timed } = historyAxis(
          runs.map(({ model }) => model),
          stage,
        )
        return { ...found, charts: found.charts.map((card) => ({ ...card, chart: timed(card.chart) })) }
      }),
  }
  return Object.entries(finders).flatMap(([name, find]) => (find ? [[name, find]] : []))
}

function byFlag(error: unknown): never {
  if (!(error instanceof ModelError)) throw error
  throw new ModelError(
    error.problems.map(({ path, message }) => ({ path: FLAGS[path.split('.')[0]] ?? path, message })),
  )
}

/** It prints each run's key figures. A chart of nothing but zeros is named, and not written. */
export async function findingCharts(store: Store, runs: RunDetail[], options: ExportOptions): Promise<NamedChart[]> {
  const charts: NamedChart[] = []
  for (const [name, find] of findersOf(store, runs, options)) {
    const found: Findings[] = []
    for (const run of runs)
      found.push(await find(new RunReader(store, run), readStage(run, options.stage)).catch(byFlag))
    found.forEach(({ figures, notes }, i) => {
      const lines = [...figures.map((figure) => figure.join(': ')), ...notes]
      say([runs[i].name, ...lines].map(plainText).join('\n  '))
    })
    const cards = comparedCharts(
      found.map((ofRun) => ofRun.charts),
      runs.map((run) => run.name),
    )
    for (const { id, chart } of cards) {
      if (isBlank(chart)) say(`Zero throughout: ${id.toLowerCase()}`)
      else charts.push({ name: `${name} ${id.toLowerCase()}`, chart })
    }
  }
  return charts
}
