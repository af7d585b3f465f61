/** Curves that are read from the stored frames. */
import type { Samples } from '../../../src-main/shared/api/types.ts'
import type { Axis, Series } from '../../../src-main/shared/charts/chart.ts'
import { titleOf, type Quantity } from '../../../src-main/shared/fields/quantity.ts'
import { FIELDS } from '../../../src-solver/model/fields.ts'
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
  curves: { name: string; samples: Promise<Samples> }[],
): Promise<Sampled> {
  const answers = await Promise.allSettled(curves.map(({ samples }) => samples))
  return {
    y: { label: titleOf(quantity), unit: FIELDS[quantity.field].unit },
    series: answers.map((answer, i) => ({
      name: curves[i].name,
      ...(answer.status === 'fulfilled' ? answer.value : { x: [], y: [] }),
    })),
    problems: answers.flatMap((answer, i) =>
      answer.status === 'rejected' ? `${curves[i].name}: ${messageOf(answer.reason)}` : [],
    ),
  }
}
