/** Steps on the Studies screens. */
import { expect, type Locator } from 'playwright/test'
import type { App } from './fixture.ts'

export const STUDY_MS = { timeout: 240_000 }

export async function pickStudy(app: App, item: string): Promise<void> {
  await app.press('Study')
  await app.page.getByRole('menuitem', { name: item }).click()
}

export async function setParameter(app: App, row: number, title: string, values: string): Promise<void> {
  await app.page.getByRole('combobox', { name: `Parameter ${row}` }).fill(title)
  await app.page.getByRole('option', { name: title, exact: true }).click()
  await app.page.getByLabel(`Values ${row}`).fill(values)
}

export async function addParameter(app: App, row: number, title: string, values: string): Promise<void> {
  await app.press('Add a parameter')
  await setParameter(app, row, title, values)
}

/** A study of the paper ends in a comparison by itself. */
export async function runToComparison(app: App, captions: (string | RegExp)[]): Promise<void> {
  await app.press('Run the study')
  await expect(app.viewport.getByRole('heading')).toContainText(captions, STUDY_MS)
}

export function cellsOf(app: App, table: string, row: string | RegExp): Locator {
  return app.page.getByRole('table', { name: table }).getByRole('row', { name: row }).getByRole('cell')
}
