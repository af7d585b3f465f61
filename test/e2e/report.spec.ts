import { expect } from 'playwright/test'
import { test } from './support/fixture.ts'
import { HOLED_BLOCK } from './support/models.ts'
import { pickExport, runQuietly, saved, visit } from './support/screens.ts'

test(
  'a report is composed from a run’s screen, and its layout serves for another run',
  { tag: '@long' },
  async ({ app }) => {
    const { page } = app
    const model = { ...HOLED_BLOCK, name: 'Block', lattice: { spacing: 0.25 } }
    await visit(app, `/results/${await runQuietly(app, model)}`)
    await page.getByRole('button', { name: 'Add this chart to the report' }).first().click()
    await expect(page.getByText('Added to the report.')).toBeVisible()
    await pickExport(app, 'Add this picture to the report')
    await expect(page.getByText('Added to the report.')).toHaveCount(2)
    await pickExport(app, 'Report…')
    await expect(page.getByRole('img', { name: 'Page 1', exact: true })).toBeVisible()

    const row = (name: string | RegExp) => page.getByRole('listitem', { name, exact: true })
    await page.getByLabel('Client').fill('Harbour <Board>')
    await row(/^Vertical displacement at “low”/)
      .getByRole('button')
      .first()
      .click()
    await page.getByLabel('high', { exact: true }).check()
    await page.getByLabel('Caption').fill('Settlement of the plate')
    await app.press('Add text or a table')
    await page.getByRole('menuitem', { name: 'Text', exact: true }).click()
    await page.getByLabel('Heading').fill('Opinion')
    await page.getByLabel('Text', { exact: true }).fill('The plate is sound.')
    await row('Opinion').getByRole('button', { name: 'Move up' }).click()
    await row('Soils').hover()
    await row('Soils').getByRole('button', { name: 'Remove' }).click()
    const html = String((await saved(app, () => app.press('Export HTML'))).bytes)
    expect(html).toMatch(/Harbour &lt;Board&gt;[^]*The plate is sound\.[^]*Figure \d+\. Settlement of the plate/)
    expect(html).not.toContain('Soil parameters')

    await app.press('Layout')
    await page.getByRole('menuitem', { name: 'Save in the workspace…' }).click()
    await page.getByLabel('Name', { exact: true }).fill('Ours')
    await app.press('Save')
    await visit(app, `/report?runs=${await runQuietly(app, { ...model, name: 'Other', probes: { edge: [13.9, 22] } })}`)
    await expect(page.getByRole('heading', { name: 'Report on Other' })).toBeVisible()
    await app.press('Layout')
    await page.getByRole('menuitem', { name: 'Use “Ours”' }).click()
    // The probe that it names, and the chart that was taken from the other run's screen. The picture is drawn anew.
    await expect(page.getByText('2 sections cannot be shown')).toBeVisible()
    await row('Settlement of the plate').getByRole('button').first().click()
    await expect(page.getByText('The model has no probe “high”; it has “edge”.')).toBeVisible()
    const pdf = await saved(app, () => app.press('Export PDF'))
    expect([pdf.name, String(pdf.bytes.subarray(0, 5))]).toEqual(['Other.pdf', '%PDF-'])
  },
)
