import { expect } from 'playwright/test'
import type { ModelFile } from '../../src-solver/model/schema.ts'
import { csvRows } from './support/files.ts'
import { workbook } from '../main/workbooks.ts'
import { test } from './support/fixture.ts'
import { readHistory } from './support/histories.ts'
import { HOLED_BLOCK } from './support/models.ts'
import { choose, enter, exportChart, isWhite, openTab, Plane, runQuietly, visit } from './support/screens.ts'

test('values are read by pointing, along a line, at a new probe, and against a file', async ({ app }) => {
  const { page, viewport } = app
  await visit(app, `/results/${await runQuietly(app, HOLED_BLOCK)}`)
  const plane = new Plane(app, { low: [10.5, 20.5], high: [13.5, 22.5] })
  await choose(app, 'Component', 'y')

  await viewport.hover({ position: await plane.pixel(13.85, 22.95) })
  await expect(page.getByRole('tooltip')).toHaveText(/^−1\.9\d* mm\s*at \(13.85, 22.95\) m$/)
  await viewport.hover({ position: await plane.pixel(11, 22) })
  await expect(page.getByRole('tooltip'), 'the hole has no value').toBeHidden()

  // From above the plate, which has moved 2 mm, to below the fixed base.
  await app.press('Draw a line')
  await viewport.dragTo(viewport, {
    sourcePosition: await plane.pixel(13.7, 23.1),
    targetPosition: await plane.pixel(13.7, 19.9),
  })
  const profile = csvRows(await exportChart(app, page.getByRole('figure', { name: 'Displacement y' }), 'CSV'))
  expect([profile[0], profile.at(-1)]).toEqual([
    [0, expect.closeTo(-0.002, 4)],
    [expect.closeTo(3, 6), expect.closeTo(0, 4)],
  ])

  // A probe that is added where the model had one reads what the solver did, at every second step.
  await app.press('Place a probe')
  await viewport.click({ position: await plane.pixel(11, 22) })
  await expect(page.getByRole('alert')).toContainText(/P1: .* is outside the soil/)
  await enter(app, 'P1 x (m)', 13.5)
  await enter(app, 'P1 y (m)', 22.5)
  await expect(page.getByRole('alert')).toBeHidden()
  const history = await readHistory(app)
  await expect(async () => {
    const late = csvRows(await exportChart(app, page.getByRole('figure', { name: 'from the frames' }), 'CSV'))
    expect(late.map(([, value]) => value)).toEqual(
      history.filter((_, i) => i % 2 === 0).map((row) => expect.closeTo(row['high.uy'], 5)),
    )
  }).toPass({ timeout: 20_000 })

  // Against 1.25 times a curve, the error is 0.25 / 1.25.
  const chart = page.getByRole('figure', { name: 'Vertical displacement', exact: true })
  const rows = history.map((row) => `${1000 * row.time};${1250 * row['high.uy']}`.replaceAll('.', ','))
  await chart.getByRole('button', { name: 'Overlay a CSV file' }).click()
  const cells = ['t (ms);<b>gauge</b>', ...rows].map((row) => row.split(';'))
  const book = { name: 'site.xlsx', mimeType: 'application/zip', buffer: workbook({ Pit: cells, Wall: cells }) }
  await page.getByLabel('CSV file', { exact: true }).setInputFiles(book)
  await page.getByLabel('Sheet').selectOption('Wall')
  await expect(page.getByRole('alert')).toContainText('site.xlsx, column "<b>gauge</b>" has no unit')
  const buffer = Buffer.from(['t (ms);<b>gauge</b>', ...rows].join('\r\n'))
  await page.getByLabel('CSV file', { exact: true }).setInputFiles({ name: 'site.csv', mimeType: 'text/csv', buffer })
  await expect(page.getByRole('alert')).toContainText('site.csv, column "<b>gauge</b>" has no unit')
  await page.getByLabel('Unit up').fill('mm')
  await app.press('Add')
  await expect(chart).toContainText(/Error against <b>gauge<\/b>: .*20 % for high/)

  await openTab(app, 'X–Y')
  await choose(app, 'New chart', 'Orbit of high')
  const orbit = csvRows(
    await exportChart(app, page.getByRole('figure', { name: 'Vertical displacement at high' }), 'CSV'),
  )
  expect(orbit).toEqual(
    history.map((row) => [row['high.ux'], row['high.uy']].map((value) => expect.closeTo(value, 12))),
  )
})

const WALLS = [
  { on: 'left', type: 'roller' },
  { on: 'right', type: 'roller' },
] as const

/** A pit is dug and left for two years; then the base shakes at 2 Hz. */
const PIT: ModelFile = {
  format: 1,
  analysis: 'plane-strain',
  lattice: { spacing: 1 },
  gravity: true,
  waterTable: 8,
  materials: HOLED_BLOCK.materials,
  regions: [
    { box: { min: [0, 0], max: [24, 10] }, material: 'sand' },
    { name: 'pit', box: { min: [9, 8], max: [15, 10] }, material: 'sand' },
  ],
  boundaries: { base: { face: 'ymin' }, left: { face: 'xmin' }, right: { face: 'xmax' } },
  curves: { wave: { type: 'sine', frequency: 2 } },
  stages: [
    {
      name: 'Dig',
      type: 'consolidation',
      duration: '2 year',
      timeStep: '0.2 year',
      dig: ['pit'],
      conditions: [{ on: 'base', type: 'fixed' }, ...WALLS],
    },
    {
      name: 'Shake',
      type: 'dynamic',
      duration: 2,
      timeStep: 0.02,
      conditions: [{ on: 'base', type: 'acceleration', x: 1, y: 0, curve: 'wave' }],
    },
  ],
  probes: { rock: [2, 0], bank: [20, 7] },
  output: { frames: 10 },
}

test('a run of years and seconds names its stages, hides dug soil, and gives spectra', async ({ app }) => {
  const { page } = app
  await page.emulateMedia({ colorScheme: 'light' })
  await visit(app, `/results/${await runQuietly(app, PIT)}`)
  const plane = new Plane(app, PIT.probes as Record<string, number[]>)
  await expect(page.getByRole('timer')).toHaveText('Shake: 2 s')
  await expect.poll(async () => isWhite(await plane.colour(5, 9))).toBe(false)
  expect(isWhite(await plane.colour(12, 9)), 'the pit is empty').toBe(true)

  await openTab(app, 'Probes')
  await choose(app, 'Stage', '1. Dig')
  const chart = page.getByRole('figure', { name: 'Vertical displacement', exact: true })
  await chart.locator('.plot').click()
  await expect(page.getByRole('timer')).toHaveText(/^Dig: 1[.\d]* year$/)
  await page.getByRole('checkbox', { name: 'Log time' }).click()
  await expect(chart).toContainText('Time in the stage (days)')

  await choose(app, 'Stage', '2. Shake')
  await openTab(app, 'Spectra')
  const spectrum = csvRows(await exportChart(app, page.getByRole('figure', { name: 'Horizontal acceleration' }), 'CSV'))
  // Short periods also hold the ringing of the sides, whose rollers go as the shaking starts.
  const [period, peak] = spectrum
    .filter(([at]) => at > 0.2)
    .reduce((highest, row) => (row[1] > highest[1] ? row : highest))
  expect(period, 'the base resonates at its own period').toBeCloseTo(0.5, 1)
  // After n cycles at resonance the gain is (1 − exp(−2π ζ n)) / 2ζ.
  expect(peak / ((1 - Math.exp(-2 * Math.PI * 0.05 * 4)) / 0.1)).toBeCloseTo(1, 1)
})
