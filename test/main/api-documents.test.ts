import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import type { OpenedDocument } from '../../src-main/shared/api/documents.ts'
import { openApi, scratch, standInShell, tinyModel } from './support.ts'

const TEXT = JSON.stringify(tinyModel(), null, '\t')

/** A shell whose dialogs give `answers` in turn. */
function withDialogs(...answers: (string | undefined)[]) {
  const next = (): Promise<string | undefined> => Promise.resolve(answers.shift())
  return openApi({ ...standInShell, chooseFile: next, chooseSavePath: next }).api.documents
}

function upload(content: unknown): Promise<Response> {
  return Promise.resolve(
    openApi().app.request('/api/documents/upload?name=a.json', { method: 'POST', body: JSON.stringify(content) }),
  )
}

test('Save writes over the file that was opened, and Save as asks where', async () => {
  const folder = scratch()
  const [first, second] = ['a.json', 'b.json'].map((name) => join(folder, name))
  writeFileSync(first, TEXT)
  const documents = withDialogs(first, undefined, second)
  const { file, text } = (await (await documents.open.$post()).json())!
  expect(text).toBe(TEXT)

  await documents.save.$post({ json: { id: file.id, fileName: file.fileName, text: '[1]' } })
  const saveAs = async () => (await documents.save.$post({ json: { fileName: 'x', text: '[2]' } })).json()
  expect(await saveAs(), 'the dialog is closed').toBeNull()
  expect(await saveAs()).toMatchObject({ path: second })
  expect([first, second].map((path) => readFileSync(path, 'utf8'))).toEqual(['[1]', '[2]'])
  expect(readdirSync(folder)).toEqual(['a.json', 'b.json'])
  expect((await (await documents.recent.$get()).json()).map(({ fileName }) => fileName).sort()).toEqual([
    'a.json',
    'b.json',
  ])
})

test('a file that has gone, or cannot be written, is named with the cause', async () => {
  const path = join(scratch(), 'a.json')
  writeFileSync(path, TEXT)
  const documents = withDialogs(path, join(path, 'b.json'))
  const { file } = (await (await documents.open.$post()).json())!
  rmSync(path)
  expect(await (await documents.recent[':id'].$post({ param: file })).text()).toMatch(
    /a\.json cannot be read: no such file/,
  )
  expect(await (await documents.save.$post({ json: { fileName: 'b', text: TEXT } })).text()).toMatch(
    /Cannot write to .*b\.json/,
  )
})

test('a record is read from the model’s folder, and a lost one does not keep the model shut', async () => {
  const folder = scratch()
  const path = join(folder, 'a.json')
  writeFileSync(
    path,
    JSON.stringify({ ...tinyModel(), curves: { quake: { type: 'file', path: 'q.csv', unit: 'm/s2' } } }),
  )
  const documents = withDialogs(path, path)
  expect(await (await documents.open.$post()).json()).toMatchObject({ unread: [{ path: 'curves.quake.path' }] })
  writeFileSync(join(folder, 'q.csv'), 'time (s),a\n0,0\n1,2\n2,0\n')
  const opened = await (await documents.open.$post()).json()
  expect(opened).toMatchObject({ unread: [], model: { curves: { quake: { record: { values: [0, 2, 0] } } } } })
})

test('without dialogs the workspace keeps the last eight models, and a name or an id leads nowhere else', async () => {
  const workspace = scratch()
  const { documents } = openApi(standInShell, workspace).api
  for (let i = 0; i < 10; i++) await documents.save.$post({ json: { fileName: `../m${i}`, text: TEXT } })
  const recent = await (await documents.recent.$get()).json()
  expect(recent).toHaveLength(8)
  expect(recent[0].fileName).toMatch(/^[^/]*m\d\.json$/)
  expect(await (await documents.recent[':id'].$post({ param: recent[0] })).json()).toMatchObject({ text: TEXT })

  const stray = await documents.unsaved[':id'].$put({
    param: { id: encodeURIComponent('../stray') },
    json: { name: '', text: '{}' },
  })
  expect(stray.status).toBe(400)
  expect(readdirSync(join(workspace, 'models'))).toEqual(['recent'])
})

test('unsaved work outlasts the backend that kept it', async () => {
  const [workspace, param] = [scratch(), { id: crypto.randomUUID() }]
  await openApi(standInShell, workspace).api.documents.unsaved[':id'].$put({ param, json: { name: 'Dam', text: TEXT } })
  const { unsaved } = openApi(standInShell, workspace).api.documents
  expect(await (await unsaved.$get()).json()).toMatchObject([{ ...param, name: 'Dam' }])
  expect(await (await unsaved[':id'].$get({ param })).json()).toEqual({ text: TEXT })
  await unsaved[':id'].$delete({ param })
  expect(await (await unsaved.$get()).json()).toEqual([])
})

test('a half-built model opens', async () => {
  const model = {
    ...tinyModel(),
    lattice: { spacing: 'fine' },
    materials: { soil: { model: 'mohr-coulomb', conductivity: ['', 1] } },
    regions: [],
  }
  expect(((await (await upload(model)).json()) as OpenedDocument).model).toEqual(model)
})

test.each([
  [{ probs: {} }, 'probs'],
  [{ stages: [] }, 'stages'],
  [{ regions: {} }, 'regions'],
  [{ lattice: undefined }, 'lattice'],
  [{ probes: { A: [1] } }, 'probes.A'],
  [{ materials: { soil: { model: 'hardening-soil' } } }, 'materials.soil.model'],
  [{ format: 2 }, 'format'],
])('what the editor has no field for is refused with its path: %j', async (change, path) => {
  expect(await (await upload({ ...tinyModel(), ...change })).json()).toMatchObject({ problems: [{ path }] })
})
