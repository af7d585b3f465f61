import { expect } from 'playwright/test'
import { test, type App } from './support/fixture.ts'
import { HOLED_BLOCK, ODD_NAME } from './support/models.ts'
import { capture, changedShare, colourAt, probePixel, type Colour } from './support/pictures.ts'

async function runHoledBlock(app: App): Promise<void> {
  await app.openModel(HOLED_BLOCK)
  await expect(app.page.getByRole('heading', { name: ODD_NAME })).toBeVisible()
  await app.runToEnd()
  await expect(app.page.getByRole('timer')).toHaveText('t = 200 ms')
}

/** The colour on the screen at a place in the block, found from the marks of two probes. */
async function colourOfPlace(app: App, x: number, y: number): Promise<Colour> {
  const [low, high] = [await probePixel(app.viewport, 'low'), await probePixel(app.viewport, 'high')]
  const pixel = (a: number, share: number): number => low[a] + share * (high[a] - low[a])
  return colourAt(await capture(app.viewport), pixel(0, (x - 10.5) / 3), pixel(1, (y - 20.5) / 2))
}

const isYellow = ([red, green, blue]: Colour): boolean => red > 190 && green > 200 && blue < 80
const isPurple = ([red, green, blue]: Colour): boolean => green < 40 && red > 50 && blue > 70
const isBlue = ([red, , blue]: Colour): boolean => blue > red + 60

test('the viewport shows each value at its place, and the hole', async ({ app }) => {
  const { page, legend } = app
  await page.emulateMedia({ colorScheme: 'light' })
  await runHoledBlock(app)

  // The plate has moved 2 mm and the base not at all: the two ends of viridis.
  await expect(legend).toContainText('Displacement magnitude (mm)')
  await expect.poll(async () => isYellow(await colourOfPlace(app, 13.85, 22.95))).toBe(true)
  expect(isPurple(await colourOfPlace(app, 11.55, 20.05))).toBe(true)
  expect(await colourOfPlace(app, 11, 22), 'the panel shows through the hole').toEqual([255, 255, 255])

  await page.getByLabel('Component').selectOption('y')
  await expect(legend).toContainText(/Min −(1\.9\d*|2|2\.0\d) mm/)
  await expect.poll(async () => isBlue(await colourOfPlace(app, 13.85, 22.95))).toBe(true)

  await page.emulateMedia({ colorScheme: 'dark' })
  await expect.poll(async () => Math.max(...(await colourOfPlace(app, 11, 22)))).toBeLessThan(60)

  const before = await probePixel(app.viewport, 'high')
  await app.viewport.press('+')
  await app.viewport.press('ArrowDown')
  await expect.poll(() => probePixel(app.viewport, 'high')).not.toEqual(before)
  expect(await colourOfPlace(app, 11, 22), 'the marks move with the picture').toEqual(
    colourAt(await capture(app.legend), 1, 1),
  )
  await app.press('Fit to the window')
  await expect.poll(() => probePixel(app.viewport, 'high')).toEqual(before)
})

test('the picture follows the time slider, play and the range', async ({ app }) => {
  const { page, legend, viewport } = app
  const [slider, clock] = [page.getByRole('slider', { name: 'Time' }), page.getByRole('timer')]
  await runHoledBlock(app)
  await page.getByLabel('Range').selectOption('Whole run')
  await expect(page.getByText('Reading every frame')).toBeHidden()
  await expect.poll(async () => isYellow(await colourOfPlace(app, 13.85, 22.95))).toBe(true)
  const end = await capture(viewport)

  await slider.fill('2')
  await expect(clock).toHaveText('t = 40 ms')
  await expect(legend, 'the scale is still that of the last frame').toContainText('(mm)')
  await expect.poll(async () => changedShare(end, await capture(viewport))).toBeGreaterThan(0.15)
  await page.getByLabel('Range').selectOption('This frame')
  await expect(legend, 'a fifth of 2 mm').toContainText('(µm)')

  await page.getByLabel('Range').selectOption('Fixed')
  await page.getByLabel('To (µm)').fill('100000')
  await page.getByLabel('Range').focus()
  await expect.poll(async () => isPurple(await colourOfPlace(app, 13.85, 22.95))).toBe(true)

  await page.getByLabel('Range').selectOption('Whole run')
  await app.press('Play')
  await expect(clock).toHaveText('t = 200 ms')
  await expect.poll(async () => changedShare(end, await capture(viewport))).toBe(0)
})

test('every field can be shown, and names stay text in the charts', async ({ app }) => {
  const { page } = app
  await runHoledBlock(app)
  const picker = page.getByRole('combobox', { name: 'Field' })
  const fields = await picker.getByRole('option').allInnerTexts()
  expect(fields).toContain('Pore pressure')
  for (const label of fields) {
    await picker.selectOption({ label })
    await expect(app.legend).toContainText(label)
  }

  await page.getByRole('figure', { name: 'Vertical displacement' }).locator('.plot').hover()
  await expect(page.locator('.plot').getByText(ODD_NAME, { exact: true })).toBeVisible()
  await expect(page.getByRole('main').locator('img')).toHaveCount(0)

  await page.getByText('Reactions', { exact: true }).click()
  await expect(page.getByRole('region', { name: 'Histories' })).toContainText('plate')
})

test('a column in 3D is drawn, widened and turned', async ({ app }) => {
  await app.pickExample('Column under a harmonic load', 0.1)
  await app.runToEnd()
  await expect(app.page.getByRole('timer')).toHaveText('t = 500 ms')
  const widened = await capture(app.viewport)

  await app.page.getByRole('checkbox', { name: /Widen/ }).click()
  await expect.poll(async () => changedShare(widened, await capture(app.viewport))).toBeGreaterThan(0.08)
  const [foot, head] = [await probePixel(app.viewport, 'B'), await probePixel(app.viewport, 'A')]

  // Seen from higher up, the column is shorter.
  await app.viewport.dragTo(app.viewport, { sourcePosition: { x: 50, y: 50 }, targetPosition: { x: 50, y: 170 } })
  const height = async (): Promise<number> =>
    (await probePixel(app.viewport, 'B'))[1] - (await probePixel(app.viewport, 'A'))[1]
  await expect.poll(height).toBeLessThan(0.6 * (foot[1] - head[1]))
})
