/** The user's choices on a Results or Compare screen. They are plain data, so a comparison can be saved. */
import { z } from 'zod'
import { chartSchema, rangeSchema } from '../../../src-main/shared/charts/chart.ts'
import { MAP_NAMES } from '../../../src-main/shared/fields/colours.ts'
import { MARKS, MODEL_MARKS } from '../../../src-main/shared/fields/marks.ts'
import {
  envelopeSchema,
  obliqueSchema,
  placeSchema,
  quantitySchema,
  sinceSchema,
} from '../../../src-main/shared/api/figure.ts'
import { chartChoicesSchema } from './chart-choices.ts'

const camera = z.object({
  focus: placeSchema,
  pixelsPerMetre: z.number().positive(),
  azimuth: z.number(),
  elevation: z.number(),
  stretch: z.array(z.number().positive()),
})
const keeping = z.object({ mode: z.enum(['clip', 'slice']), flipped: z.boolean() })
const cut = z.union([
  keeping.extend({ axis: z.int().min(0).max(2), at: z.number() }),
  keeping.extend(obliqueSchema.shape),
])
const columnAxis = z.object({ column: z.string(), negated: z.boolean(), log: z.boolean() })

/** A value that is missing or cannot be read takes its default, so that no saved comparison fails to open. */
const settingsSchema = z.object({
  quantity: quantitySchema.catch({ field: '', component: '' }),
  /** By default the map that suits the quantity. */
  map: z.enum(MAP_NAMES).optional().catch(undefined),
  /** A fixed range is in SI. */
  range: z.union([z.enum(['frame', 'trimmed', 'run']), rangeSchema]).catch('frame'),
  style: z.enum(['contour', 'bands', 'points']).catch('contour'),
  marks: z.array(z.enum(MARKS)).catch(MODEL_MARKS),
  since: sinceSchema.optional().catch(undefined),
  envelope: envelopeSchema.optional().catch(undefined),
  /** 0 draws the body as it was built. */
  magnification: z.number().min(0).catch(0),
  arrows: z.string().optional().catch(undefined),
  cut: cut.optional().catch(undefined),
  /** How a 3D body is turned until the camera is moved: seen from a corner, along an axis, or face on to the cut. */
  facing: z.enum(['corner', 'x', 'y', 'z', 'cut']).catch('corner'),
  widened: z.boolean().catch(true),
  /** Undefined keeps the body fitted. */
  camera: camera.optional().catch(undefined),
  /** The history column that is the clock, and its value. Without a value the picture follows the runs. */
  clock: z.string().catch('time'),
  moment: z.number().optional().catch(undefined),
  /** Two run ids, of which the first less the second is shown. */
  difference: z.tuple([z.string(), z.string()]).optional().catch(undefined),
  /** Probes added after the run, by name. */
  probes: z.record(z.string(), placeSchema).catch({}),
  line: z.object({ from: placeSchema, to: placeSchema }).optional().catch(undefined),
  tab: z.string().optional().catch(undefined),
  /** The probe or boundary whose histories a comparison shows. */
  owner: z.string().optional().catch(undefined),
  /** The one stage that the charts show. */
  stage: z.int().min(0).optional().catch(undefined),
  logTime: z.boolean().catch(false),
  /** The damping ratio of the response spectra. */
  damping: z.number().min(0).lt(1).catch(0.05),
  pairs: z.array(z.object({ x: columnAxis, y: columnAxis })).catch([]),
  charts: chartChoicesSchema,
  /** The user's own curves, by the id of their chart. */
  overlays: z.record(z.string(), chartSchema.shape.series).catch({}),
})

export type Settings = z.output<typeof settingsSchema>
export type ColumnAxis = z.output<typeof columnAxis>
export type Pair = Settings['pairs'][number]

export function readSettings(input: object = {}): Settings {
  return settingsSchema.parse(input)
}
