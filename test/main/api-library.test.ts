import { statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import type { ComparisonInput } from '../../src-main/shared/api/comparison.ts'
import { DATABASE_FILE, Store } from '../../src-main/store/store.ts'
import { AWKWARD, plant } from './planted.ts'
import { openApi, openStore, scratch, standInShell } from './support.ts'

function comparisonOf(runs: string[]): ComparisonInput {
  const view = { quantity: { field: 'pore_pressure' }, range: [-1, 1] as [number, number] }
  return { version: 1, name: AWKWARD, runs, view, clock: { column: 'A.uy', value: -1e-3 }, screen: { zoom: 2 } }
}

test('a run is named, annotated and found by any words of those', async () => {
  const { backend, api, get } = openApi()
  const [first, second] = [plant(backend.store), plant(backend.store)]
  const edit = (json: object): Promise<{ status: number }> => api.runs[':id'].$patch({ param: { id: first.id }, json })
  await edit({ name: AWKWARD })
  await edit({ notes: 'Argile de Saint-Léger,\n100% saturated' })
  expect((await edit({ name: '  ' })).status).toBe(400)
  expect(await get(first.id)).toMatchObject({
    name: AWKWARD,
    notes: expect.stringContaining('Léger'),
    model: { name: 'Block' },
  })

  const find = async (text: string): Promise<string[]> =>
    (await (await api.runs.search.$get({ query: { text } })).json()).map(({ id }) => id)
  expect(await find('ПЕСОК leger')).toEqual([first.id])
  expect(await find('%')).toEqual([first.id])
  expect(await find('block leger')).toEqual([])
  expect(await find('')).toEqual([second.id, first.id])
})

test("a run's size is that of its arrays, and deleting it frees as much", async () => {
  const workspace = scratch()
  const earlier = new Store(workspace)
  const run = plant(earlier, { spacing: 0.01 })
  earlier.close()
  // A cell and a material, then three frames of 2 + 1 + 4 values; three rows of two columns.
  expect(run.bytes).toBe(20_000 * (4 + 2 + 3 * 7 * 4) + 3 * 2 * 8)
  const onDisk = (): number =>
    [DATABASE_FILE, `${DATABASE_FILE}-wal`].reduce(
      (sum, file) => sum + (statSync(join(workspace, file), { throwIfNoEntry: false })?.size ?? 0),
      0,
    )
  const before = onDisk()
  await openApi(standInShell, workspace).api.runs[':id'].$delete({ param: { id: run.id } })
  expect(before - onDisk()).toBeGreaterThan(0.95 * run.bytes)
})

test('a comparison is saved, replaced, reopened and deleted, and outlives a run', async () => {
  const { backend, api } = openApi()
  const runs = [plant(backend.store).id, plant(backend.store).id]
  const { id } = await (await api.comparisons.$post({ json: comparisonOf(runs) })).json()
  const [one, param] = [api.comparisons[':id'], { id }]
  expect(openStore(backend.store.folder).comparisons.get(id)?.comparison).toMatchObject(comparisonOf(runs))

  await one.$put({ param, json: { ...comparisonOf(runs), name: 'Rates' } })
  await api.runs[':id'].$delete({ param: { id: runs[0] } })
  expect(await (await api.comparisons.$get()).json()).toEqual([
    { id, name: 'Rates', savedAt: expect.any(String), runs, missing: [runs[0]] },
  ])
  expect((await one.$delete({ param })).status).toBe(204)
  expect((await one.$get({ param })).status).toBe(404)
})

test('a comparison that could not be reopened is not saved', async () => {
  const { backend, api } = openApi()
  const [a, b] = [plant(backend.store).id, plant(backend.store).id]
  const save = async (change: object): Promise<string> =>
    (await api.comparisons.$post({ json: { ...comparisonOf([a, b]), ...change } })).text()
  expect(await save({ version: 2 })).toMatch('update PeriPoro')
  expect(await save({ runs: [a] })).toMatch('at least 2')
  expect(await save({ runs: [a, a] })).toMatch('names a run twice')
  expect(await save({ runs: [a, 'gone'] })).toMatch('There is no run')
  expect(await save({ difference: [a, 'other'] })).toMatch('two of the compared runs')
  expect(backend.store.comparisons.list()).toEqual([])
})
