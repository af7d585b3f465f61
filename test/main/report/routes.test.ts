import { expect, test } from 'vitest'
import { decodeLayoutFile } from '../../../src-main/formats/layout-file.ts'
import { layoutText } from '../../../src-main/shared/report/layout.ts'
import { plant } from '../planted.ts'
import { openApi, tinyModel } from '../support.ts'
import { layoutOf } from './support.ts'

test('the report of a run that stopped short says so first', async () => {
  const { api, start, backend } = openApi()
  await backend.queue.close()
  const { id } = await start({ model: tinyModel() })
  const response = await api.exports.content.$post({ json: { kind: 'report', run: id } })
  expect(await response.text()).toMatch(/has not ended: it is at step 0 of 4[^]*has not finished a step/)
})

test('what is composed stays with its run and goes with it; a named layout stays', async () => {
  const { api, backend } = openApi()
  const { store } = backend
  const subject = { runs: [plant(store).id] }
  const layout = layoutOf([
    { type: 'drawing' },
    { type: 'advice' },
    { type: 'solver', heading: 'Method', appendix: true },
  ])
  await api.reports.draft.$put({ json: { subject, layout } })
  await api.reports.draft.sections.$post({ json: { subject, section: { type: 'history', quantity: 'uy' } } })
  expect(store.layouts.get(subject)!.sections!.map(({ type }) => type)).toEqual([
    'drawing',
    'history',
    'advice',
    'solver',
  ])
  const query = { name: 'Ours / 我们的' }
  await api.reports.layout.$put({ query, json: layout })
  await store.deleteRun(subject.runs[0])
  expect(store.layouts.get(subject)).toBeUndefined()
  expect(await (await api.reports.layouts.$get()).json()).toEqual([query.name])
  expect(await (await api.reports.layout.$get({ query })).json()).toEqual(layout)
})

test('a layout file is read back as it was written, also in UTF-16', () => {
  const layout = layoutOf([{ type: 'field', view: { quantity: { field: 'porosity' } }, at: ['2 h'] }], {
    titleBlock: { revision: 2 },
  })
  expect(layout).toMatchObject({ titleBlock: { revision: '2' }, sections: [{ at: [7200] }] })
  expect(decodeLayoutFile(Buffer.from(`\ufeff${layoutText(layout)}`, 'utf16le'), 'a.json')).toEqual(layout)
})

test.each([
  ['{"reportFormat": 1,\n "paper": "A4",}', /a\.json, line 2, column 16: remove the comma/],
  ['{"reportFormat": 1, "sections": [{"type": "soils"}, {"type": "soil"}]}', /a\.json: sections\.1\.type: .*"soils"/],
  ['{"reportFormat": 1, "titleBlock": {"clint": "X"}}', /a\.json: titleBlock\.clint: unknown key.*"client"/],
  ['{"reportFormat": 1, "titleBlock": {"logo": "logo.png"}}', /titleBlock\.logo: must be a PNG or JPEG/],
  [
    '{"reportFormat": 1, "sections": [{"type": "field", "view": {"quantity": {"field": "x"}}, "at": "last"}]}',
    /sections\.0\.at: .*"end"/,
  ],
  [
    '{"reportFormat": 1, "sections": [{"type": "field", "view": {"quantity": {"field": "x"}}, "at": ["2 kPa"]}]}',
    /sections\.0\.at.*kPa/,
  ],
  ['{"reportFormat": 2}', /update PeriPoro/],
  [JSON.stringify(tinyModel()), /This is a model/],
])('a bad layout file is refused with its place: %s', (content, fault) => {
  expect(() => decodeLayoutFile(Buffer.from(content), 'a.json')).toThrow(fault)
})
