import { join } from 'node:path'
import { expect } from 'playwright/test'
import type { RunDetail, RunSummary } from '../../src-main/shared/api/types.ts'
import { test, type App } from './support/fixture.ts'
import { HOLED_BLOCK } from './support/models.ts'
import { saved } from './support/screens.ts'
import { ROOT } from './support/shells.ts'

const newest = async (app: App): Promise<RunSummary> => (await app.get<RunSummary[]>('runs'))[0]

async function choose(app: App, item: string): Promise<void> {
  await app.page.getByRole('button', { name: 'More for this run' }).first().click()
  await app.page.getByRole('menuitem', { name: item }).click()
}

test('a run is paused in its results, and resumed from the list', async ({ app }) => {
  const status = app.page.getByRole('status')
  // A million steps: it is still going whenever the test gets to Pause.
  await app.openModel({ ...HOLED_BLOCK, stages: [{ ...HOLED_BLOCK.stages[0], duration: 10_000 }] })
  await app.press('Run')
  await expect(app.page.getByText(/Step [\d,]+ of/)).toBeVisible()
  await app.press('Pause')
  await expect(status).toHaveText('Paused')
  const { step } = await newest(app)

  await app.goTo('Runs')
  await app.press('Resume')
  await expect(status).toHaveText('Running')
  await expect.poll(async () => (await newest(app)).step).toBeGreaterThan(step)
  await app.press('Pause')
  await expect(status).toHaveText('Paused')
  const run = await newest(app)
  expect(run.rows, 'no row is lost or repeated').toBe(run.step + 1)
})

test('a finished run is extended, exported, imported, and gone on from in the editor', async ({ app }) => {
  const { page } = app
  const stage = { ...HOLED_BLOCK.stages[0], duration: 0.04 }
  const stages = ['Load', 'Hold'].map((name) => ({ ...stage, name }))
  await app.openModel({ ...HOLED_BLOCK, name: 'Staged', stages })
  await app.runToEnd()

  await choose(app, 'Extend…')
  await page.getByLabel('New duration').fill('0.01 s')
  await app.press('Extend')
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('no longer than it was')
  await page.getByLabel('New duration').fill('0.1 s')
  await app.press('Extend')
  await expect(page.getByText('14 steps in')).toBeVisible()
  const first = await newest(app)

  await app.goTo('Runs')
  const { name, bytes } = await saved(app, () => choose(app, 'Export as one file'))
  expect(name).toBe('Staged.periporo')
  const choosing = page.waitForEvent('filechooser')
  await app.press('Import a run')
  const answer = page.waitForResponse(/run-files/)
  await (await choosing).setFiles({ name, mimeType: 'application/octet-stream', buffer: bytes })
  expect(await (await answer).json()).toMatchObject({ name: 'Staged' })
  await expect(page.getByRole('row', { name: /Staged.*14 steps in/ })).toHaveCount(2)
  const copy = await newest(app)
  expect(copy).toEqual({ ...first, id: copy.id })

  await choose(app, 'New run from a stage…')
  await page.getByLabel('Start from').selectOption({ label: 'The end of “Load”' })
  await app.press('Open in the editor')
  await expect(page.getByLabel('Run from')).toHaveValue('0')
  await page.getByLabel('Duration').fill('0.02 s')
  await app.runToEnd()
  const branch = await app.get<RunDetail>(`runs/${(await newest(app)).id}`)
  expect(branch).toMatchObject({ rows: 3, origin: { run: copy.id, stage: 0, time: 0.04 } })
  await app.goTo('Runs')
  await expect(page.getByText(`from the end of stage 1 of run ${copy.id}`)).toBeVisible()
})

test('a run of release 0.1.0 is computed again from its start, and leads to its earlier results', async ({ app }) => {
  const { page } = app
  await app.goTo('Runs')
  const choosing = page.waitForEvent('filechooser')
  await app.press('Import a run')
  await (await choosing).setFiles(join(ROOT, 'test/fixtures/run-1.periporo'))
  await app.press('Results')
  await expect(app.legend).toBeVisible()
  await app.press('Resume')
  await expect(page.getByRole('status')).toHaveText('Done')
  const notice = page.getByRole('alert').filter({ hasText: 'computed again from its start' })
  await notice.getByRole('link').click()
  await expect(page.getByRole('heading', { name: 'Block of clay (earlier results)' })).toBeVisible()
  await expect(page.getByRole('status')).toHaveText('Interrupted')
  await expect(app.legend).toBeVisible()
})
