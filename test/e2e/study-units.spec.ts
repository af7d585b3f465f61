import { expect } from 'playwright/test'
import { applyOverrides } from '../../src-solver/model/overrides.ts'
import { Editor } from './support/editor.ts'
import { test } from './support/fixture.ts'
import { HOLED_BLOCK } from './support/models.ts'
import { cellsOf, pickStudy } from './support/studies.ts'

test(
  'a model that was run opens as a variant unasked, and its study has the units of the editor',
  { tag: '@long' },
  async ({ app }) => {
    const { page } = app
    const editor = new Editor(app)
    const question = page.getByText('Save the changes?')
    await app.openModel(applyOverrides(HOLED_BLOCK, { 'lattice.spacing': 0.25 }) as object)
    await editor.item('sand').click()
    await editor.fill({ 'Hydraulic conductivity': '8 m/day' })
    await app.runToEnd()
    await app.press('Variant')
    await expect(page.getByText('Unsaved changes')).toBeHidden()
    await editor.item('sand').click()
    await expect(editor.field('Hydraulic conductivity')).toHaveValue('8')
    await expect(question).toBeHidden()

    await editor.fill({ 'Hydraulic conductivity': '9' })
    await page.keyboard.press('Alt+n')
    await expect(question, 'a change after the run is guarded').toBeVisible()
    await app.press('Cancel')

    await pickStudy(app, 'Vary parameters')
    await page.getByRole('combobox', { name: 'Parameter 1' }).fill('sand perm')
    await expect(page.getByRole('group', { name: 'Materials › sand' }).getByRole('option')).toContainText(['9 m/day'])
    await page.keyboard.press('Enter')
    await expect(page.getByLabel('Values 1')).toHaveAccessibleDescription('m/day')
    await page.keyboard.type('4..12:4')
    await expect(page.getByRole('columnheader', { name: 'Hydraulic conductivity of sand' })).toBeVisible()
    await expect(cellsOf(app, 'Cases', /^3 /)).toHaveText(['3', '12 m/day'])
  },
)
