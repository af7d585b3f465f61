import { Hono } from 'hono'
import { validator } from 'hono/validator'
import { z } from 'zod'
import type { Backend } from '../backend.ts'
import { placeSchema, quantitySchema } from '../shared/api/figure.ts'
import { RunReader } from '../store/readers/reader.ts'
import { difference, probe, profile, rangeOverRun } from '../store/readers/samples.ts'
import { parser } from './requests.ts'
import { binary } from './results.ts'
import { findRun } from './runs.ts'
import type { RunRange } from '../shared/api/types.ts'

const MOST_RANGES = 500

const frame = z.int().min(0)
const probeRequest = z.strictObject({ quantity: quantitySchema, at: placeSchema })
const profileRequest = z.strictObject({ quantity: quantitySchema, frame, from: placeSchema, to: placeSchema })
const differenceRequest = z.strictObject({
  field: z.string(),
  frame,
  minus: z.strictObject({ run: z.string(), frame }),
})

/** Places are in metres on the undeformed body. */
export function sampleRoutes({ store }: Backend) {
  const open = (id: string): RunReader => new RunReader(store, findRun(store, id))
  /** A stored frame changes only with a restart, so a run that goes on has only its new frames read. */
  const ranges = new Map<string, RunRange>()

  return (
    new Hono()
      .get('/:id/range', validator('query', parser(quantitySchema)), async (c) => {
        const [reader, quantity] = [open(c.req.param('id')), c.req.valid('query')]
        const key = JSON.stringify([reader.run.id, reader.run.restart, quantity.field, quantity.component])
        const range = await rangeOverRun(reader, quantity, ranges.get(key))
        if (ranges.size >= MOST_RANGES) ranges.clear()
        ranges.set(key, range)
        return c.json(range)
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
