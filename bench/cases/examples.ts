/** Each example and variant of examples/index.json that has limits, at full size against its reference curves. */
import type { Limits, Overrides } from '../../src-main/api/types.ts'
import { loadExamples } from '../../src-main/examples/catalogue.ts'
import { compareHistory } from '../../src-main/examples/reference.ts'
import { runPeriporo } from '../periporo.ts'
import type { Case, Measurement } from '../verification.ts'

async function measureErrors(path: string, overrides: Overrides, limits: Limits): Promise<Measurement[]> {
  const { summary, history } = await runPeriporo(path, overrides)
  const reference = compareHistory(summary.model, () => history)
  if (!reference?.complete) throw new Error('the history does not cover a reference')
  return Object.entries(limits).map(([quantity, limit]) => {
    const error = reference.curves.find(({ column }) => column === quantity)?.error ?? NaN
    return { quantity, error, limit, unit: '%' }
  })
}

export const cases: Case[] = loadExamples().flatMap((example) =>
  [{ ...example, overrides: {} }, ...example.variants]
    .filter(({ limits }) => Object.keys(limits).length > 0)
    .map(({ id, overrides, limits }) => ({ name: id, measure: () => measureErrors(example.path, overrides, limits) })),
)
