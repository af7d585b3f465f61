import { expect } from 'playwright/test'
import type { RunSummary } from '../../src-main/shared/api/types.ts'
import { test } from './support/fixture.ts'
import { HOLED_BLOCK } from './support/models.ts'

test('an example shows its summary, and the keyboard reaches every workspace', async ({ app }) => {
  const { page } = app
  await page.getByRole('button', { name: 'Waves from a strip footing' }).press('Enter')
  const summary = page.getByRole('article')
  for (const fact of [
    '25 × 10 m',
    '12.2 MPa',
    'pressure 2.5 kPa × sine at 12.5 Hz until 40 ms',
    '100,000 points · 400 steps',
  ]) {
    await expect(summary).toContainText(fact)
  }
  await page.getByLabel('Spacing').fill('25 cm')
  await expect(summary).toContainText('4,000 points')

  for (const [i, name] of ['Model', 'Runs', 'Results', 'Compare', 'Studies'].entries()) {
    await page.keyboard.press(`Alt+${i + 1}`)
    await expect(page.getByRole('navigation').locator('[aria-current]')).toHaveText(name)
  }
  await app.goTo('Model')
  await expect(page.getByLabel('Spacing'), 'the setting is kept').toHaveValue('25 cm')
})

test('a bad model is refused with the path of each fault, and makes no run', async ({ app }) => {
  const { page } = app
  const alert = page.getByRole('alert')
  await app.pickExample('Waves from a strip footing', -1)
  await expect(alert).toContainText(/lattice\.spacing.*greater than 0/)
  await page.getByLabel('Spacing').fill('0.25')
  await expect(alert).toBeHidden()

  await app.openModel({ ...HOLED_BLOCK, probs: {} })
  await expect(alert).toContainText(/probs.*"probes"/)

  // Only the lattice shows this fault.
  await app.openModel({ ...HOLED_BLOCK, probes: { lost: [11, 22] } })
  await app.press('Run')
  await expect(alert).toContainText('probes.lost')
  expect(await app.get<RunSummary[]>('runs')).toEqual([])
})
