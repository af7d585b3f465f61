import { expect } from 'playwright/test'
import { PNG } from 'pngjs'
import { colouredBlocks } from './support/files.ts'
import { test } from './support/fixture.ts'
import { HOLED_BLOCK } from './support/models.ts'
import { capture, changedShare } from './support/pictures.ts'
import { choose, confirmExport, hideSymbols, pickExport, runQuietly, visit } from './support/screens.ts'

/** 3 m by 1 m by 3 m, between smooth walls, with its top pressed down by 2 mm in ten even steps. */
const SLAB = {
  ...HOLED_BLOCK,
  analysis: '3d',
  lattice: { spacing: 0.25 },
  regions: [{ box: { min: [0, 0, 0], max: [3, 1, 3] }, material: 'sand' }],
  boundaries: { base: { face: 'ymin' }, plate: { face: 'ymax' } },
  stages: [{ ...HOLED_BLOCK.stages[0], type: 'static', timeStep: 0.02 }],
  probes: {},
}

test('a 3D body shows a section, its increment and its envelope, and prints one', { tag: '@long' }, async ({ app }) => {
  const { page, legend, viewport } = app
  await page.emulateMedia({ colorScheme: 'light' })
  await visit(app, `/results/${await runQuietly(app, SLAB)}`)
  await expect(page.getByRole('timer')).toHaveText('Press: 100 % of the stage')
  const shapeOf = (picture: PNG): number => {
    const [body] = colouredBlocks(picture).sort((a, b) => b.width - a.width)
    return body ? body.width / body.height : 0
  }

  await hideSymbols(app)
  await app.press('Section')
  await expect.poll(async () => shapeOf(await capture(viewport))).toBeCloseTo(3, 0.7)
  await choose(app, 'Cut', 'Slice obliquely')
  await expect.poll(async () => shapeOf(await capture(viewport)), 'along the diagonal').toBeCloseTo(3 * Math.SQRT2, 0.7)

  await choose(app, 'Component', 'y')
  const leastInMillimetres = async (): Promise<number> => {
    const [, size, unit] = /Min −(\S+) (\S+)/.exec(await legend.innerText()) ?? []
    return Number(size) / (unit === 'µm' ? 1000 : 1)
  }
  await expect.poll(leastInMillimetres).toBeGreaterThan(1.5)
  const whole = await leastInMillimetres()
  await choose(app, 'Values', 'Increment')
  await expect.poll(leastInMillimetres, 'a tenth in each step').toBeCloseTo(whole / 10, 2)
  await page.getByRole('slider', { name: 'Time' }).fill('0')
  await expect(legend).toContainText('Zero everywhere')
  await choose(app, 'Values', 'Least')
  await expect.poll(leastInMillimetres, 'the envelope holds what is still to come').toBe(whole)

  await choose(app, 'Component', 'Magnitude')
  await choose(app, 'Values', 'Greatest')
  await expect(legend).toContainText('Displacement magnitude, greatest')
  await pickExport(app, 'Figure')
  const preview = page.getByRole('img', { name: 'Preview' })
  await page.getByText('Labels', { exact: true }).click()
  const usual = await capture(preview)
  await page.getByLabel('Axis across').fill('Chainage along the diagonal of the slab')
  await page.keyboard.press('Tab')
  await expect.poll(async () => changedShare(usual, await capture(preview))).toBeGreaterThan(0.002)
  expect(shapeOf(PNG.sync.read((await confirmExport(app)).bytes))).toBeCloseTo(3 * Math.SQRT2, 0.7)
})
