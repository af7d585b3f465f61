import { expect } from 'playwright/test'
import type { RunSummary } from '../../src-main/api/types.ts'
import { test } from './support/fixture.ts'
import { HOLED_BLOCK } from './support/models.ts'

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
