import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test as base, expect, type Locator, type Page } from 'playwright/test'
import { openWindow, type Window } from './shells.ts'

/** The answer to a refused model, which Chromium logs by itself. */
const REFUSAL = /status of 400/
const LONGEST_RUN_MS = 240_000

/** The app on an empty workspace, with the steps that several tests take. */
export class App {
  readonly page: Page
  readonly viewport: Locator
  readonly legend: Locator
  private readonly window: Window
  private readonly folder: string

  constructor(window: Window, folder: string) {
    this.window = window
    this.folder = folder
    this.page = window.page
    this.viewport = this.page.getByRole('application')
    this.legend = this.page.getByRole('figure', { name: 'Legend' })
  }

  async goTo(workspace: 'Model' | 'Runs' | 'Results' | 'Compare' | 'Studies'): Promise<void> {
    await this.page.getByRole('navigation').getByRole('link', { name: workspace }).click()
  }

  async press(name: string): Promise<void> {
    await this.page.getByRole('button', { name, exact: true }).click()
  }

  async pickExample(title: string, spacing: number): Promise<void> {
    await this.page.getByRole('button', { name: title }).click()
    await this.page.getByLabel('Spacing').fill(String(spacing))
  }

  async openModel(model: object): Promise<void> {
    const path = join(this.folder, 'model.json')
    await writeFile(path, JSON.stringify(model))
    await this.openFile(path)
  }

  /** Opens a file in the editor, or has it refused. */
  async openFile(path: string): Promise<void> {
    await expect(this.page.getByRole('menubar')).toBeVisible()
    const answered = this.page.waitForResponse(/documents\/(open|upload)/)
    await this.window.chooseFile(path, () => this.page.keyboard.press('ControlOrMeta+o'))
    if ((await answered).ok()) await expect(this.page.getByRole('tree')).toBeVisible()
  }

  /** The text that Ctrl+S, or `trigger`, saves for a model that has no file of its own. */
  async save(trigger = (): Promise<void> => this.page.keyboard.press('ControlOrMeta+Shift+s')): Promise<string> {
    const path = join(this.folder, 'saved.json')
    await this.window.saveFile(path, trigger)
    return readFile(path, 'utf8')
  }

  async runToEnd(): Promise<void> {
    await this.press('Run')
    const status = this.page.getByRole('status')
    await expect(status).toHaveText(/Done|Failed/, { timeout: LONGEST_RUN_MS })
    await expect(status).toHaveText('Done')
    // The status can be ahead of the list of frames.
    await expect(this.page.getByRole('slider', { name: 'Time' })).toBeVisible()
    await expect(this.page.getByText('Follow the run')).toBeHidden()
  }

  /** The body of an answer of the backend, fetched by the page so that it works in both shells. */
  get<Body>(path: string): Promise<Body> {
    return this.page.evaluate(async (url) => (await fetch(url)).json(), `/api/${path}`)
  }
}

/** Every test also fails on an error in the console. */
export const test = base.extend<{ app: App }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
  app: async ({}, use, testInfo) => {
    const folder = await mkdtemp(join(tmpdir(), 'periporo-e2e-'))
    const window = await openWindow(join(folder, 'workspace'))
    try {
      const errors: string[] = []
      window.page.on('pageerror', (error) => errors.push(error.message))
      window.page.on('console', (message) => {
        if (message.type() === 'error' && !REFUSAL.test(message.text()))
          errors.push(`${message.text()} ${message.location().url}`)
      })
      await window.load()
      await use(new App(window, folder))
      if (testInfo.status !== 'passed') await window.page.screenshot({ path: testInfo.outputPath('end.png') })
      expect(errors, 'errors in the console').toEqual([])
    } finally {
      await window.close()
      await rm(folder, { recursive: true, force: true })
    }
  },
})
