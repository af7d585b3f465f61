import { decode, decodeFrames } from 'modern-gif'
import { expect } from 'playwright/test'
import { PNG } from 'pngjs'
import { viridisLevel } from './support/colours.ts'
import { colouredBlocks, dpiOf, pixelOf } from './support/files.ts'
import { test, type App } from './support/fixture.ts'
import { HOLED_BLOCK, ODD_NAME } from './support/models.ts'
import { capture, changedShare, colourAt, probePixel, type Colour } from './support/pictures.ts'
import {
  choose,
  confirmExport,
  enter,
  hideSymbols,
  isBlue,
  isPurple,
  isWhite,
  isYellow,
  pickExport,
  Plane,
  runQuietly,
  visit,
} from './support/screens.ts'

async function runHoledBlock(app: App): Promise<void> {
  await app.openModel(HOLED_BLOCK)
  await expect(app.page.getByRole('heading', { name: ODD_NAME })).toBeVisible()
  await app.runToEnd()
  await expect(app.page.getByRole('timer')).toHaveText('t = 200 ms')
}

const colourOfPlace = (app: App, x: number, y: number): Promise<Colour> =>
  new Plane(app, { low: [10.5, 20.5], high: [13.5, 22.5] }).colour(x, y)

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
  await page.getByLabel('To (µm)').fill('-5')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('alert')).toHaveText('To (µm) must be above From.')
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

/** 10 m tall, and pressed down by 2 mm. */
const COLUMN = {
  ...HOLED_BLOCK,
  analysis: '3d',
  lattice: { spacing: 0.2 },
  regions: [{ box: { min: [0, 0, 0], max: [1, 10, 1] }, material: 'sand' }],
  boundaries: { base: { face: 'ymin' }, plate: { face: 'ymax' } },
  probes: { A: [0.5, 10, 0.5], B: [0.5, 0, 0.5] },
}

test('a column in 3D is drawn, widened and turned', async ({ app }) => {
  await visit(app, `/results/${await runQuietly(app, COLUMN)}`)
  await expect(app.page.getByRole('timer')).toHaveText('t = 200 ms')
  await expect.poll(async () => colouredBlocks(await capture(app.viewport))).toHaveLength(1)
  const widened = await capture(app.viewport)

  await app.page.getByRole('checkbox', { name: /Widen/ }).click()
  await expect.poll(async () => changedShare(widened, await capture(app.viewport))).toBeGreaterThan(0.05)
  const [foot, head] = [await probePixel(app.viewport, 'B'), await probePixel(app.viewport, 'A')]

  // Seen from higher up, the column is shorter.
  await app.viewport.dragTo(app.viewport, { sourcePosition: { x: 50, y: 50 }, targetPosition: { x: 50, y: 170 } })
  const height = async (): Promise<number> =>
    (await probePixel(app.viewport, 'B'))[1] - (await probePixel(app.viewport, 'A'))[1]
  await expect.poll(height).toBeLessThan(0.6 * (foot[1] - head[1]))
})

test('a 3D body is clipped and sliced, and its view is printed at the size asked for', async ({ app }) => {
  const { page, viewport } = app
  await visit(app, `/results/${await runQuietly(app, COLUMN)}`)
  const height = async (): Promise<number> => colouredBlocks(await capture(viewport))[0]?.height ?? 0
  await choose(app, 'Cut', 'Clip across y')
  await enter(app, 'Plane (m)', 10)
  const span = (await probePixel(viewport, 'B'))[1] - (await probePixel(viewport, 'A'))[1]
  await expect.poll(height).toBeGreaterThan(span)
  const whole = await height()
  await enter(app, 'Plane (m)', 3)
  await expect.poll(async () => (whole - (await height())) / span, 'seven tenths are gone').toBeCloseTo(0.7, 1)

  await choose(app, 'Cut', 'Slice across y')
  await enter(app, 'Plane (m)', 10)
  await expect.poll(async () => (whole - (await height())) / span, 'only the top face is left').toBeCloseTo(1, 1)
  const [x, y] = await probePixel(viewport, 'A')
  await viewport.hover({ position: { x, y } })
  await expect(page.getByRole('tooltip')).toContainText('at (0.5, 9.9, 0.5) m')

  await page.emulateMedia({ colorScheme: 'dark' })
  await pickExport(app, 'Figure')
  await enter(app, 'Width (mm)', 127)
  await page.getByRole('checkbox', { name: 'As tall as it needs' }).click()
  await enter(app, 'Height (mm)', 152.4)
  await enter(app, 'DPI', 150)
  const { name, bytes } = await confirmExport(app)
  const figure = PNG.sync.read(bytes)
  expect([figure.width, figure.height, dpiOf(bytes), pixelOf(figure, 0, 0)]).toEqual([750, 900, 150, [255, 255, 255]])
  expect(name).toMatch(/^[^<>"/]+Displacement magnitude\.png$/)
  const [slice, legend] = colouredBlocks(figure)
  expect(isYellow(pixelOf(figure, slice.left + slice.width / 2, slice.top + slice.height / 2))).toBe(true)
  expect(viridisLevel(pixelOf(figure, legend.left + legend.width / 4, legend.top + legend.height / 2))).toBeCloseTo(
    0.25,
    1,
  )
})

test('the body is drawn deformed and with arrows, and plays as a GIF on one scale', async ({ app }) => {
  const { page, viewport } = app
  await page.emulateMedia({ colorScheme: 'light' })
  await visit(app, `/results/${await runQuietly(app, HOLED_BLOCK)}`)
  await expect.poll(async () => isYellow(await colourOfPlace(app, 13.85, 22.95))).toBe(true)

  await hideSymbols(app)
  await pickExport(app, 'Animation')
  await enter(app, 'Pixels across', 500)
  const gif = new Uint8Array((await confirmExport(app)).bytes)
  expect(decode(gif).width).toBe(500)
  const frames = decodeFrames(gif)
  const [{ left, top, width }] = colouredBlocks(frames[0])
  // The plate moves at a steady rate, in ten steps.
  expect(frames.map((frame) => viridisLevel(pixelOf(frame, left + width - 8, top + 3)))).toEqual(
    Array.from({ length: 11 }, (_, i) => expect.closeTo(i / 10, 1)),
  )

  await page.getByRole('checkbox', { name: 'Deformed' }).click()
  const millimetres = Number(/Max (\S+) mm/.exec(await app.legend.innerText())![1])
  const factor = (0.05 * 4000) / millimetres
  await expect(page.getByLabel('Magnification'), 'a round factor for 5 % of the body').toHaveValue(
    String(Number(factor.toPrecision(1))),
  )
  await enter(app, 'Magnification', 250)
  await expect(async () => {
    const picture = await capture(viewport)
    const [body] = colouredBlocks(picture)
    const under = (metres: number): Colour =>
      pixelOf(picture, body.left + 0.85 * body.width, body.top + (metres / 3) * body.height)
    expect([isWhite(under(0.4)), isWhite(under(0.65))], 'the plate is half a metre down').toEqual([true, false])
  }).toPass({ timeout: 20_000 })

  const plain = await capture(viewport)
  await app.press('Show')
  await choose(app, 'Arrows', 'Displacement')
  await expect(app.legend).toContainText(/longest arrow (1\.9\d*|2[.\d]*)\smm/)
  await expect.poll(async () => changedShare(plain, await capture(viewport))).toBeGreaterThan(0.005)
})
