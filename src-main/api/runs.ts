import { Hono } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { validator } from 'hono/validator'
import type { Backend } from '../backend.ts'
import { searchRuns } from '../figures/search.ts'
import { checkModel } from '../runs/check.ts'
import { isActive } from '../store/runs.ts'
import type { Store } from '../store/store.ts'
import { NotFound } from './errors.ts'
import { parseRunEdit, parseRunRequest, parseSearch } from './requests.ts'
import type { RunDetail } from './types.ts'

export function findRun(store: Store, id: string): RunDetail {
  const run = store.runs.get(id)
  if (!run) throw new NotFound(`There is no run "${id}" in this workspace.`)
  return run
}

export function runRoutes({ shell, store, queue }: Backend) {
  return new Hono()
    .get('/', (c) => c.json(store.runs.list()))
    .get('/search', validator('query', parseSearch), (c) =>
      c.json(searchRuns(store.runs.list(), c.req.valid('query').text)),
    )
    .post('/', validator('json', parseRunRequest), async (c) => {
      const request = c.req.valid('json')
      const { id, ended } = queue.add(await checkModel(shell, request), request)
      ended.catch(console.error)
      return c.json(findRun(store, id), 201)
    })
    .get('/:id', (c) => c.json(findRun(store, c.req.param('id'))))
    .patch('/:id', validator('json', parseRunEdit), (c) => {
      const { id } = findRun(store, c.req.param('id'))
      store.runs.edit(id, c.req.valid('json'))
      return c.json(findRun(store, id))
    })
    .post('/:id/cancel', (c) => {
      const { id } = findRun(store, c.req.param('id'))
      store.runs.requestCancel(id)
      return c.json(findRun(store, id))
    })
    .delete('/:id', async (c) => {
      const { id, status } = findRun(store, c.req.param('id'))
      if (isActive(status)) throw new HTTPException(409, { message: `The run is ${status}; cancel it first.` })
      await store.deleteRun(id)
      return c.body(null, 204)
    })
}
