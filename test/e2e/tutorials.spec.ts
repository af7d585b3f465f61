// Each number that a tutorial gives in digits is read from its page, and held against the app or the model that it ran.
// Whether the app's numbers are right is for the benchmarks to say.
import { expect, type Locator } from 'playwright/test'
import type { RunDetail, RunSummary } from '../../src-main/shared/api/types.ts'
import type { App } from './support/fixture.ts'
import { choose, openTab, pickExport, saved } from './support/screens.ts'
import { addParameter, cellsOf, pickStudy, runToComparison, STUDY_MS } from './support/studies.ts'
import type { TutorialText } from './support/tutorial-text.ts'
import { followTutorial } from './support/tutorial.ts'

const [DAY, YEAR, GRAVITY] = [86_400, 365.25 * 86_400, 9.81]

const chart = (app: App, name: string): Locator => app.page.getByRole('figure', { name, exact: true })

/** Reads the size of the first number that has this unit. */
const shown =
  (place: Locator, unit = '') =>
  async (): Promise<number> =>
    Number(new RegExp(String.raw`\d[\d.]*(?=\s?${unit})`).exec(await place.innerText())?.[0])

async function showFrame(app: App, frame: number, clock: string): Promise<void> {
  await app.page.getByRole('slider', { name: 'Time' }).fill(String(frame))
  await expect(app.page.getByRole('timer')).toHaveText(clock)
}

async function newestRun(app: App): Promise<RunDetail> {
  const [{ id }] = await app.get<RunSummary[]>('runs')
  return app.get<RunDetail>(`runs/${id}`)
}

/** Runs an example at the page's spacing, and gives its model. */
async function runExample(app: App, text: TutorialText, title: string): Promise<RunDetail['model']> {
  await app.pickExample(title, text.given('Set **Spacing** to `#`'))
  await app.runToEnd()
  const { model, size } = await newestRun(app)
  await text.states({ 'gives # points': size.points })
  return model
}

async function peakOf(app: App, history: string): Promise<Locator> {
  await openTab(app, 'Peaks')
  return app.page.getByRole('row', { name: history }).first().getByRole('cell').first()
}

followTutorial('footing-waves', (app, text) => {
  let shearWaveSpeed
  return {
    async 'Run the example'() {
      const model = await runExample(app, text, 'Waves from a strip footing')
      const { shearModulus, porosity, solidDensity } = model.materials.soil
      shearWaveSpeed = Math.sqrt(shearModulus / ((1 - porosity) * solidDensity + porosity * model.fluid.density))
      const { min, max } = model.boundaries.footing.within
      await text.states({
        'A footing # m wide': max[0] - min[0],
        'a pulse of # kPa': model.stages[0].conditions.find(({ on }) => on === 'footing').value / 1e3,
        'that lasts # ms': model.curves.pulse.until * 1e3,
        'lies # m below the footing': max[1] - model.probes.A[1],
        'on the surface, # m from': model.probes.B[0] - (min[0] + max[0]) / 2,
        '= # m/s': shearWaveSpeed,
        "the paper's order #": model.lattice.order,
      })
    },
    async 'Watch the waves'() {
      const time = text.given('the slider to # ms')
      await showFrame(app, 20, `t = ${time} ms`)
      await expect(app.legend).toContainText('Displacement')
      await expect(app.page.getByText(/G is distorting/)).toBeVisible()
      await text.states({
        'has travelled # m': (shearWaveSpeed * time) / 1e3,
        'differs from it by # %': shown(chart(app, 'Pore pressure at A').locator('strong'), '%'),
      })
    },
    async 'Estimate the error'() {
      await pickStudy(app, 'Refine the spacing, ratio held')
      await expect(app.page.getByRole('status')).toHaveText('3 of 3 cases done', STUDY_MS)
      await choose(app, 'History', 'Pore pressure at A')
      const pressure = cellsOf(app, 'Order and error', 'Pore pressure at A')
      await text.states({
        'to the power #': shown(pressure.nth(3)),
        'estimates an error of # %': shown(pressure.nth(4), '%'),
        'the estimate is # %': shown(pressure.nth(5), '%'),
        'at B it is # %': shown(cellsOf(app, 'Order and error', 'Vertical displacement at B').nth(4), '%'),
      })
    },
    async 'Write a report'() {
      await app.page.getByRole('link', { name: 'Results' }).last().click()
      await expect(app.page.getByText('36,000 points')).toBeVisible()
      await pickExport(app, 'Report…')
      const { name, bytes } = await saved(app, () => app.press('Export HTML'))
      expect(name).toBe('Waves from a strip footing.html')
      for (const words of ['36,000 points', 'Error against the reference', 'Energy at the end'])
        expect(String(bytes)).toContain(words)
    },
  }
})

followTutorial('shear-bands', (app, text) => ({
  async 'Compress the specimen'() {
    const { regions, lattice, stages } = await runExample(app, text, 'Shear bands in biaxial compression')
    await text.states({
      '# m wide': regions[0].box.max[0],
      '# m high': regions[0].box.max[1],
      'top moves down at # m/s': -stages[0].conditions.find(({ on }) => on === 'top').y,
      'a horizon of # m': lattice.spacing * lattice.horizonRatio,
    })
  },
  async 'Find the bands'() {
    await choose(app, 'Field', 'Equivalent shear strain')
    const force = shown(await peakOf(app, 'Vertical force on top'), 'MN/m')
    await text.states({
      'reaches # MN/m': force,
      'a mean stress of # MPa': async () => (await force()) / text.given('# m wide'),
    })
    await openTab(app, 'Reactions')
    await expect(chart(app, 'Vertical force')).toBeVisible()
  },
  async 'Set up the study of loading rates'() {
    await app.goTo('Model')
    await app.press('Shear bands at three loading rates')
    await addParameter(app, 4, 'Spacing', String(text.given('and type `#`')))
    await expect(cellsOf(app, 'Cases', 'Loading at 1.5 m/s')).toHaveText(['3', /1\.5/, '−1.5 m/s', '0.875 s'])
  },
  async 'Compare at one displacement'() {
    const speeds = ['than at # m/s', '% higher at # m/s and', '% higher at # m/s than'].map((at) => text.given(at))
    await runToComparison(
      app,
      speeds.map((speed) => `${speed} m/s`),
    )
    await expect(app.legend).toContainText('Equivalent shear strain')
    for (const caption of await app.viewport.getByRole('heading').all())
      await text.states({ 'has gone down # m': async () => (await shown(caption, 'mm')()) / 1e3 })
    await openTab(app, 'Peaks')
    const force = app.page.getByRole('row', { name: 'Vertical force on top' })
    await force.scrollIntoViewIfNeeded()
    const [second, third] = [1, 2].map((run) => force.getByRole('cell').nth(run).getByText(/^\+/))
    await text.states({ 'is # % higher': shown(second, '%'), 'and # % higher': shown(third, '%') })
  },
}))

followTutorial('embankment', (app, text) => {
  const settlement = async () => shown(await peakOf(app, 'Vertical displacement at crest'), 'mm')()
  let [consolidated, recordPeak] = [0, 0]
  return {
    async 'Run the five stages'() {
      const { regions, stages, curves, lattice } = await runExample(app, text, 'Embankment in an earthquake')
      const heights = regions.at(-1).polygon.points.map(([, y]) => y)
      const clay = regions.find(({ name }) => name === 'clay').box
      recordPeak = Math.max(...curves.earthquake.record.values.map(Math.abs))
      await text.states({
        'An embankment # m high': Math.max(...heights) - Math.min(...heights),
        'placed over # days': stages[1].duration / DAY,
        'a load of # kPa': stages[2].conditions.find(({ on }) => on === 'crest').value / 1e3,
        'the clay drains for # years': stages[2].duration / YEAR,
        'a peak of # g': recordPeak / GRAVITY,
        'drains away for # year': stages[4].duration / YEAR,
        'has [order #]': lattice.order,
        '# points across the clay': (clay.max[1] - clay.min[1]) / lattice.spacing,
      })
    },
    async 'See the clay take the load'() {
      await choose(app, 'Field', 'Excess pore pressure')
      await showFrame(app, 21, 'Build: 60 days')
      await openTab(app, 'Peaks')
      await choose(app, 'Stage', '3. Consolidate')
      await text.states({
        'reaches # kPa': shown(await peakOf(app, 'Excess pore pressure at clay'), 'kPa'),
        'has settled by # mm': settlement,
      })
      consolidated = await settlement()
      await openTab(app, 'Probes')
    },
    async 'See it weaken in the earthquake'() {
      await choose(app, 'Field', 'Excess pore pressure ratio')
      await showFrame(app, 61, 'Earthquake: 8 s')
      await choose(app, 'Stage', '4. Earthquake')
      const acceleration = shown(await peakOf(app, 'Horizontal acceleration at crest'), 'g')
      await text.states({
        'reaches # g': acceleration,
        "# times the record's": async () => ((await acceleration()) * GRAVITY) / recordPeak,
      })
      await openTab(app, 'Spectra')
      await expect(chart(app, 'Horizontal acceleration: spectrum at 5 % damping')).toContainText('crest')
    },
    async 'Read the settlement'() {
      await choose(app, 'Stage', 'All stages')
      await text.states({
        'gone down # mm in all': settlement,
        'added # mm': async () => (await settlement()) - consolidated,
      })
    },
  }
})
