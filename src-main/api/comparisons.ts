import { Hono } from 'hono'
import { validator } from 'hono/validator'
import type { Backend } from '../backend.ts'
import { parseComparison, type ComparisonInput } from '../shared/api/comparison.ts'
import { NotFound } from './errors.ts'
import { findRun } from './runs.ts'
import type { SavedComparison } from '../shared/api/types.ts'

/** The client may leave the defaults out, so the body keeps the type of the schema's input. */
const body = validator('json', (input): ComparisonInput => parseComparison(input))
const unknown = (id: string): NotFound => new NotFound(`There is no comparison "${id}" in this workspace.`)

export function comparisonRoutes({ store }: Backend) {
  function find(id: string): SavedComparison {
    const saved = store.comparisons.get(id)
    if (!saved) throw unknown(id)
    return saved
  }

  function save(input: ComparisonInput, id?: string): SavedComparison {
    for (const run of input.runs) findRun(store, run)
    return find(store.comparisons.save(parseComparison(input), id))
  }

  return new Hono()
    .get('/', (c) => c.json(store.comparisons.list()))
    .post('/', body, (c) => c.json(save(c.req.valid('json')), 201))
    .get('/:id', (c) => c.json(find(c.req.param('id'))))
    .put('/:id', body, (c) => c.json(save(c.req.valid('json'), find(c.req.param('id')).id)))
    .delete('/:id', (c) => {
      if (!store.comparisons.delete(c.req.param('id'))) throw unknown(c.req.param('id'))
      return c.body(null, 204)
    })
}
