/** What is worked out from a run for one question, such as how its site responds. */
import { z } from 'zod'
import { AXES } from '../../../src-solver/model/schema.ts'
import { placeSchema, quantitySchema } from '../api/figure.ts'
import type { Chart, Series } from '../charts/chart.ts'
import type { ReadyChart } from '../histories/histories.ts'

export interface Findings {
  charts: ReadyChart[]
  figures: [label: string, value: string][]
  /** What the reader must know, and what the run lacks, in sentences. */
  notes: string[]
  /** The place in plan of the charts against depth. */
  vertical?: number[]
}

export const onlyNote = (note: string): Findings => ({ charts: [], figures: [], notes: [note] })

export const MOST_TIMES = 16

export const lineSchema = z.strictObject({ from: placeSchema, to: placeSchema })
/** Counted from 0; by default the last that suits the question. */
const stage = z.int().min(0).optional()
/** Counted from the start of `stage`, or else of the run. Each takes its nearest frame. */
const times = z.array(z.number().min(0)).min(1).max(MOST_TIMES).optional()
/** The x of a vertical, and in 3D its z. */
const vertical = z.array(z.number()).min(1).max(2).optional()
const probe = z.string().optional()

export const isochronesRequestSchema = z.strictObject({ quantity: quantitySchema, line: lineSchema, stage, times })
export const consolidationRequestSchema = z.strictObject({ stage, probe, vertical, times })
export const siteRequestSchema = z.strictObject({
  stage,
  probe,
  vertical,
  /** By default the one along which the input is strongest. */
  axis: z.enum(AXES).optional(),
  damping: z.number().min(0).lt(1).optional(),
})

export type Line = z.output<typeof lineSchema>
export type IsochronesRequest = z.output<typeof isochronesRequestSchema>
export type ConsolidationRequest = z.output<typeof consolidationRequestSchema>
export type SiteRequest = z.output<typeof siteRequestSchema>

/** The axis whose quantity a chart is about. */
export const subjectOf = (chart: Chart): Chart['x'] => (chart.upright ? chart.x : chart.y)

/** Dashes tell this many curves of one run apart. */
const MOST_DASHES = 3

function inOneChart(ofRuns: (Chart | undefined)[], names: string[]): Series[] {
  const references = new Set<string>()
  return ofRuns.flatMap((chart, colour) => {
    const letter = `(${String.fromCharCode(97 + colour)})`
    const curves = chart?.series.filter(({ style }) => style !== 'reference') ?? []
    return (chart?.series ?? []).flatMap((series) => {
      // A key that gave every curve its run's whole name would bury the chart.
      const run = series === curves[0] ? `${letter} ${names[colour]}:` : letter
      const name =
        curves.length === 1 ? names[colour] + (series === curves[0] ? '' : `: ${series.name}`) : `${run} ${series.name}`
      if (series.style !== 'reference') return { ...series, name, pen: { colour, dash: curves.indexOf(series) } }
      // Runs that were given the same input show it once.
      const values = String(series.y)
      if (references.has(values)) return []
      return references.add(values).size === 1 ? series : { ...series, name }
    })
  })
}

function spanning(charts: Chart[], axis: 'x' | 'y'): Chart['x'] {
  const ends = charts.flatMap((chart) => chart[axis].range ?? [])
  return { ...charts[0][axis], range: ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : undefined }
}

/** Several runs' charts, with a colour for each run. Those with many curves, or with unlike units, stay apart. */
export function comparedCharts(ofRuns: ReadyChart[][], names: string[]): ReadyChart[] {
  if (ofRuns.length === 1) return ofRuns[0]
  return [...Map.groupBy(ofRuns.flat(), ({ id }) => id)].flatMap(([id, cards]) => {
    const own = ofRuns.map((charts) => charts.find((card) => card.id === id)?.chart)
    const charts = cards.map(({ chart }) => chart)
    if (charts.every(({ y, series }) => series.length <= MOST_DASHES && y.unit === charts[0].y.unit)) {
      const [x, y] = [spanning(charts, 'x'), spanning(charts, 'y')]
      return { ...cards[0], chart: { ...charts[0], x, y, series: inOneChart(own, names) } }
    }
    return own.flatMap((chart, i) => {
      if (!chart) return []
      const title = `${names[i]}: ${chart.title ?? subjectOf(chart).label}`
      return { ...cards[0], id: `${id} ${i}`, chart: { ...chart, title } }
    })
  })
}
