/** Curves that are read from the stored frames. */
import type { Samples } from '../../../src-main/shared/api/types.ts'
import type { Axis, Series } from '../../../src-main/shared/charts/chart.ts'
import type { Quantity } from '../../../src-main/shared/fields/quantity.ts'
import { axisOf, cleanSamples } from '../../../src-main/shared/findings/samples.ts'
import type { Model } from '../../../src-solver/model/schema.ts'
import { messageOf } from '../../api/client.ts'

export interface Sampled {
  y: Axis
  series: Series[]
  /** Why some of the curves are empty. */
  problems: string[]
}

/** One curve that fails, as at a place outside one run's soil, leaves the others to be seen. */
export async function gatherSamples(
  quantity: Quantity,
  curves: { name: string; model: Model; read: (quantity: Quantity) => Promise<Samples> }[],
): Promise<Sampled> {
  const answers = await Promise.allSettled(curves.map(({ model, read }) => cleanSamples(model, quantity, read)))
  return {
    y: axisOf(quantity),
    series: answers.map((answer, i) => ({
      name: curves[i].name,
      ...(answer.status === 'fulfilled' ? answer.value : { x: [], y: [] }),
    })),
    problems: answers.flatMap((answer, i) =>
      answer.status === 'rejected' ? `${curves[i].name}: ${messageOf(answer.reason)}` : [],
    ),
  }
}
