import { Hono } from 'hono'
import { validator } from 'hono/validator'
import type { Backend } from '../backend.ts'
import { checkModel } from '../runs/check.ts'
import { parseCheckRequest } from './requests.ts'
import type { CheckResult } from '../shared/api/types.ts'

export function modelRoutes({ shell }: Backend) {
  return new Hono().post('/check', validator('json', parseCheckRequest), async (c) => {
    const { model, size } = await checkModel(shell, c.req.valid('json'))
    return c.json({ model, size } satisfies CheckResult)
  })
}
