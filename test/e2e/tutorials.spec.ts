// Each figure that a tutorial quotes is checked here, so that the page cannot drift from the app.
// Whether those figures are right is for the benchmarks to say.
import { expect, type Locator } from 'playwright/test'
import type { App } from './support/fixture.ts'
import { choose, exportFile, openTab } from './support/screens.ts'
import { addParameter, cellsOf, pickStudy, runToComparison, STUDY_MS } from './support/studies.ts'
import { followTutorial } from './support/tutorial.ts'

const chart = (app: App, name: string): Locator => app.page.getByRole('figure', { name, exact: true })

async function showFrame(app: App, frame: number, clock: string): Promise<void> {
  await app.page.getByRole('slider', { name: 'Time' }).fill(String(frame))
  await expect(app.page.getByRole('timer')).toHaveText(clock)
}

async function runExample(app: App, title: string, spacing: number, points: string): Promise<void> {
  await app.pickExample(title, spacing)
  await expect(app.page.getByText(`${points} points`)).toBeVisible()
  await app.runToEnd()
}

async function peakOf(app: App, history: string): Promise<Locator> {
  await openTab(app, 'Peaks')
  return app.page.getByRole('row', { name: history }).first().getByRole('cell').first()
}

followTutorial('footing-waves', (app) => ({
  'Run the example': () => runExample(app, 'Waves from a strip footing', 0.25, '4,000'),
  async 'Watch the waves'() {
    await showFrame(app, 20, 't = 100 ms')
    await expect(app.legend).toContainText('Displacement')
    await expect(chart(app, 'Pore pressure at A').locator('strong')).toHaveText(/^3\.9\d* %/)
  },
  async 'Estimate the error'() {
    await pickStudy(app, 'Refine the spacing, ratio held')
    await expect(app.page.getByRole('status')).toHaveText('3 of 3 cases done', STUDY_MS)
    await choose(app, 'History', 'Pore pressure at A')
    const cells = cellsOf(app, 'Order and error', 'Pore pressure at A')
    await expect(cells).toHaveText([/at A/, /%/, /%/, '1.9', /^4\.(2[5-9]|3)\d* %/, /^0\.[56]\d* %/])
    await expect(cellsOf(app, 'Order and error', 'Vertical displacement at B').nth(4)).toHaveText(/^2[23](\.\d)? %/)
  },
  async 'Write a report'() {
    await app.page.getByRole('link', { name: 'Results' }).last().click()
    await expect(app.page.getByText('36,000 points')).toBeVisible()
    const { name, bytes } = await exportFile(app, 'Report (.html)')
    expect(name).toBe('Waves from a strip footing.html')
    for (const text of ['36,000 points', 'Against the reference', 'Energy balance'])
      expect(String(bytes)).toContain(text)
  },
}))

followTutorial('shear-bands', (app) => ({
  'Compress the specimen': () => runExample(app, 'Shear bands in biaxial compression', 0.6, '2,400'),
  async 'Find the bands'() {
    await choose(app, 'Field', 'Equivalent shear strain')
    await expect(await peakOf(app, 'Vertical force on top')).toContainText(/−6(\.0\d*)? MN\/m/)
    await openTab(app, 'Reactions')
    await expect(chart(app, 'Vertical force')).toBeVisible()
  },
  async 'Set up the study of loading rates'() {
    await app.goTo('Model')
    await app.press('Shear bands at three loading rates')
    await addParameter(app, 4, 'Spacing', '0.6')
    await expect(cellsOf(app, 'Cases', 'Loading at 1.5 m/s')).toHaveText(['3', /1\.5/, '−1.5 m/s', '875 ms'])
  },
  async 'Compare at one displacement'() {
    await runToComparison(app, [
      /0\.3 m\/s.*−[45]\d\d(\.\d)? mm/,
      /0\.9 m\/s.*−[45]\d\d(\.\d)? mm/,
      /1\.5 m\/s.*−[45]\d\d(\.\d)? mm/,
    ])
    await expect(app.legend).toContainText('Equivalent shear strain')
    await openTab(app, 'Peaks')
    const force = app.page.getByRole('row', { name: 'Vertical force on top' })
    await force.scrollIntoViewIfNeeded()
    await expect(force.getByRole('cell')).toContainText([/−6/, /\+1[34]\.\d %/, /\+2[23]\.\d %/])
  },
}))

followTutorial('embankment', (app) => ({
  'Run the five stages': () => runExample(app, 'Embankment in an earthquake', 1, '792'),
  async 'See the clay take the load'() {
    await choose(app, 'Field', 'Excess pore pressure')
    await showFrame(app, 21, 'Build: 60 day')
    await choose(app, 'Stage', '3. Consolidate')
    await expect(await peakOf(app, 'Excess pore pressure at clay')).toContainText(/^5(0\.[5-9]|1\.[0-4])\d* kPa/)
    await expect(await peakOf(app, 'Vertical displacement at crest')).toContainText(/^−135[.\d]* mm/)
    await openTab(app, 'Probes')
  },
  async 'See it weaken in the earthquake'() {
    await choose(app, 'Field', 'Excess pore pressure ratio')
    await showFrame(app, 61, 'Earthquake: 8 s')
    await choose(app, 'Stage', '4. Earthquake')
    await expect(await peakOf(app, 'Horizontal acceleration at crest')).toContainText(/^−?4\.7\d* m\/s²/)
    await openTab(app, 'Spectra')
    await expect(chart(app, 'Horizontal acceleration: spectrum at 5 % damping')).toContainText('crest')
  },
  async 'Read the settlement'() {
    await choose(app, 'Stage', 'All stages')
    await expect(await peakOf(app, 'Vertical displacement at crest')).toContainText(/−169[.\d]* mm/)
  },
}))
