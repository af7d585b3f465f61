import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'playwright/test'
import type { Recovery } from '../../src-main/shared/api/documents.ts'
import type { RunSummary } from '../../src-main/shared/api/types.ts'
import type { ModelFile } from '../../src-solver/model/schema.ts'
import { Editor } from './support/editor.ts'
import { test } from './support/fixture.ts'
import { HOLED_BLOCK, ODD_NAME } from './support/models.ts'
import { ROOT } from './support/shells.ts'

test('every example survives open and save, after each of its forms has been shown', async ({ app }) => {
  const folder = join(ROOT, 'examples')
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.json') && file !== 'index.json')) {
    const text = readFileSync(join(folder, name), 'utf8')
    await app.openFile(join(folder, name))
    await expect(app.page.getByRole('heading', { level: 1 })).toHaveText((JSON.parse(text) as ModelFile).name!)
    await app.page.getByRole('treeitem').first().focus()
    for (let left = await app.page.getByRole('treeitem').count(); left > 1; left--)
      await app.page.keyboard.press('ArrowDown')
    await expect(app.page.getByRole('treeitem').last()).toBeFocused()
    expect(await app.save(), name).toBe(text)
  }
})

test('problems lead to their fields, and every edit can be undone', async ({ app }) => {
  const editor = new Editor(app)
  const { keyboard } = app.page
  await app.openModel(HOLED_BLOCK)
  await editor.item('sand').click()
  await editor.fill({ 'Hydraulic conductivity': '1e-12 m²' })
  await editor.item('Model').click()
  await editor.problems.getByRole('button', { name: /sand › Hydraulic conductivity.*intrinsic permeability/ }).click()
  await expect(editor.field('Hydraulic conductivity')).toBeFocused()
  await keyboard.type('1e-7 cm/s')
  await expect(editor.form).toContainText('usual for a clay')

  await editor.fill({ 'or Young’s modulus E': '30', 'and Poisson’s ratio ν': '0,25' })
  await expect(editor.field('Bulk modulus')).toHaveValue('20')
  await expect(editor.field('Shear modulus')).toHaveValue('12')
  // √(12 MPa / 1990 kg/m³)
  await expect(editor.form).toContainText('77.7 m/s')
  await editor.fill({ 'or density of the grains': '2.65 kg/m3' })
  await editor.problems.getByRole('button', { name: 'Use 2.65 t/m3' }).click()
  await expect(editor.form).toContainText('77.7 m/s')
  await app.press('Soil test bench')
  await expect(app.page.getByRole('region', { name: 'Soil test' })).toBeVisible()
  await keyboard.press('Escape')
  await expect(app.page.getByRole('dialog')).toBeHidden()

  await editor.click('Probe', [11, 22])
  await expect(editor.problems).toContainText(/A .*\(11, 22\)/)
  await expect(app.page.getByRole('img', { name: 'Problem at (11, 22)' })).toBeVisible()
  await keyboard.press('Delete')
  await editor.item('base').press('Delete')
  await expect(editor.problems).toContainText('nothing holds the body along x')

  const edited = await app.save()
  expect(JSON.parse(edited).materials.sand).toMatchObject({
    conductivity: '1e-7 cm/s',
    youngsModulus: '30 MPa',
    solidDensity: '2.65 t/m3',
  })
  const undo = app.page.getByRole('button', { name: 'Undo' })
  let steps = 0
  for (; await undo.isEnabled(); steps++) await keyboard.press('ControlOrMeta+z')
  expect(steps, 'a typed value is one step').toBe(9)
  expect(JSON.stringify(JSON.parse(await app.save()))).toBe(JSON.stringify(HOLED_BLOCK))
  for (; steps > 0; steps--) await keyboard.press('ControlOrMeta+y')
  expect(await app.save()).toBe(edited)
})

test('unsaved work is asked about, and comes back after a crash', async ({ app }) => {
  const editor = new Editor(app)
  const { page } = app
  const title = page.getByRole('heading', { level: 1 })
  await editor.start('Column')
  await editor.fill({ Name: ODD_NAME, Spacing: 'fine' })
  await editor.menu('File', 'New model')
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click()
  await expect(title).toHaveText(ODD_NAME)

  await expect
    .poll(async () => (await app.get<Recovery[]>('documents/unsaved')).map(({ name }) => name))
    .toEqual([ODD_NAME])
  await expect
    .poll(async () => {
      const [{ id }] = await app.get<Recovery[]>('documents/unsaved')
      return (await app.get<{ text: string }>(`documents/unsaved/${id}`)).text
    })
    .toContain('"fine"')
  page.once('dialog', (leaving) => void leaving.accept())
  await page.reload()
  await app.press('There is unsaved work to recover')
  await app.press('Recover')
  await expect(editor.field('Spacing')).toHaveValue('fine')

  await editor.menu('File', 'New model')
  await app.save(() => page.getByRole('dialog').getByRole('button', { name: 'Save', exact: true }).click())
  await expect(title).toHaveText('Untitled')
  await expect.poll(() => app.get('documents/unsaved')).toEqual([])
  await app.press('Start screen')
  await page.getByRole('list', { name: 'Recent files' }).getByRole('button').click()
  await expect(editor.field('Spacing'), 'a model with faults can be saved and opened').toHaveValue('fine')
})

test('a dropped file opens, its regions can be reordered, and its run can be reopened as a variant', async ({
  app,
}) => {
  const editor = new Editor(app)
  const { page } = app
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer()
    transfer.items.add(new File([text], 'block.json'))
    return transfer
  }, JSON.stringify(HOLED_BLOCK))
  await page.getByRole('article').dispatchEvent('drop', { dataTransfer })
  // The hole, with a radius of five spacings, leaves under a third of 76 of the 1,200 cells.
  await expect(editor.size).toContainText('1,124 points')
  await page.mouse.move(...(await editor.pixelOf([13.05, 21.05])))
  await expect(page.getByText('Horizon 0.205 m, 12 neighbours')).toBeVisible()
  await editor.fill({ Scheme: { choose: 'Fourth order' } })
  await expect(editor.field('Horizon over spacing')).toBeHidden()
  await page.mouse.move(...(await editor.pixelOf([13.05, 21.05])))
  await expect(page.getByText('Horizon 0.2 m, 8 neighbours')).toBeVisible()
  await editor.item('Region 2').dragTo(editor.item('Region 1'))
  await expect(editor.size, 'the block now covers the hole').toContainText('1,200 points')
  await editor.item('Region 1').press('Alt+ArrowDown')
  await expect(editor.size).toContainText('1,124 points')
  for (let edits = 3; edits > 0; edits--) await page.keyboard.press('ControlOrMeta+z')
  await app.runToEnd()

  await page.keyboard.press('Alt+n')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Untitled')
  const [{ id }] = await app.get<RunSummary[]>('runs')
  await page.evaluate((run) => (location.hash = `/model/edit?run=${run}`), id)
  await editor.item('plate').click()
  await expect(editor.field('Along y')).toHaveValue('-2')

  await editor.menu('View', 'Dark theme')
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark')
})

test('the lattice follows the water table, and one that takes long gives way to the next', async ({ app }) => {
  const editor = new Editor(app)
  await editor.start('Layered ground')
  await expect(editor.size).toContainText('2,560 points')
  await editor.fill({ Scheme: { choose: 'Second order, the paper’s' } })
  await editor.item('Ground and water').click()
  await app.page.mouse.move(...(await editor.pixelOf([20.2, 9.2])))
  await expect(app.page.getByText('Horizon 1.025 m, 12 neighbours')).toBeVisible()
  await editor.fill({ 'Water table at y': '9' })
  // The point is now dry, and the four under it are wet.
  await expect(app.page.getByText('Horizon 1.025 m, 8 neighbours')).toBeVisible()

  await editor.item('Model').click()
  await editor.fill({ Analysis: { choose: '3D' }, Spacing: '0.23' })
  await expect(editor.field('Spacing')).toHaveValue('0.23')
  await editor.fill({ Spacing: '1' })
  await expect(editor.size).toContainText('10,240 points')
})

test('a 3D model is built with the keyboard, and a click picks its face', async ({ app }) => {
  const editor = new Editor(app)
  const { keyboard } = app.page
  await editor.start('Empty model')
  await editor.fill({ Analysis: { choose: '3D' } })
  await app.viewport.focus()
  await keyboard.type('r0, 0, 0\n8, 4, 6\n')
  await expect(editor.size).toContainText('1,536 points')
  await app.page.getByLabel('Void', { exact: true }).press('Space')
  await app.viewport.focus()
  await keyboard.type('c2, 2\n3, 2\n')
  // A circle of two spacings' radius leaves under a third of 12 cells, in each of 12 layers.
  await expect(editor.size).toContainText('1,392 points')

  await app.viewport.focus()
  await keyboard.type('b3, 2, 3\n4, 4, 3\n')
  await app.viewport.click()
  await app.page.getByRole('button', { name: 'Add a condition' }).press('Enter')
  await keyboard.press('ArrowDown')
  await keyboard.press('Enter')
  const { regions, boundaries, stages } = JSON.parse(await app.save()) as ModelFile
  expect(regions[1]).toEqual({ name: 'void', cylinder: { from: [2, 2, 0], to: [2, 2, 6], radius: 1 }, material: null })
  expect(boundaries).toEqual({ 'void surface': { region: 'void' }, top: { face: 'ymax' }, front: { face: 'zmax' } })
  expect(stages[0].conditions).toEqual([{ on: 'front', type: 'fixed' }])
})
