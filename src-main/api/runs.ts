import { Hono } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { validator } from 'hono/validator'
import { z } from 'zod'
import type { Backend } from '../backend.ts'
import { searchRuns } from '../shared/summaries/search.ts'
import { checkModel } from '../runs/check.ts'
import { createRun } from '../runs/create.ts'
import { extendRun, resumeRun } from '../runs/resume.ts'
import { isActive, type Stop } from '../store/runs.ts'
import type { Store } from '../store/store.ts'
import { NotFound } from './errors.ts'
import { parser, parseRunEdit, parseRunRequest, parseSearch } from './requests.ts'
import { writtenModel } from '../runs/written.ts'
import type { RunDetail } from '../shared/api/types.ts'

const extension = z.strictObject({ overrides: z.record(z.string(), z.unknown()) })

export function findRun(store: Store, id: string): RunDetail {
  const run = store.runs.get(id)
  if (!run) throw new NotFound(`There is no run "${id}" in this workspace.`)
  return run
}

export function runRoutes({ shell, store, queue }: Backend) {
  function submit(id: string): RunDetail {
    queue.submit(id)
    return findRun(store, id)
  }
  function stop(id: string, status: Stop): RunDetail {
    store.runs.requestStop(findRun(store, id).id, status)
    return findRun(store, id)
  }

  return (
    new Hono()
      .get('/', (c) => c.json(store.runs.list()))
      .get('/search', validator('query', parseSearch), (c) =>
        c.json(searchRuns(store.runs.list(), c.req.valid('query').text)),
      )
      .post('/', validator('json', parseRunRequest), async (c) => {
        const request = c.req.valid('json')
        return c.json(submit(await createRun(store, await checkModel(shell, request), request)), 201)
      })
      .get('/:id', (c) => c.json(findRun(store, c.req.param('id'))))
      .get('/:id/written', (c) => c.json(writtenModel(store, findRun(store, c.req.param('id')))))
      .patch('/:id', validator('json', parseRunEdit), (c) => {
        const { id } = findRun(store, c.req.param('id'))
        store.runs.edit(id, c.req.valid('json'))
        return c.json(findRun(store, id))
      })
      .post('/:id/cancel', (c) => c.json(stop(c.req.param('id'), 'cancelled')))
      .post('/:id/pause', (c) => c.json(stop(c.req.param('id'), 'paused')))
      .post('/:id/resume', async (c) => c.json(submit(await resumeRun(store, findRun(store, c.req.param('id')).id))))
      // Answers with the run that goes on, which may be a new one.
      .post('/:id/extend', validator('json', parser(extension)), async (c) => {
        const { id } = findRun(store, c.req.param('id'))
        return c.json(submit(await extendRun(shell, store, id, c.req.valid('json').overrides)))
      })
      .delete('/:id', async (c) => {
        const { id, status } = findRun(store, c.req.param('id'))
        if (isActive(status)) throw new HTTPException(409, { message: `The run is ${status}; cancel it first.` })
        await store.deleteRun(id)
        return c.body(null, 204)
      })
  )
}
