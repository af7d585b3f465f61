import { describeField, valueAt } from '../../src-solver/model/describe.ts'
import { modelSchema } from '../../src-solver/model/schema.ts'
import { show, type Written } from '../forms/quantity.ts'

/** The unit beside a key's field when the model is in the editor. Undefined for a pure number, and for what is no quantity. */
export function formUnit(written: unknown, keys: string[]): string | undefined {
  const field = describeField(modelSchema, written, keys)
  if (!field || !('kind' in field)) return undefined
  const [value] = [valueAt(written, keys) ?? field.fallback].flat()
  return show(value as Written, field.kind).unit || undefined
}
