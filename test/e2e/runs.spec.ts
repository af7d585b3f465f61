import { expect } from 'playwright/test'
import type { RunSummary } from '../../src-main/shared/api/types.ts'
import { test } from './support/fixture.ts'
import { HOLED_BLOCK, ODD_NAME } from './support/models.ts'
import { exportFile, runQuietly } from './support/screens.ts'

test('a run shows live, can be cancelled, keeps its results, and is deleted only when confirmed', async ({ app }) => {
  const { page } = app
  // A million steps: it is still going whenever the test gets to Cancel.
  const stages = [{ ...HOLED_BLOCK.stages[0], duration: 10_000 }]
  await app.openModel({ ...HOLED_BLOCK, name: 'Long run', stages, output: { frames: 10_000 } })
  await expect(page.getByText('1,000,000 steps')).toBeVisible()
  await app.press('Run')

  const clock = page.getByRole('timer')
  await expect(page.getByRole('checkbox', { name: 'Follow the run' })).toBeChecked()
  await expect(clock).toHaveText(/[1-9]/)
  await expect(clock, 'the picture follows the newest frame').not.toHaveText(await clock.innerText())
  await page.getByRole('slider', { name: 'Time' }).fill('0')
  await expect(page.getByRole('checkbox', { name: 'Follow the run' })).not.toBeChecked()

  await app.goTo('Runs')
  const row = page.getByRole('row', { name: /Long run/ })
  await expect(row).toContainText(/Step [\d,]+ of 1,000,000 · .+ left/)
  await app.press('Cancel')
  await expect(row.getByRole('status')).toHaveText('Cancelled')
  await expect(row).toContainText('Stopped at step')

  await app.press('Results')
  await expect(clock, 'the screen is as it was left').toHaveText(/^t = 0 /)
  await page.getByRole('slider', { name: 'Time' }).press('End')
  await expect(app.legend).toContainText(/Max [1-9]/)

  await app.goTo('Runs')
  await app.press('Delete')
  await app.press('Keep')
  await expect(page.getByRole('dialog')).toBeHidden()
  expect(await app.get<RunSummary[]>('runs')).toHaveLength(1)
  await app.press('Delete')
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click()
  await expect(page.getByText('No runs yet')).toBeVisible()
  expect(await app.get<RunSummary[]>('runs')).toEqual([])
})

test('a run that fails says why, in its results and in the list', async ({ app }) => {
  const { page } = app
  // The square of this load overflows, so no step can converge.
  const conditions = [
    { on: 'base', type: 'fixed' },
    { on: 'plate', type: 'pressure', value: 1e308 },
  ]
  await app.openModel({ ...HOLED_BLOCK, name: 'Overload', stages: [{ ...HOLED_BLOCK.stages[0], conditions }] })
  await expect(page.getByRole('heading', { name: 'Overload' })).toBeVisible()
  await app.press('Run')
  await expect(page.getByRole('status')).toHaveText('Failed')
  const [{ message }] = await app.get<RunSummary[]>('runs')
  expect(message).toMatch(/\w/)
  await expect(page.getByRole('alert')).toContainText(message!)
  await app.goTo('Runs')
  await expect(page.getByRole('row', { name: /Overload/ })).toContainText(message!)
})

test('a run is named, annotated and found, shows its size, and reopens as a variant', async ({ app }) => {
  const { page } = app
  const name = `=1+1, ${ODD_NAME} / 砂`
  const id = await runQuietly(app, { ...HOLED_BLOCK, name: 'Block' })
  await runQuietly(app, { ...HOLED_BLOCK, name: 'Other', lattice: { spacing: 0.2 } })
  await app.goTo('Runs')
  const row = page.getByRole('row', { name: id })
  await row.getByRole('button', { name: 'Rename and annotate' }).click()
  await page.getByLabel('Notes', { exact: true }).fill('<b>Café</b> site')
  await page.getByLabel('Name', { exact: true }).fill(' ')
  await app.press('Save')
  await expect(page.getByRole('alert')).toContainText('The name is empty')
  await page.getByLabel('Name', { exact: true }).fill(name)
  await app.press('Save')
  // An open dialog keeps the focus, so nothing typed behind it would arrive.
  await expect(page.getByRole('dialog')).toBeHidden()

  await page.getByRole('searchbox').fill('cafe 砂')
  await expect(page.getByRole('table').getByRole('link')).toHaveText([name])
  await expect(row).toContainText('<b>Café</b> site')
  const { bytes } = await app.get<RunSummary>(`runs/${id}`)
  await expect(row).toContainText(String(Number((bytes / (bytes < 1e6 ? 1e3 : 1e6)).toPrecision(3))))

  await app.press('Results')
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name)
  const file = await exportFile(app, 'Histories')
  expect(file.name).toMatch(/^[^<>"/]+砂\.csv$/)
  expect(file.bytes.toString()).toContain('high.uy')
  await app.press('Variant')
  await expect(page).toHaveURL(/#\/model\/edit/)
})
