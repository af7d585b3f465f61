import { max, mean, range } from 'd3-array'
import { strFromU8, unzipSync } from 'fflate'
import { expect } from 'playwright/test'
import { PNG } from 'pngjs'
import type { RunDetail, RunSummary } from '../../src-main/shared/api/types.ts'
import { viridisLevel } from './support/colours.ts'
import { cellArray, colouredBlocks, csvRows, dpiOf, pixelOf, type Block, type Image } from './support/files.ts'
import { test, type App } from './support/fixture.ts'
import { HOLED_BLOCK, ODD_NAME } from './support/models.ts'
import { capture } from './support/pictures.ts'
import {
  choose,
  confirmExport,
  enter,
  exportChart,
  exportFile,
  hideSymbols,
  openTab,
  pickExport,
  runQuietly,
  storedField,
  visit,
} from './support/screens.ts'

/** strip-wave is 25 m by 10 m. */
const [SPACING, COLUMNS, ROWS] = [0.25, 100, 40]

async function runStripWave(app: App, G: number): Promise<string> {
  await app.goTo('Model')
  await app.pickExample('Waves from a strip footing', SPACING)
  await app.page.getByLabel('Stabilization G').fill(String(G))
  await app.runToEnd()
  return (await app.get<RunSummary[]>('runs'))[0].id
}

/** The mean gap between the values and what a panel's colours say at the cells' centres, as a share of `greatest`. */
function misfit(image: Image, { left, top, width, height }: Block, values: number[], greatest: number): number {
  return mean(values, (value, point) => {
    const [x, y] = [((point % COLUMNS) + 0.5) / COLUMNS, 1 - (Math.floor(point / COLUMNS) + 0.5) / ROWS]
    return Math.abs(viridisLevel(pixelOf(image, left + x * width, top + y * height)) - value / greatest)
  })!
}

test('strip-wave at G = 0 and G = 0.1 is compared, and its figure and VTK series hold the stored values', async ({
  app,
}) => {
  const { page } = app
  const ids = [await runStripWave(app, 0), await runStripWave(app, 0.1)]
  await app.goTo('Runs')
  for (const id of ids) await page.getByRole('row', { name: id }).getByRole('checkbox').check()
  await expect(page.getByRole('row', { name: ids[1] }), 'namesakes say how they differ').toContainText('G = 0.1')
  await app.press('Compare 2 runs')
  await page.getByRole('slider', { name: 'Time' }).fill('20')
  await expect(app.viewport.getByRole('heading')).toHaveText([/\(a\) G = 0\s*t = 100 ms/, /\(b\) G = 0.1\s*t = 100 ms/])

  const errors = await page.getByRole('figure', { name: 'Pore pressure at A' }).locator('.errors span').allInnerTexts()
  expect(parseFloat(errors[0]), 'zero-energy modes spoil the run without G').toBeGreaterThan(2 * parseFloat(errors[1]))
  await openTab(app, 'Models')
  await expect(page.getByRole('table').locator('tbody :is(th, td)')).toHaveText([/stabilization\.G/, '0', '0.1'])

  const vectors = await Promise.all(ids.map((id) => storedField(app, id, 20, 'displacement')))
  const sizes = vectors.map((u) => range(COLUMNS * ROWS).map((point) => Math.hypot(u[2 * point], u[2 * point + 1])))
  const greatest = max(sizes.flat())!
  await expect(app.legend).toContainText(`Max ${Number((1e6 * greatest).toPrecision(3))} µm`)

  /** Each panel has its own run's values on the common scale, and not the other's. */
  function expectPanels(image: Image): void {
    const panels = colouredBlocks(image).filter(({ width, height }) => Math.abs(width / height - 2.5) < 0.1)
    expect(panels).toHaveLength(2)
    panels.forEach((panel, run) => {
      expect(misfit(image, panel, sizes[run], greatest)).toBeLessThan(0.005)
      expect(misfit(image, panel, sizes[1 - run], greatest)).toBeGreaterThan(0.015)
    })
  }
  await hideSymbols(app)
  await choose(app, 'Style', 'Points')
  await expect(async () => expectPanels(await capture(app.viewport))).toPass({ timeout: 20_000 })

  await pickExport(app, 'Figure')
  await enter(app, 'Width (mm)', 127)
  await enter(app, 'DPI', 200)
  const { bytes } = await confirmExport(app)
  const figure = PNG.sync.read(bytes)
  expect([figure.width, dpiOf(bytes), pixelOf(figure, 0, 0)]).toEqual([1000, 200, [255, 255, 255]])
  expectPanels(figure)
  expect(colouredBlocks(figure), 'two panels and one legend').toHaveLength(3)

  for (const [run, letter] of ['(a)', '(b)'].entries()) {
    const zip = unzipSync((await exportFile(app, `VTK series (.zip) of ${letter}`)).bytes)
    const text = (ending: string): string => strFromU8(zip[Object.keys(zip).find((name) => name.endsWith(ending))!])
    const sets = [...text('.pvd').matchAll(/timestep="([^"]+)".*file="([^"]+)"/g)]
    const { frames } = await app.get<RunDetail>(`runs/${ids[run]}`)
    expect(sets.map(([, time]) => Number(time))).toEqual(frames.map(({ time }) => time))
    expect(cellArray(text(sets[20][2]), 'pore_pressure')).toEqual(await storedField(app, ids[run], 20, 'pore_pressure'))
  }

  await choose(app, 'Difference', '(a) − (b)')
  const gaps = sizes[0].map((_, p) => Math.hypot(...[0, 1].map((c) => vectors[0][2 * p + c] - vectors[1][2 * p + c])))
  await expect(page.getByRole('figure', { name: 'Scale of the difference' })).toContainText(
    `Max ${Number((1e6 * max(gaps)!).toPrecision(3))} µm`,
  )
})

/** The block on a coarser lattice, with its plate pressed as far in twice the time. */
const SLOW_BLOCK = {
  ...HOLED_BLOCK,
  name: 'Slow',
  lattice: { spacing: 0.2 },
  curves: {
    ramp: {
      type: 'table',
      points: [
        [0, 0],
        [0.4, 1],
      ],
    },
  },
  stages: [{ ...HOLED_BLOCK.stages[0], duration: 0.4 }],
}
const PLATE = { probes: { plate: [13.5, 23] } }

test('runs at different rates share a camera, a context and a clock of displacement, and are saved', async ({
  app,
}) => {
  const { page, viewport } = app
  const ids = [await runQuietly(app, { ...HOLED_BLOCK, ...PLATE }), await runQuietly(app, { ...SLOW_BLOCK, ...PLATE })]
  await page.evaluate(() => {
    const contexts = new Set()
    const { getContext } = HTMLCanvasElement.prototype
    HTMLCanvasElement.prototype.getContext = function (this: HTMLCanvasElement, ...inputs: [string]) {
      if (inputs[0].startsWith('webgl')) document.body.dataset.contexts = String(contexts.add(this).size)
      return getContext.apply(this, inputs)
    } as typeof getContext
  })
  await visit(app, `/compare?runs=${ids}`)
  const captions = viewport.getByRole('heading')
  await expect(captions).toContainText([ODD_NAME, 'Slow'])
  await expect(captions, 'it opens at the last time that both have').toContainText(['t = 200 ms', 't = 200 ms'])
  await page.getByRole('slider', { name: 'Time' }).press('End')
  await expect(captions).toContainText([/t = 200 ms \(short of the clock\)/, 't = 400 ms'])

  await choose(app, 'Clock', 'Vertical displacement at plate')
  await enter(app, 'Vertical displacement at plate (mm)', -1.2)
  await expect(captions).toContainText(['t = 120 ms · −1.2 mm', 't = 240 ms · −1.2 mm'])

  // At one displacement of the plate the two fields nearly agree, though their lattices differ.
  await choose(app, 'Difference', '(a) − (b)')
  await expect(app.legend).toContainText('(mm)')
  await expect(page.getByRole('figure', { name: 'Scale of the difference' })).toContainText(/Max [1-9][\d.]* µm/)
  const marks = (): Promise<string[]> =>
    page
      .getByRole('img', { name: 'Probe plate' })
      .locator('circle')
      .evaluateAll((all) => all.map((mark) => mark.outerHTML))
  const [before] = await marks()
  await viewport.press('ArrowLeft')
  await expect.poll(async () => (await marks())[0]).not.toBe(before)
  const moved = await marks()
  expect(moved).toEqual([moved[0], moved[0], moved[0]])
  await expect(page.locator('body')).toHaveAttribute('data-contexts', '1')

  await openTab(app, 'Peaks')
  await expect(page.getByRole('row', { name: 'Vertical displacement at plate' }).getByRole('cell')).toHaveText([
    /−2 mm\s*at 200 ms/,
    /−2 mm\s*at 400 ms\s*0 %/,
  ])
  await openTab(app, 'Models')
  await expect(page.getByRole('row', { name: 'Duration' }).getByRole('cell')).toHaveText(['200 ms', '400 ms'])
  await openTab(app, 'Probes')
  const chart = page.getByRole('figure', { name: 'Vertical displacement at plate' })
  const svg = await exportChart(app, chart, 'SVG')
  const texts = await page.evaluate(
    (xml) => new DOMParser().parseFromString(xml, 'image/svg+xml').documentElement.textContent,
    svg,
  )
  expect([texts, svg]).toEqual([expect.stringContaining(ODD_NAME), expect.not.stringContaining('<img')])
  expect(csvRows(await exportChart(app, chart, 'CSV'))).toHaveLength(41)

  await app.press('Save')
  await page.getByLabel('Name', { exact: true }).fill(`=${ODD_NAME}`)
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click()
  await page.getByRole('link', { name: 'Comparisons' }).click()
  await page.reload()
  await page.getByRole('link', { name: `=${ODD_NAME}` }).click()
  await expect(captions).toContainText(['t = 120 ms · −1.2 mm', 't = 240 ms · −1.2 mm', '(a) − (b)'])
  await expect.poll(marks).toEqual(moved)
  await expect(page.getByRole('main').locator('img')).toHaveCount(0)

  await visit(app, `/compare?runs=${ids[0]},gone`)
  await expect(page.getByRole('alert')).toContainText('There is no run "gone"')
})
