/** The parts that a report is composed of. They name no run, so that they serve for another. */
import { z } from 'zod'
import { quantity } from '../../../src-solver/values/quantity.ts'
import { fieldFigureSchema, fieldViewSchema } from '../api/figure.ts'
import { chartSchema } from '../charts/chart.ts'
import { MOST_TIMES } from '../findings/findings.ts'

export const MOST_PICTURE_BYTES = 4 * 2 ** 20
export const line = z.string().max(400)

export const embeddedPicture = z
  .string()
  .refine(({ length }) => length <= 1.34 * MOST_PICTURE_BYTES, `is larger than ${MOST_PICTURE_BYTES / 2 ** 20} MiB`)
  .regex(/^data:image\/(png|jpeg);base64,[\w+/]+=*$/, 'must be a PNG or JPEG, written as "data:image/png;base64,…"')

/** By its first bytes, since a file's name may lie. */
export function pictureType([first, second]: Uint8Array): string | undefined {
  return first === 0x89 && second === 0x50 ? 'image/png' : first === 0xff && second === 0xd8 ? 'image/jpeg' : undefined
}

/** The stage of that name. Where there is none, the last of that type stands in. Without either it is the whole run. */
const stage = z
  .strictObject({ name: line.optional(), type: z.enum(['dynamic', 'consolidation', 'static']).optional() })
  .optional()

const labels = z.strictObject({
  x: line.optional(),
  y: line.optional(),
  legend: line.optional(),
  /** New words for a curve, a panel or a part of a drawing, by its usual ones. */
  names: z.record(z.string(), line).optional(),
})

const placed = { newPage: z.boolean().optional() }
/** With a heading, a section begins a numbered part of the report. */
const part = { ...placed, heading: line.optional(), appendix: z.boolean().optional() }
const figure = {
  ...placed,
  caption: z.string().max(2000).optional(),
  title: line.optional(),
  labels: labels.optional(),
  width: z.enum(['full', 'half']).optional(),
}

/** Sections that take no settings. */
const PLAIN = [
  'summary',
  'model',
  'soils',
  'stages',
  'differences',
  'cases',
  'probes',
  'peaks',
  'advice',
  'accuracy',
  'solver',
  'energy',
  'model-file',
] as const

const of = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.strictObject({ type: z.literal(type), ...shape })

/** Each stage's end; the stage's end; several times through it; or when the field is greatest. */
export const MOMENTS = ['stages', 'end', 'through', 'peak'] as const
/** In the stage's own time. */
const times = z
  .array(quantity('time', 'Time', { atLeast: 0 }))
  .min(1)
  .max(MOST_TIMES)
/** Probes or boundaries. By default the first few that have something to show. */
const owners = z.array(line).min(1).max(12).optional()
const probe = line.optional()

export const CONSOLIDATION_CHARTS = {
  isochrones: 'Isochrones',
  settlement: 'Settlement since loading',
  degree: 'Degree of consolidation',
}
export const SITE_CHARTS = {
  acceleration: 'Acceleration of the input and of the ground',
  velocity: 'Velocity from the base',
  displacement: 'Displacement from the base',
  spectra: 'Response spectra',
  amplification: 'Amplification of the spectrum',
  'transfer function': 'Transfer function',
  'peak acceleration': 'Peak acceleration with depth',
  'peak displacement': 'Peak displacement with depth',
  'peak strain': 'Peak strain with depth',
  'peak stress': 'Peak shear stress with depth',
  'peak ru': 'Peak pore pressure ratio with depth',
}
const keyOf = <Key extends string>(titles: Record<Key, string>) => z.enum(Object.keys(titles) as Key[])

export const sectionSchema = z.discriminatedUnion('type', [
  of('text', { ...part, text: z.string().max(100_000).default('') }),
  ...PLAIN.map((type) => of(type, part)),
  of('drawing', {
    ...figure,
    stage,
    view: z.enum(['section', 'solid']).optional(),
    z: quantity('length', 'z').optional(),
  }),
  of('field', {
    ...figure,
    view: fieldViewSchema,
    stage,
    at: z.union([times, z.enum(MOMENTS)]).optional(),
    /** Adds the first run minus each other one. */
    difference: z.boolean().optional(),
    window: fieldFigureSchema.shape.window,
    probes: z.boolean().optional(),
  }),
  /** `quantity` is a history's name after its owner's, as `uy`; the whole of it where it has none; or `energy`. */
  of('history', { ...figure, quantity: line, of: owners, stage, logTime: z.boolean().optional() }),
  of('load', { ...figure, curve: line.optional(), stage }),
  of('reference', { ...figure, column: line }),
  of('consolidation', { ...figure, chart: keyOf(CONSOLIDATION_CHARTS), stage, probe }),
  of('site', { ...figure, chart: keyOf(SITE_CHARTS), stage, probe }),
  of('study', {
    ...figure,
    column: line,
    measure: z.enum(['peak', 'peakTime', 'final', 'error', 'difference']).optional(),
    /** A parameter's path. */
    against: line.optional(),
  }),
  /** These two hold what they show. With `runs`, that is the result of those, and is shown for no others. */
  of('chart', { ...figure, chart: chartSchema, runs: z.array(z.string()).optional() }),
  of('picture', { ...figure, picture: embeddedPicture, runs: z.array(z.string()).optional() }),
])

export type Section = z.output<typeof sectionSchema>
export type SectionOf<Type extends Section['type']> = Extract<Section, { type: Type }>
export type StageChoice = z.output<typeof stage>
export type Labels = z.output<typeof labels>
export type PlainType = (typeof PLAIN)[number]
export type FigureSection = Exclude<Section, { type: PlainType | 'text' }>

export const isFigure = (section: Section): section is FigureSection =>
  section.type !== 'text' && !(PLAIN as readonly string[]).includes(section.type)

export const SECTION_TITLES: Record<Section['type'], string> = {
  text: 'Text',
  summary: 'Summary',
  model: 'Geometry and ground water',
  soils: 'Soils',
  stages: 'Stages and loads',
  differences: 'What differs between the runs',
  cases: 'Cases',
  probes: 'Values at the probes',
  peaks: 'Peak and final values',
  advice: 'Advice',
  accuracy: 'Accuracy',
  solver: 'Numerical method',
  energy: 'Energy balance',
  'model-file': 'Model file',
  drawing: 'Drawing of the model',
  field: 'Field',
  history: 'History',
  load: 'Load against time',
  reference: 'Against the reference',
  consolidation: 'Consolidation',
  site: 'Site response',
  study: 'Result against a parameter',
  chart: 'Chart from the screen',
  picture: 'Picture',
}
