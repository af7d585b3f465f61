import { Hono } from 'hono'
import { validator } from 'hono/validator'
import { z } from 'zod'
import { readBoreholes } from '../formats/boreholes/read.ts'
import { boreholeChoices } from '../shared/api/boreholes.ts'
import { bytesOf, parser } from './requests.ts'

const query = boreholeChoices.extend({ name: z.string() })

/** The body is pasted text, or a file's bytes. A refusal whose path is one of the choices asks for that choice. */
export function boreholeImportRoutes() {
  return new Hono().post('/boreholes', validator('query', parser(query)), async (c) => {
    const { name, ...choices } = c.req.valid('query')
    return c.json(readBoreholes(await bytesOf(c), name, choices))
  })
}
