import { z } from 'zod'
import { quantitySchema } from '../api/figure.ts'
import { CHECKS } from './study.ts'
import type { CheckKind } from '../api/studies.ts'

const overrides = z.record(z.string(), z.unknown())

export const designSchema = z.strictObject({
  name: z.string().trim().max(200).optional(),
  overrides: overrides.optional(),
  cases: z.array(overrides).optional(),
  vary: z.array(z.strictObject({ path: z.string(), values: z.string() })).optional(),
  units: z.record(z.string(), z.string().min(1).max(20)).optional(),
  together: z.boolean().optional(),
  check: z.enum(Object.keys(CHECKS) as CheckKind[]).optional(),
  view: z
    .strictObject({
      quantity: quantitySchema,
      trimmed: z.boolean().optional(),
      clock: z.strictObject({ column: z.string(), value: z.number() }),
    })
    .optional(),
})

export const studyRequestSchema = designSchema.extend({ model: z.unknown() })
