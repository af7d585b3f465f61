/** Values that are read from the stored frames, as they are charted. */
import { max } from 'd3-array'
import { FIELDS, MAGNITUDE } from '../../../src-solver/model/fields.ts'
import type { Model } from '../../../src-solver/model/schema.ts'
import type { Samples } from '../api/types.ts'
import type { Axis } from '../charts/chart.ts'
import { titleOf, type Quantity } from '../fields/quantity.ts'
import { roundOff, zeroWithin } from '../text/round-off.ts'

/** A component that stays this far below its vector's length, or a shear below σyy, is lost in the solver's tolerance. */
const CROSSTALK = 1e-6

export const axisOf = (quantity: Quantity): Axis => ({ label: titleOf(quantity), unit: FIELDS[quantity.field].unit })

const sizeOf = ({ y }: Samples): number => max(y, (value) => Math.abs(value ?? 0)) ?? 0

/** What `read` gives of a quantity, with zeros in place of round-off. */
export async function cleanSamples(
  model: Model,
  quantity: Quantity,
  read: (quantity: Quantity) => Samples | Promise<Samples>,
): Promise<Samples> {
  const field = FIELDS[quantity.field]
  const component = { scalar: '', vector: MAGNITUDE, tensor: 'yy' }[field.rank]
  const samples = await read(quantity)
  const noise = component === quantity.component ? 0 : CROSSTALK * sizeOf(await read({ ...quantity, component }))
  return {
    x: samples.x,
    y: zeroWithin(samples.y, Math.max(roundOff(model, field), sizeOf(samples) <= noise ? noise : 0)),
  }
}
