/** A report's layout as it is saved, and what the routes for reports take and give. */
import { z } from 'zod'
import { parseWith } from '../../../src-solver/model/parse.ts'
import { refuse } from '../../../src-solver/values/problems.ts'
import {
  embeddedPicture,
  isFigure,
  line,
  sectionSchema,
  type Labels,
  type Section,
  type StageChoice,
} from './sections.ts'

export const LAYOUT_FORMAT = 1
export const PAPERS = ['A4', 'Letter'] as const
export const REPORT_FORMATS = ['pdf', 'html'] as const
export const MOST_SECTIONS = 200

export const TITLE_FIELDS = {
  title: 'Title',
  project: 'Project',
  client: 'Client',
  jobNumber: 'Job number',
  author: 'Prepared by',
  checker: 'Checked by',
  date: 'Date',
  revision: 'Revision',
} as const
export type TitleField = keyof typeof TITLE_FIELDS

/** A job number or a revision may well be written without quotes. */
const entry = z.preprocess((value) => (typeof value === 'number' ? String(value) : value), line).optional()
const entries = Object.fromEntries(Object.keys(TITLE_FIELDS).map((key) => [key, entry])) as Record<
  TitleField,
  typeof entry
>

const layoutSchema = z.strictObject({
  reportFormat: z.literal(LAYOUT_FORMAT),
  paper: z.enum(PAPERS).default('A4'),
  /** Without a title it is the subject's name, and without a date today's. */
  titleBlock: z.strictObject({ ...entries, logo: embeddedPicture.optional() }).default({}),
  contents: z.boolean().default(true),
  /** Without them, each subject gets those that suit it. */
  sections: z.array(sectionSchema).max(MOST_SECTIONS).optional(),
})

/** One run, several to compare, or a study. */
export const subjectSchema = z.union([
  z.strictObject({ runs: z.array(z.string()).min(1).max(8) }),
  z.strictObject({ study: z.string() }),
])

export type Paper = (typeof PAPERS)[number]
export type ReportFormat = (typeof REPORT_FORMATS)[number]
export type Layout = z.output<typeof layoutSchema>
export type FullLayout = Layout & { sections: Section[] }
export type SubjectId = z.output<typeof subjectSchema>

export function parseLayout(input: unknown): Layout {
  if (typeof input !== 'object' || input === null || Array.isArray(input))
    refuse('', 'A report’s layout is a JSON object in braces.')
  if ('lattice' in input || 'regions' in input) refuse('', 'This is a model, and not a report’s layout.')
  if ('reportFormat' in input && typeof input.reportFormat === 'number' && input.reportFormat > LAYOUT_FORMAT)
    refuse('reportFormat', `is ${input.reportFormat}, but this release reads format ${LAYOUT_FORMAT}; update PeriPoro`)
  return parseWith(layoutSchema, input)
}

export const emptyLayout = (): Layout => parseLayout({ reportFormat: LAYOUT_FORMAT })

export const layoutText = (layout: Layout): string => `${JSON.stringify(layout, null, 2)}\n`

/** The sections with one more, after the last figure of the report's body. */
export function withFigure(sections: Section[], figure: Section): Section[] {
  const appendices = sections.findIndex((section) => !isFigure(section) && section.appendix)
  const body = appendices < 0 ? sections : sections.slice(0, appendices)
  return sections.toSpliced(body.findLastIndex(isFigure) + 1 || body.length, 0, figure)
}

/** What has become of a section in a report. */
export interface Outcome {
  /** Why it could not be shown. */
  missing?: string
  /** What stood in for something that it names. */
  remarks: string[]
  /** A figure's caption and labels where the layout gives none. */
  usual?: Omit<Labels, 'names'> & { caption: string; names: string[] }
}

export interface Preview {
  /** Each names a picture, and changes only when that does. */
  pages: string[]
  /** For each section. `at` counts pages from the top of the first: 1.5 is half way down the second. */
  outcomes: (Outcome & { at?: number })[]
  /** The letters for which this machine has no font. */
  unprintable: string[]
}

/** What the composer can offer for a subject. */
export interface Choices {
  name: string
  stages: NonNullable<StageChoice>[]
  dimension: number
  runs: number
  probes: string[]
  fields: string[]
  histories: { quantity: string; label: string; owners: string[] }[]
  columns: { name: string; label: string }[]
  parameters: { path: string; title: string }[]
  curves: string[]
  /** One section of each type that suits it. */
  offers: Section[]
}
