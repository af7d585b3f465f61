/** Steps on the Results and Compare screens. */
import { readFileSync } from 'node:fs'
import { expect, type Locator } from 'playwright/test'
import type { AppInfo, RunDetail, RunSummary } from '../../../src-main/shared/api/types.ts'
import { test, type App } from './fixture.ts'
import { capture, colourAt, probePixel, type Colour } from './pictures.ts'

export const isYellow = ([red, green, blue]: Colour): boolean => red > 190 && green > 200 && blue < 80
export const isPurple = ([red, green, blue]: Colour): boolean => green < 40 && red > 50 && blue > 70
export const isBlue = ([red, , blue]: Colour): boolean => blue > red + 60
export const isWhite = (colour: Colour): boolean => Math.min(...colour) === 255

/** Runs a model without the start screen, and gives the run's id once it is done. */
export async function runQuietly(app: App, model: object): Promise<string> {
  const { id } = await app.page.evaluate(
    async (body): Promise<RunSummary> => {
      return (
        await fetch('/api/runs', { method: 'POST', headers: { 'Content-Type': 'application/json' }, body })
      ).json()
    },
    JSON.stringify({ model, threads: 1 }),
  )
  await expect.poll(async () => (await app.get<RunDetail>(`runs/${id}`)).status, { timeout: 120_000 }).toBe('done')
  return id
}

export async function visit(app: App, route: string): Promise<void> {
  await app.page.evaluate((hash) => (location.hash = hash), route)
}

export async function choose(app: App, list: string, label: string): Promise<void> {
  await app.page.getByRole('combobox', { name: list, exact: true }).selectOption({ label })
}

export async function enter(app: App, box: string, value: number): Promise<void> {
  await app.page.getByRole('textbox', { name: box, exact: true }).fill(String(value))
  await app.page.keyboard.press('Enter')
}

/** Switches off the coloured symbols that touch the body, so that its own pixels can be found. */
export async function hideSymbols(app: App): Promise<void> {
  await app.press('Show')
  for (const name of ['Loads', 'Water table and drains']) await app.page.getByRole('checkbox', { name }).click()
  await app.press('Show')
}

export async function openTab(app: App, name: string): Promise<void> {
  const [tab, more] = [app.page.getByRole('tab', { name }), app.page.getByRole('button', { name: 'More charts' })]
  await expect(async () => {
    if (await tab.isVisible()) return tab.click()
    await more.click({ timeout: 1000 })
    await app.page.getByRole('menuitem', { name }).click({ timeout: 1000 })
  }).toPass()
}

export function storedField(app: App, run: string, frame: number, field: string): Promise<number[]> {
  const read = async (url: string): Promise<number[]> => [...new Float32Array(await (await fetch(url)).arrayBuffer())]
  return app.page.evaluate(read, `/api/runs/${run}/frames/${frame}/${field}`)
}

/** A plane body's places on the screen, found from the marks of two probes that differ in both x and y. */
export class Plane {
  private readonly app: App
  private readonly probes: [string, number[]][]

  constructor(app: App, probes: Record<string, number[]>) {
    this.app = app
    this.probes = Object.entries(probes)
  }

  /** From the corner of the viewport. */
  async pixel(...place: [number, number]): Promise<{ x: number; y: number }> {
    const [[first, from], [second, to]] = this.probes
    const [start, end] = [await probePixel(this.app.viewport, first), await probePixel(this.app.viewport, second)]
    const [x, y] = place.map((value, a) => start[a] + ((value - from[a]) / (to[a] - from[a])) * (end[a] - start[a]))
    return { x, y }
  }

  async colour(...place: [number, number]): Promise<Colour> {
    const { x, y } = await this.pixel(...place)
    return colourAt(await capture(this.app.viewport), x, y)
  }
}

export interface Saved {
  name: string
  bytes: Buffer
}

export async function saved(app: App, trigger: () => Promise<void>): Promise<Saved> {
  test.skip((await app.get<AppInfo>('info')).fileDialogs, 'These steps follow a download, and Electron shows a dialog.')
  const [download] = await Promise.all([app.page.waitForEvent('download', { timeout: 120_000 }), trigger()])
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) }
}

export async function pickExport(app: App, item: string): Promise<void> {
  await app.press('Export')
  await app.page.getByRole('menuitem', { name: item }).click()
}

/** An item of the Export menu that has no dialog. */
export function exportFile(app: App, item: string): Promise<Saved> {
  return saved(app, () => pickExport(app, item))
}

export async function confirmExport(app: App): Promise<Saved> {
  const dialog = app.page.getByRole('dialog')
  await expect(dialog.getByRole('img', { name: 'Preview' })).toBeVisible()
  const file = await saved(app, () => dialog.getByRole('button', { name: 'Export' }).click())
  await expect(dialog).toBeHidden()
  return file
}

export async function exportChart(app: App, chart: Locator, format: 'SVG' | 'PDF' | 'CSV'): Promise<string> {
  await chart.getByRole('button', { name: 'Export this chart' }).click()
  await choose(app, 'Format', format)
  return (await confirmExport(app)).bytes.toString()
}
