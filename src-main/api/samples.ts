import { Hono } from 'hono'
import { validator } from 'hono/validator'
import { z } from 'zod'
import type { Backend } from '../backend.ts'
import { envelopeSchema, MAY_MISS_PEAKS, placeSchema, quantitySchema, sinceSchema } from '../shared/api/figure.ts'
import { RunReader } from '../store/readers/reader.ts'
import { rangeOverRun } from '../store/readers/range.ts'
import { difference, probe, profile } from '../store/readers/samples.ts'
import { changeOf, readShown } from '../store/readers/shown.ts'
import { parser } from './requests.ts'
import { binary } from './results.ts'
import { findRun } from './runs.ts'
import type { RunRange } from '../shared/api/types.ts'

const MOST_RANGES = 500

const frame = z.int().min(0)
const probeRequest = z.strictObject({ quantity: quantitySchema, at: placeSchema })
const profileRequest = z.strictObject({ quantity: quantitySchema, frame, from: placeSchema, to: placeSchema })
const minus = z.strictObject({ run: z.string(), frame })
const differenceRequest = z.strictObject({ field: z.string(), frame, minus })
const changeRequest = z.strictObject({ field: z.string(), frame, since: sinceSchema })
const shownSchema = z.strictObject({
  quantity: quantitySchema,
  since: sinceSchema.optional(),
  envelope: envelopeSchema.optional(),
})
const shownRequest = shownSchema.extend({ frame, minus: minus.optional() })

/** Places are in metres on the undeformed body. */
export function sampleRoutes({ store }: Backend) {
  const open = (id: string): RunReader => new RunReader(store, findRun(store, id))
  /** A stored frame changes only with a restart, so a run that goes on has only its new frames read. */
  const ranges = new Map<string, RunRange>()

  async function rangeOf(id: string, shown: z.output<typeof shownSchema>): Promise<RunRange> {
    const reader = open(id)
    const { restart, frames } = reader.run
    // What an earlier frame shows may change as the run goes on, if it counts from a later time or is an envelope.
    const growing = typeof shown.since === 'number' || shown.envelope
    const key = JSON.stringify([reader.run.id, restart, shown, growing && frames.length])
    const range = await rangeOverRun(reader, shown, ranges.get(key))
    if (ranges.size >= MOST_RANGES) ranges.clear()
    ranges.set(key, range)
    return range
  }

  return (
    new Hono()
      .get('/:id/range', validator('query', parser(quantitySchema)), async (c) =>
        c.json(await rangeOf(c.req.param('id'), { quantity: c.req.valid('query') })),
      )
      .post('/:id/shown/range', validator('json', parser(shownSchema)), async (c) =>
        c.json(await rangeOf(c.req.param('id'), c.req.valid('json'))),
      )
      // Float32, one value a point.
      .post('/:id/shown', validator('json', parser(shownRequest)), async (c) => {
        const { frame, minus, ...shown } = c.req.valid('json')
        const other = minus && { reader: open(minus.run), frame: minus.frame }
        const { values, mayMissPeaks } = await readShown({ reader: open(c.req.param('id')), frame }, shown, other)
        if (mayMissPeaks) c.header(MAY_MISS_PEAKS, 'true')
        return binary(c, values)
      })
      // Float32, laid out as a frame is.
      .post('/:id/change', validator('json', parser(changeRequest)), (c) => {
        const [reader, { field, frame, since }] = [open(c.req.param('id')), c.req.valid('json')]
        reader.checkField(field)
        return binary(c, changeOf({ reader, frame }, field, since))
      })
      .post('/:id/probe', validator('json', parser(probeRequest)), async (c) => {
        const { quantity, at } = c.req.valid('json')
        return c.json(await probe(open(c.req.param('id')), quantity, at))
      })
      .post('/:id/profile', validator('json', parser(profileRequest)), (c) => {
        const { quantity, frame, from, to } = c.req.valid('json')
        return c.json(profile(open(c.req.param('id')), frame, quantity, from, to))
      })
      // Float32, laid out as this run's frames are; NaN where either run has no soil.
      .post('/:id/difference', validator('json', parser(differenceRequest)), (c) => {
        const { field, frame, minus } = c.req.valid('json')
        const other = { reader: open(minus.run), frame: minus.frame }
        return binary(c, difference({ reader: open(c.req.param('id')), frame }, other, field))
      })
  )
}
