/** What an export asks for. */
import { z } from 'zod'
import { AXES } from '../../../src-solver/model/schema.ts'
import { chartSchema, rangeSchema } from '../charts/chart.ts'
import { MAP_NAMES } from '../fields/colours.ts'
import { MARKS, MODEL_MARKS } from '../fields/marks.ts'

export const MM_PER_INCH = 25.4
export const POINTS_PER_INCH = 72
export const CHART_FORMATS = ['svg', 'pdf', 'png', 'csv'] as const

const text = z.string().max(2000)
const millimetres = z.number().min(30).max(1200)

/** The size on paper. With no height, a figure takes the one that suits it. */
export const pageSchema = z.strictObject({
  width: millimetres.default(160),
  height: millimetres.optional(),
  dpi: z.number().min(50).max(2400).default(300),
  /** In points. */
  fontSize: z.number().min(4).max(48).default(9),
})

export const placeSchema = z.array(z.number()).min(2).max(3)
export const quantitySchema = z.strictObject({ field: z.string(), component: z.string().default('') })

/** A change is counted from the start of the frame's stage, from the frame before, or from the frame nearest to a time. */
export const sinceSchema = z.union([z.enum(['stage', 'frame']), z.number().min(0)])

/** Each point's extreme over the run, or over the frame's stage. The `largest` is the greatest in size, with its sign. */
export const envelopeSchema = z.strictObject({
  bound: z.enum(['least', 'greatest', 'largest']),
  over: z.enum(['run', 'stage']).default('run'),
})

/** The header of an answer whose envelope rests on the frames alone. */
export const MAY_MISS_PEAKS = 'May-Miss-Peaks'

const vector = z.array(z.number()).length(3)
export const obliqueSchema = z.strictObject({
  through: vector,
  normal: vector.refine((parts) => Math.hypot(...parts) > 0, 'must have a length'),
})

/** How a field is drawn, in a figure or in a saved comparison. */
export const fieldViewSchema = z.strictObject({
  quantity: quantitySchema,
  /** By default diverging for a signed quantity and sequential for any other. */
  map: z.enum(MAP_NAMES).optional(),
  /** One range serves all runs: from the frames shown, from those without their peaks, from all frames, or in SI. */
  range: z.union([z.enum(['frame', 'trimmed', 'run']), rangeSchema]).default('frame'),
  style: z.enum(['contour', 'bands', 'points']).default('contour'),
  marks: z.array(z.enum(MARKS)).default(MODEL_MARKS),
  /** Either shows, in place of the frame's own values, their change or their envelope. */
  since: sinceSchema.optional(),
  envelope: envelopeSchema.optional(),
  /** The factor on the displacement; 0 draws the body as it was built. */
  magnification: z.number().min(0).default(0),
  /** A vector field to draw as arrows. */
  arrows: z.string().optional(),
  /** The plane on which a 3D run is cut; by default the one across z through its middle. */
  slice: z.union([z.strictObject({ axis: z.enum(AXES), at: z.number() }), obliqueSchema]).optional(),
})

const moment = z.strictObject({ run: z.string(), frame: z.int().min(0) })

/** With `minus`, a panel shows the difference on the first run's lattice. Such panels have a colour scale of their own. */
const panelSchema = moment.extend({ minus: moment.optional(), label: text.optional() })

export const fieldFigureSchema = fieldViewSchema.extend({
  title: text.optional(),
  /** In place of the usual titles of the legends and the axes. Units are added to them. */
  labels: z.strictObject({ legend: text, difference: text, across: text, up: text }).partial().optional(),
  panels: z.array(panelSchema).min(1).max(16),
  /** By default as many as suit the body's shape. */
  columns: z.int().min(1).max(8).optional(),
  /** The part of the plane to show, in metres across and up; by default all of it. */
  window: z.strictObject({ across: rangeSchema, up: rangeSchema }).optional(),
  probes: z.boolean().default(false),
})

/** `name` is the file's, without its ending. */
const named = z.strictObject({ name: text.optional() })
const page = pageSchema.prefault({})

export const exportSchema = z.discriminatedUnion('kind', [
  named.extend({ kind: z.literal('chart'), format: z.enum(CHART_FORMATS), chart: chartSchema, page }),
  /** A PNG. */
  named.extend({ kind: z.literal('fields'), figure: fieldFigureSchema, page }),
  /** A zip of fields.pvd and its .vtu files. */
  named.extend({ kind: z.literal('vtk'), run: z.string() }),
  /** One HTML file. */
  named.extend({ kind: z.literal('report'), run: z.string() }),
  /** As sweep.csv, over the whole runs or over one stage. */
  named.extend({ kind: z.literal('study'), study: z.string(), stage: z.int().min(0).optional() }),
  /** As history.csv. */
  named.extend({ kind: z.literal('history'), run: z.string() }),
])

export type Page = z.output<typeof pageSchema>
export type ChartFormat = (typeof CHART_FORMATS)[number]
export type FieldFigure = z.output<typeof fieldFigureSchema>
export type Since = z.output<typeof sinceSchema>
export type EnvelopeChoice = z.output<typeof envelopeSchema>
export type Panel = z.output<typeof panelSchema>
export type Export = z.output<typeof exportSchema>
/** An `Export` in which the defaults may be left out. */
export type ExportRequest = z.input<typeof exportSchema>
