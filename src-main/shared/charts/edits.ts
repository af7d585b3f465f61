/** What a user changes in a chart. It is plain data, and is laid over the chart anew as the run goes on. */
import { extent, nice } from 'd3-array'
import { z } from 'zod'
import { distinctNames } from '../text/names.ts'
import { unitChoices } from '../text/units.ts'
import { axisUnit, MOST_CURVES, type Axis, type Chart, type Series } from './chart.ts'

const text = z.string().max(2000)

const axisEditsSchema = z.strictObject({
  label: text.optional(),
  /** The symbol of one of `unitChoices`. */
  unit: text.optional(),
  /** In SI. An end that is left out follows the curves. */
  min: z.number().optional(),
  max: z.number().optional(),
  log: z.boolean().optional(),
  reversed: z.boolean().optional(),
})

export const chartEditsSchema = z.strictObject({
  title: text.optional(),
  x: axisEditsSchema.optional(),
  y: axisEditsSchema.optional(),
  /** `key` is that of one of `offeredCurves`. */
  curves: z.array(z.strictObject({ key: text, name: text.optional(), shown: z.boolean().optional() })).optional(),
})

export type AxisEdits = z.infer<typeof axisEditsSchema>
export type ChartEdits = z.infer<typeof chartEditsSchema>

export interface OfferedCurve {
  /** Its first name, made distinct. */
  key: string
  series: Series
  shown: boolean
}

/** A chart's own curves, and then `more` that it shows only when asked. Its own keep their colours when others go. */
export function offeredCurves({ series }: Chart, { curves = [] }: ChartEdits, more: Series[] = []): OfferedCurve[] {
  const all = [...series, ...more]
  let colours = 0
  return distinctNames(all.map(({ name }) => name)).map((key, i) => {
    const { name, shown = i < series.length } = curves.find((curve) => curve.key === key) ?? {}
    const isColoured = all[i].style !== 'reference' && (shown || i < series.length)
    const pen = isColoured && curves.length > 0 ? { pen: { colour: colours++, ...all[i].pen } } : {}
    return { key, shown, series: { ...all[i], ...pen, name: name || all[i].name } }
  })
}

/** Round ends about the values, in the axis's unit. */
function endsOf(chart: Chart, which: 'x' | 'y'): number[] {
  const { log, range } = chart[which]
  if (range) return range
  const { size } = axisUnit(chart, which)
  const usable = (value?: number | null): number | undefined => (log && value! <= 0 ? undefined : (value ?? undefined))
  const ends = chart.series.flatMap((series) => extent(series[which], usable))
  const [low = size, high = size] = extent(ends, usable)
  if (!log) return nice(low / size, high / size, 5).map((end) => end * size)
  return [Math.floor(Math.log10(low / size)), Math.ceil(Math.log10(high / size))].map((power) => size * 10 ** power)
}

function editedAxis(chart: Chart, which: 'x' | 'y', edits: AxisEdits = {}): Axis {
  const own = chart[which]
  const { label = own.label, log = own.log, reversed = own.reversed } = edits
  const [min, max] = [edits.min, edits.max].map((end) => (log && end! <= 0 ? undefined : end))
  const chosen = unitChoices(own).find(({ symbol }) => symbol === edits.unit)
  // A range of the chart's own suits only its own kind of scale.
  const axis: Axis = { ...own, log, reversed, range: !log === !own.log ? own.range : undefined }
  if (chosen) axis.shown = chosen
  if (min !== undefined || max !== undefined) {
    const [first, last] = endsOf({ ...chart, [which]: axis }, which)
    const [low, high] = [min ?? first, max ?? last]
    const step = (end: number): number => (log ? 0.9 * end : Math.abs(end) || 1)
    axis.range = low < high ? [low, high] : min === undefined ? [high - step(high), high] : [low, low + step(low)]
  }
  if (label === own.label) return axis
  // It is the label that tells a strain from any other pure number.
  const { symbol, size } = axisUnit({ ...chart, [which]: axis }, which)
  return { ...axis, label, shown: { symbol, size } }
}

/** The chart as the user wants it. Edits that no longer fit it, such as those of a curve that it lacks, do nothing. */
export function applyEdits(chart: Chart, edits: ChartEdits = {}, more: Series[] = []): Chart {
  const chosen = offeredCurves(chart, edits, more).flatMap(({ series, shown }) => (shown ? series : []))
  const picked = { ...chart, series: chosen.length > 0 ? chosen.slice(0, MOST_CURVES) : chart.series }
  const [x, y] = (['x', 'y'] as const).map((which) => editedAxis(picked, which, edits[which]))
  return { ...picked, title: edits.title || chart.title, x, y }
}
