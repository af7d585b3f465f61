import { z } from 'zod'
import { quantity } from '../../values/quantity.ts'
import { name } from '../schema-parts.ts'

export const [MOST_BOREHOLES, MOST_LAYERS] = [100, 200]

const position = (title: string): z.ZodDefault<ReturnType<typeof quantity>> => quantity('length', title).default(0)
const ends = z.array(quantity('length', 'Side of the ground')).length(2)

const log = z.strictObject({
  name,
  x: position('Borehole’s x'),
  z: position('Borehole’s z'),
  level: position('Ground level'),
  /** Below the ground level. It is negative under open water. */
  waterDepth: quantity('length', 'Depth of the water').optional(),
  /** From the top down, each to a depth below the ground level. */
  layers: z
    .array(z.strictObject({ soil: name, to: quantity('length', 'Depth of the layer’s bottom', { above: 0 }) }))
    .min(1)
    .max(MOST_LAYERS),
})

export const boreholes = z.strictObject({
  logs: z.array(log).min(1).max(MOST_BOREHOLES),
  /** `groundBox` gives the defaults of these three. */
  x: ends.optional(),
  z: ends.optional(),
  base: quantity('length', 'Level of the base').optional(),
  /** Reading the model fills this in, where it takes `waterTable` from the logs. */
  takenWaterTable: z.number().optional(),
})

export type Boreholes = z.output<typeof boreholes>
export type Log = z.output<typeof log>
