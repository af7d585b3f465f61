import { expect } from 'playwright/test'
import { boxModel, on, SOIL } from '../solver/support.ts'
import { test } from './support/fixture.ts'
import { choose, confirmExport, openTab, runQuietly, visit } from './support/screens.ts'

const LOAD = on('top', 'pressure', { value: '100 kPa' })

/** A layer of clay consolidates under a wide load; then its base shakes at 0.1 g. */
const LAYER = {
  ...boxModel([2, 5], 0.5, [], { lattice: { periodic: ['x'] }, gravity: true, waterTable: 5 }),
  materials: { soil: { ...SOIL, conductivity: 1e-9 } },
  boundaries: { base: { face: 'ymin' }, top: { face: 'ymax' } },
  curves: { wave: { type: 'sine', frequency: 2.5, until: 0.4 } },
  stages: [
    {
      name: 'Wait',
      type: 'consolidation',
      duration: '1 year',
      timeStep: '0.5 day',
      adaptive: {},
      conditions: [...on('base', 'fixed'), ...LOAD],
    },
    {
      name: 'Shake',
      type: 'dynamic',
      duration: 1,
      timeStep: 0.01,
      conditions: [...on('base', 'acceleration', { x: '0.1 g', y: 0, curve: 'wave' }), ...LOAD],
    },
  ],
  probes: { top: [1, 5] },
  output: { frames: 12 },
}

test(
  'a shaken run opens on its spectra, and gives t90, a force and a chart of one’s own',
  { tag: '@long' },
  async ({ app }) => {
    const { page } = app
    const figure = (label) => page.getByRole('term').getByText(label, { exact: true }).locator('+ dd')
    await visit(app, `/results/${await runQuietly(app, LAYER)}`)
    const spectrum = page.getByRole('figure', { name: 'Response spectrum' })
    await expect(spectrum).toContainText(/\(g\).*Input \(base\).*Surface \(top\)/)
    await expect(figure('Input’s peak')).toHaveText('0.1 g')
    const tabs = await page
      .getByRole('tab')
      .or(page.getByRole('button', { name: 'More charts' }))
      .all()
    const boxes = await Promise.all(tabs.map(async (tab) => (await tab.boundingBox())!))
    expect(new Set(boxes.map(({ y }) => Math.round(y))).size, 'the tabs are on one line').toBe(1)
    expect(boxes.at(-1)!.x + boxes.at(-1)!.width).toBeLessThan(1280)

    await spectrum.getByRole('button', { name: 'Open large' }).click()
    const large = page.getByRole('dialog', { name: 'Chart', exact: true })
    const upward = large.getByRole('group', { name: 'Vertical axis' })
    await large.getByLabel('Title').fill('Site <b>A</b>')
    await upward.getByLabel('Label').fill('Sa')
    await upward.getByLabel('Unit').selectOption('cm/s²')
    await upward.getByLabel('To (cm/s²)').fill('2500')
    await large.getByLabel('Name of Input (base)').fill('Rock')
    await large.getByRole('button', { name: 'Done' }).click()
    await spectrum.getByRole('button', { name: 'Export this chart' }).click()
    const svg = (await confirmExport(app)).bytes.toString()
    for (const text of ['Site &lt;b&gt;A&lt;/b&gt;', 'Sa (cm/s²)', '>2500<', '>Rock<']) expect(svg).toContain(text)

    // Terzaghi's time factor 0.848 is 123 days.
    await openTab(app, 'Consolidation')
    await expect(figure('t90 of settlement at top')).toHaveText(/^12\d days$/)

    // 2 m of the load, and of 2.5 m of soil at 1670 kg/m³.
    await openTab(app, 'Line')
    await app.press('Across the middle')
    await page.getByRole('radiogroup', { name: 'Show' }).getByText('Force').click()
    await expect(figure('Normal force')).toHaveText(/^28[12][.\d]* kN\/m$/)

    await openTab(app, 'Probes')
    await choose(app, 'Stage', '1. Wait')
    await expect(page.getByText('Zero throughout: Horizontal displacement')).toBeVisible()
  },
)
