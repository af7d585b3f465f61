import { Hono } from 'hono'
import { validator } from 'hono/validator'
import type { Backend } from '../backend.ts'
import {
  consolidationRequestSchema,
  isochronesRequestSchema,
  lineSchema,
  siteRequestSchema,
} from '../shared/findings/findings.ts'
import { consolidationOf } from '../store/readers/consolidation.ts'
import { forcesAcross } from '../store/readers/forces.ts'
import { isochronesOf } from '../store/readers/isochrones.ts'
import { RunReader } from '../store/readers/reader.ts'
import { siteResponseOf } from '../store/readers/site-response.ts'
import { parser } from './requests.ts'
import { findRun } from './runs.ts'

export function findingRoutes({ store }: Backend) {
  const open = (id: string): RunReader => new RunReader(store, findRun(store, id))
  return new Hono()
    .post('/:id/consolidation', validator('json', parser(consolidationRequestSchema)), async (c) =>
      c.json(await consolidationOf(store, open(c.req.param('id')), c.req.valid('json'))),
    )
    .post('/:id/site-response', validator('json', parser(siteRequestSchema)), async (c) =>
      c.json(await siteResponseOf(store, open(c.req.param('id')), c.req.valid('json'))),
    )
    .post('/:id/isochrones', validator('json', parser(isochronesRequestSchema)), async (c) =>
      c.json(await isochronesOf(open(c.req.param('id')), c.req.valid('json'))),
    )
    .post('/:id/forces', validator('json', parser(lineSchema)), async (c) =>
      c.json(await forcesAcross(open(c.req.param('id')), c.req.valid('json'))),
    )
}
