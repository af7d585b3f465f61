import { z } from 'zod'
import { quantitySchema } from '../figures/figure.ts'
import { CHECKS } from '../figures/study.ts'
import type { CheckKind } from './types.ts'

const overrides = z.record(z.string(), z.unknown())

export const designSchema = z.strictObject({
  name: z.string().trim().max(200).optional(),
  overrides: overrides.optional(),
  cases: z.array(overrides).optional(),
  vary: z.array(z.strictObject({ path: z.string(), values: z.string() })).optional(),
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
