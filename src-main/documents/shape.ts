import type { z } from 'zod'
import { parseModel } from '../../src-solver/model/parse.ts'
import { modelSchema } from '../../src-solver/model/schema.ts'

const isPlain = (input: unknown): boolean => input === undefined || ['string', 'number'].includes(typeof input)

/** Whether the editor has a field in which the user can mend a fault. */
function isMendable(issue: z.core.$ZodIssue): boolean {
  switch (issue.code) {
    case 'custom':
    case 'invalid_format':
      return true
    case 'too_small':
    case 'too_big':
      return !Array.isArray(issue.input) || issue.path.at(-1) === 'edges'
    case 'invalid_type':
      return ['int', 'number', 'string'].includes(issue.expected) && isPlain(issue.input)
    case 'invalid_union':
      return !issue.discriminator && [issue.input].flat().every(isPlain)
    default:
      return false
  }
}

/** Refuses what is not laid out as a model. Missing and wrong values pass, since a half-built model can be saved. */
export function requireModelShape(content: unknown): void {
  const issues = modelSchema.safeParse(content, { reportInput: true }).error?.issues ?? []
  if (!issues.every(isMendable)) parseModel(content)
}
