/** What a chart shows, in SI. The screen, the figure and the CSV are all made from this. */
import { max } from 'd3-array'
import { z } from 'zod'
import { UNITS } from '../../../src-solver/values/units.ts'
import { displayUnit, type DisplayUnit } from '../text/units.ts'

const text = z.string().max(2000)

export const rangeSchema = z
  .tuple([z.number(), z.number()])
  .refine(([low, high]) => low < high, 'must go from a lower value to a higher one')

const axisSchema = z.strictObject({
  label: text,
  /** The SI unit; empty for a pure number. */
  unit: text,
  /** Stays in SI, as a place does in the model's metres. */
  unscaled: z.boolean().optional(),
  log: z.boolean().optional(),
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
  })
  .refine(({ x, y }) => x.length === y.length, 'must have as many values of x as of y')

export const chartSchema = z.strictObject({
  title: text.optional(),
  x: axisSchema,
  y: axisSchema,
  series: z.array(seriesSchema).min(1).max(64),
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
  const { unit, unscaled, log, range } = chart[axis]
  if (log && unit === 's' && range) return logTimeUnit(range[1])
  if (unscaled || log) return { symbol: unit, size: 1 }
  const lists: (number | null)[][] = range ? [range] : chart.series.map((series) => series[axis])
  return displayUnit(chart[axis], max(lists, (values) => max(values, (value) => Math.abs(value ?? 0))) ?? 0)
}

/** Whether an axis holds whole numbers only, as a count of iterations does. */
export function isCount(chart: Chart, axis: 'x' | 'y'): boolean {
  return chart[axis].unit === '' && chart.series.every((series) => series[axis].every(Number.isInteger))
}
