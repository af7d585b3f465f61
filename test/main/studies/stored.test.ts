import { createHash } from 'node:crypto'
import { expect, test } from 'vitest'
import { convergenceOf } from '../../../src-main/studies/convergence.ts'
import { fingerprintOf } from '../../../src-main/studies/fingerprint.ts'
import { planStudy } from '../../../src-main/studies/plan.ts'
import { VERSION } from '../../../src-main/system/installation.ts'
import { openApi, scratch, standInShell, tinyModel } from '../support.ts'

test('a stored study is found again, whatever its parameters are now called and shown in', () => {
  const path = 'stages.0.conditions.1.value'
  const planned = planStudy({ model: tinyModel(), vary: [{ path, values: '1, 2' }], units: { [path]: 'kPa' } })
  const stored = createHash('sha256').update(
    JSON.stringify([VERSION, undefined, [{ path, title: 'Pressure (on top)', kind: 'stress' }]]),
  )
  for (const { model } of planStudy({ model: tinyModel(), vary: [{ path, values: '1000, 2000' }] }).models)
    stored.update(JSON.stringify(model).replace('"order":2,', ''))
  expect(fingerprintOf(planned)).toBe(stored.digest('hex'))
})

test('a run gives its model back as it was written, unless that means another model now', async () => {
  const { api, backend } = openApi(standInShell, scratch())
  const { id, model, size } = await (await api.runs.$post({ json: { model: tinyModel() } })).json()
  const written = async () => (await api.runs[':id'].written.$get({ param: { id } })).json()
  expect(await written()).toEqual(tinyModel())
  for (const other of [{ ...tinyModel(), gravity: true }, { format: 1 }]) {
    backend.store.runs.setModel(id, { model, size, written: other })
    expect(await written()).toEqual(model)
  }
})

test('round-off has no order of convergence', () => {
  const curves = [4e-15, 1e-15, 0].map((noise) => ({ time: [0, 1], values: [1 + noise, 1 + noise] }))
  expect(convergenceOf('A.uy', [1, 0.5, 0.25], curves)).toMatchObject({ changes: [0, 0], order: null })
})
