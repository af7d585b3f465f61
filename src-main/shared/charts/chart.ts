/** What a chart shows, in SI. The screen, the figure and the CSV are all made from this. */
import { max } from 'd3-array'
import { z } from 'zod'
import { UNITS } from '../../../src-solver/values/units.ts'
import { displayUnit, type DisplayUnit } from '../text/units.ts'

const text = z.string().max(2000)
export const MOST_CURVES = 64

export const rangeSchema = z
  .tuple([z.number(), z.number()])
  .refine(([low, high]) => low < high, 'must go from a lower value to a higher one')

const axisSchema = z.strictObject({
  label: text,
  /** The SI unit; empty for a pure number. */
  unit: text,
  /** Stays in SI, as a place does in the model's metres. */
  unscaled: z.boolean().optional(),
  /** The unit to read it in, where that is not left to the values. */
  shown: z.strictObject({ symbol: text, size: z.number().positive() }).optional(),
  log: z.boolean().optional(),
  /** Grows downward, or to the left. */
  reversed: z.boolean().optional(),
  range: rangeSchema.optional(),
})

const seriesSchema = z
  .strictObject({
    name: text,
    x: z.array(z.number()),
    /** Null leaves a gap. */
    y: z.array(z.number().nullable()),
    /** A line by default. A reference lies under the curves that it is for; measurements are points; a study's cases are marked on their line. */
    style: z.enum(['line', 'reference', 'points', 'marked']).optional(),
    /** Its places in the lists of colours and of dashes, where they do not follow from its place in the chart. */
    pen: z.strictObject({ colour: z.int().min(0), dash: z.int().min(0).optional() }).optional(),
  })
  .refine(({ x, y }) => x.length === y.length, 'must have as many values of x as of y')

export const chartSchema = z.strictObject({
  title: text.optional(),
  x: axisSchema,
  y: axisSchema,
  /** In a profile with depth, x is a function of y. */
  upright: z.boolean().optional(),
  series: z.array(seriesSchema).min(1).max(MOST_CURVES),
})

export type Axis = z.infer<typeof axisSchema>
export type Series = z.infer<typeof seriesSchema>
export type Chart = z.infer<typeof chartSchema>

export const TIME_AXIS: Axis = { label: 'Time', unit: 's' }

/** The unit whose decades mark a logarithmic time axis that ends at `seconds`: consolidation is read in days. */
export function logTimeUnit(seconds: number): DisplayUnit {
  const { day } = UNITS.time
  return seconds > day * 2 ? { symbol: 'day', size: day } : { symbol: 's', size: 1 }
}

/** The unit in which a chart's axis is read. */
export function axisUnit(chart: Chart, axis: 'x' | 'y'): DisplayUnit {
  const { unit, unscaled, shown, log, range } = chart[axis]
  if (shown) return shown
  if (unscaled) return { symbol: unit, size: 1 }
  const lists: (number | null)[][] = range ? [range] : chart.series.map((series) => series[axis])
  const greatest = max(lists, (values) => max(values, (value) => Math.abs(value ?? 0))) ?? 0
  if (log && unit === 's') return logTimeUnit(greatest)
  const suited = displayUnit(chart[axis], greatest)
  return (log && suited.plain) || suited
}

/** A curve of an upright chart as a function of its depth, without its gaps. */
export function transposed(series: Series): Series {
  const rows = [...series.y.keys()].filter((row) => series.y[row] !== null)
  return { ...series, x: rows.map((row) => series.y[row]!), y: rows.map((row) => series.x[row]) }
}

/** Whether an axis holds whole numbers only, as a count of iterations does. */
export function isCount(chart: Chart, axis: 'x' | 'y'): boolean {
  return chart[axis].unit === '' && chart.series.every((series) => series[axis].every(Number.isInteger))
}
