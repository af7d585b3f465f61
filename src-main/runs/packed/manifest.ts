/** The first record of a run file: all but the arrays, whose order and sizes follow from it. */
import { z } from 'zod'
import { FIELDS, FLAGS, isEnvelope } from '../../../src-solver/model/fields.ts'

/** The solver's limit on the cells of a lattice. */
export const MAX_CELLS = 20_000_000
/** A model of the largest size twice, as written and as run, and room for the rest. */
export const MAX_MANIFEST_BYTES = 96 * 2 ** 20

const count = z.int().min(0)
const amount = z.number().min(0)
const runId = z.string().regex(/^[0-9a-f]{12}$/, 'is not the id of a run')
const storedFields = new Set([...FLAGS, ...Object.keys(FIELDS).filter((name) => !FIELDS[name].derived)])

const checkpoint = z.strictObject({
  version: count,
  kind: z.enum(['stage-end', 'within-stage']),
  stage: count,
  time: amount,
  step: count,
  rows: count,
  frames: count,
  seconds: amount,
  scalars: z.string().max(2 ** 20),
  sizes: z.record(z.string().max(100), count),
})

const column = z.strictObject({
  name: z.string(),
  group: z.enum(['time', 'probe', 'reaction', 'base', 'energy', 'solver']),
  owner: z.string(),
  label: z.string(),
  unit: z.string(),
})

/** Nothing rests on these, so any that a later release adds are dropped rather than refused. */
const statistics = z.object({
  steps: count,
  newtonIterations: count,
  linearIterations: count,
  halvings: count,
  threads: count,
  peakMemory: amount,
  phases: z.record(z.string(), z.number()).optional(),
})

export const manifestSchema = z.strictObject({
  id: runId,
  name: z.string(),
  notes: z.string(),
  version: z.string().max(100),
  createdAt: z.iso.datetime(),
  // A run from elsewhere never starts by itself.
  status: z.enum(['paused', 'done', 'failed', 'cancelled', 'interrupted']),
  message: z.string().nullable(),
  origin: z.strictObject({ run: runId, stage: count, time: amount }).nullable(),
  // Version 1 has neither of these two.
  restart: z
    .strictObject({ cause: z.enum(['scheme', 'cells']), earlier: runId.nullable() })
    .nullable()
    .default(null),
  scheme: count.default(1),
  size: z.strictObject({ points: count.max(MAX_CELLS), unknowns: count, steps: count.min(1), duration: amount }),
  step: count,
  seconds: amount,
  statistics: statistics.nullable(),
  model: z.unknown(),
  written: z.record(z.string(), z.unknown()),
  columns: z.array(column),
  fields: z.array(z.string().refine((name) => storedFields.has(name), 'is not a field that this release knows')),
  mesh: z
    .strictObject({
      dimension: z.literal([2, 3]),
      spacing: z.number().positive(),
      origin: z.array(z.number()),
      counts: z.array(count.min(1)),
      /** How many cells are cut, with the faces of them all and the corners of those. */
      cut: z.strictObject({ cells: count, faces: count, corners: count }).optional(),
    })
    .nullable(),
  rows: count,
  frames: z.array(
    z.strictObject({
      index: count,
      time: amount,
      stage: count,
      /** What it stores after the run's `fields`. Versions 1 and 2 have none. */
      envelopes: z
        .array(z.string().max(100).refine(isEnvelope, 'is not the name of an envelope'))
        .max(1000)
        .default([]),
    }),
  ),
  checkpoints: z.array(checkpoint),
})

export type Manifest = z.output<typeof manifestSchema>
