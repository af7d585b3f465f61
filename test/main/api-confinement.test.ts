/** No request can name a place on the disk: only a dialog can, and a model only within its own folder. */
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { applyOverrides } from '../../src-solver/model/overrides.ts'
import { openApi, scratch, standInShell, tinyModel } from './support.ts'

const SECRET = '0.123456789'
const FILES = {
  'private.json': JSON.stringify({ ...tinyModel(), name: SECRET }),
  'private.label.json': JSON.stringify({ keptAt: SECRET, fileName: SECRET }),
  'private.csv': `time (s),acceleration (m/s2)\n0,0\n1,${SECRET}\n`,
}
const QUAKE = { on: 'base', type: 'acceleration', x: 1, y: 0, curve: 'quake' }

const shakenBy = (path: string): unknown =>
  applyOverrides(tinyModel(), { curves: { quake: { type: 'file', path } }, 'stages.0.conditions.0': QUAKE })
const sending = (method: string, json: unknown): RequestInit =>
  method === 'GET' ? {} : { method, headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(json) }

/** A folder with private files, and in it the workspace. */
function home() {
  const folder = scratch()
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text)
  const outside = (): object =>
    Object.fromEntries(
      readdirSync(folder)
        .filter((name) => name !== 'workspace')
        .map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
    )
  return { folder, workspace: join(folder, 'workspace'), outside }
}

/** A body for each route that takes one, with `place` wherever it takes a name, an id or a path. */
function bodiesNaming(place: string, run: string): unknown[] {
  const text = JSON.stringify(tinyModel())
  return [
    shakenBy(place),
    { model: shakenBy(place) },
    { model: shakenBy('own.csv'), overrides: { 'curves.quake.path': place } },
    { model: tinyModel(), from: { run: place } },
    { id: place, fileName: place, text },
    { name: place, file: place, text },
    { kind: 'history', name: place, run },
    { kind: 'history', run: place },
  ]
}

test('whatever place a request names, no route reads or writes outside the workspace', async () => {
  const { folder, workspace, outside } = home()
  const { app, start } = openApi(standInShell, workspace)
  const { id } = await start({ model: tinyModel() }, { status: 'done' })
  // The routes look in the workspace's own folders, two and three levels below the private files.
  const places = ['../../private.json', '../../../private', join(folder, 'private.csv'), join(folder, 'private.json')]
  const routes = new Set(app.routes.map(({ method, path }) => `${method} ${path}`))
  expect(routes).toContain('PUT /api/documents/unsaved/:id')

  for (const [method, pattern] of [...routes].map((route) => route.split(' '))) {
    if (method === 'ALL' || pattern === '/api/events') continue
    for (const place of places) {
      const query = new URLSearchParams({ name: place, format: 'csv' })
      const address = `${pattern.replace(/:\w+|\*/g, encodeURIComponent(place))}?${query}`
      for (const body of method === 'GET' ? [null] : bodiesNaming(place, id)) {
        const answer = await app.request(address, sending(method, body))
        expect(answer.status, `${method} ${address}`).not.toBe(500)
        expect(await answer.text(), `${method} ${address}`).not.toContain(SECRET)
      }
    }
  }
  expect(outside()).toEqual(FILES)
})

test('opening a model reads its files only from its own folder', async () => {
  const { folder } = home()
  const project = join(folder, 'project')
  mkdirSync(project)
  symlinkSync(folder, join(project, 'link'), 'junction')
  writeFileSync(join(project, 'own.csv'), FILES['private.csv'])
  const { app } = openApi({ ...standInShell, chooseFile: async () => join(project, 'model.json') })
  async function open(path: string): Promise<string> {
    writeFileSync(join(project, 'model.json'), JSON.stringify(shakenBy(path)))
    return (await app.request('/api/documents/open', { method: 'POST' })).text()
  }

  expect(await open('own.csv')).toContain(SECRET)
  for (const path of ['../private.csv', '..\\private.csv', 'link/private.csv', join(folder, 'private.csv')]) {
    const answer = await open(path)
    expect(answer).toContain("outside the model's folder")
    expect(answer).not.toContain(SECRET)
  }
})
