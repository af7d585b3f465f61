/** Each example and variant of examples/index.json that has limits, at full size against its reference curves. */
import type { Limits, Overrides } from '../../src-main/shared/api/types.ts'
import { loadExamples } from '../../src-main/examples/catalogue.ts'
import { compareHistory } from '../../src-main/examples/reference.ts'
import { referenceCharts } from '../../src-main/shared/histories/histories.ts'
import { runPeriporo } from '../periporo.ts'
import type { Case, Measurement } from '../verification.ts'

async function measureErrors(path: string, overrides: Overrides, limits: Limits): Promise<Measurement[]> {
  const { summary, history } = await runPeriporo(path, overrides)
  const reference = compareHistory(summary.model, () => history)
  if (!reference?.complete) throw new Error('the history does not cover a reference')
  const charts = referenceCharts(reference, summary.columns, new Map(Object.entries(history)))
  return Object.entries(limits).map(([quantity, limit]) => {
    const { chart, accuracy } = charts.find(({ id }) => id === quantity) ?? {}
    chart?.series.splice(-1, 1, { ...chart.series.at(-1)!, name: 'PeriPoro' })
    return { quantity, error: accuracy?.error ?? NaN, limit, unit: '%', chart }
  })
}

export const cases: Case[] = loadExamples().flatMap((example) =>
  [{ ...example, title: example.description.slice(0, -1), overrides: {} }, ...example.variants]
    .filter(({ limits }) => Object.keys(limits).length > 0)
    .map(({ id, title, overrides, limits }) => ({
      name: id,
      reference: `${title}. Reference: ${example.references[0].source}.`,
      measure: () => measureErrors(example.path, overrides, limits),
    })),
)
