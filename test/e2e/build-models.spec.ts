/** Whole models, built from an empty one through the interface alone. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'playwright/test'
import type { ModelFile } from '../../src-solver/model/schema.ts'
import { Editor } from './support/editor.ts'
import { test, type App } from './support/fixture.ts'
import { readHistory, type Row } from './support/histories.ts'
import { ROOT } from './support/shells.ts'

const PAPERS_SCHEME = { Scheme: { choose: 'Second order, the paper’s' } }
const PAPERS_STEPS = { Integrator: { choose: 'Newmark' } }

/** Runs the open model, then an example's file at a spacing. The solver is deterministic, so no digit may differ. */
async function expectResultsOf(app: App, example: string, spacing: number): Promise<Row[]> {
  await app.runToEnd()
  const built = await readHistory(app)
  const file = JSON.parse(readFileSync(join(ROOT, 'examples', `${example}.json`), 'utf8')) as ModelFile
  await app.save()
  await app.openModel({ ...file, lattice: { ...file.lattice, spacing } })
  await expect(app.page.getByRole('heading', { level: 1 })).toHaveText(file.name!)
  await app.runToEnd()
  expect(built).toEqual(await readHistory(app))
  return built
}

test('the strip footing, built by hand, gives the results of its file', async ({ app }) => {
  const editor = new Editor(app)
  await editor.start('Empty model')
  await editor.fill(PAPERS_SCHEME)
  await editor.click('Rectangle', [0, 0], [25, 10])
  await app.press('Fit to the window')
  await expect(editor.size).toContainText('1,000 points')

  await editor.item('soil', 'Materials').click()
  await editor.fill({
    'Bulk modulus': '12,2',
    'Shear modulus': '5620 kPa',
    'or density of the grains': '2 t/m³',
    Porosity: '33 %',
    'Hydraulic conductivity': '1 cm/s',
  })
  await editor.menu('Add a curve', 'Sine')
  await editor.fill({ Name: 'pulse', Frequency: '12.5', Until: '40 ms' })
  await editor.support([12, 0], 'Fixed')
  await editor.support([0, 5], 'Rollers')
  await editor.support([25, 5], 'Rollers')
  await editor.support([5, 10], 'Drained')
  await editor.click('Part', [12, 10], [13, 10])
  await editor.menu('Add a condition', 'Pressure')
  await editor.fill({ Name: 'footing', Pressure: '2.5', 'Times the curve': { choose: 'pulse' } })
  await editor.click('Probe', [12.5, 9], [17.5, 10])
  await editor.item('Stage 1').click()
  await editor.fill({ Duration: '0.2', 'Time step': '0.5 ms', ...PAPERS_STEPS })

  const history = await expectResultsOf(app, 'strip-wave', 0.5)
  expect(Math.min(...history.map((row) => row['A.uy'])), 'the footing settles').toBeLessThan(-1e-5)
})

test('the biaxial specimen, built by hand, gives the results of its file', async ({ app }) => {
  const editor = new Editor(app)
  await editor.start('Empty model')
  await editor.fill({ ...PAPERS_SCHEME, Kinematics: { choose: 'Finite strain' }, Spacing: '2' })
  await editor.type('Rectangle', '0, 0', '24, 36')
  await editor.item('Numerics').click()
  await editor.fill({ 'Stabilization G': '0.025' })
  await editor.item('Ground and water').click()
  await editor.fill({ 'Effective stress xx': '-100', 'Effective stress yy': '-100', 'Effective stress zz': '-100' })
  await editor.fill({ 'Bulk modulus': '200 MPa' })

  await editor.item('soil', 'Materials').click()
  await editor.fill({
    'Soil model': { choose: 'Modified Cam-clay' },
    'Bulk modulus': '25',
    'Shear modulus': '11.54',
    'Critical state slope M': '1',
    'Compression slope λ*': '0.1',
    'Swelling slope κ*': '0.03',
    'Preconsolidation pressure': '250',
    'Hydraulic conductivity': '3e-5',
    'or density of the grains': '2000',
    Porosity: '0.3',
  })
  await editor.menu('Add a curve', 'Table')
  await editor.paste('Row 0 Time', 'Time (ms)\tFactor\r\n0\t0\r\n500\t1,0\r\n')
  await editor.support([12, 0], 'Fixed')
  await editor.support([12, 36], 'Velocity', {
    'Along x': '0',
    'Along y': '-0.3',
    'Times the curve': { choose: 'ramp' },
  })
  await editor.support([0, 18], 'Pressure', { Pressure: '100' })
  await editor.support([24, 18], 'Pressure', { Pressure: '100' })
  for (const [Name, place] of Object.entries({ centre: '12 18', band: '6 24', wedge: '12 34' })) {
    await editor.type('Probe', place)
    await editor.fill({ Name })
  }
  await editor.item('Stage 1').click()
  await editor.fill({ Duration: '3.5', 'Time step': '5 ms', ...PAPERS_STEPS })

  const history = await expectResultsOf(app, 'biaxial', 2)
  expect(history.at(-1)!['top.Fy'] / 24, 'the platen adds to the cell pressure').toBeLessThan(-150e3)
})

test('a layered slope with a tunnel is drawn and run', async ({ app }) => {
  const editor = new Editor(app)
  await editor.start('Empty model')
  await editor.fill({ Spacing: '1' })
  await editor.menu('Add a material', 'Dense sand')
  await editor.click('Rectangle', [0, 0], [50, 6])
  await editor.menu('Add a material', 'Stiff clay')
  await editor.click('Polygon', [0, 6], [44, 6], [22, 22], [0, 20], [0, 6])
  await editor.drag([22, 22], [16, 20])
  await expect(editor.field('Vertex 2 x')).toHaveValue('16')
  await app.page.getByLabel('Void', { exact: true }).check()
  await editor.click('Circle', [12, 11], [14, 11])
  await editor.fill({ Name: 'tunnel' })

  await editor.item('Ground and water').click()
  await editor.fill({ Gravity: true, 'Water table at y': '4' })
  await editor.fill({ 'Stress from weight': { choose: 'Gravity loading, in a static first stage' } })
  await editor.item('Stage 1').click()
  await editor.fill({ Type: { choose: 'Static, drained' }, 'Time step': '0.25' })
  await app.press('Standard supports')
  await editor.click('Probe', [12, 14])

  await editor.menu('Add a stage', 'Static, drained')
  await app.press('Stage table')
  const table = app.page.getByRole('region', { name: 'Stage table' })
  await expect(table.getByLabel('Fixed on base in Stage 2'), 'the supports carry over').toBeChecked()
  await table.getByLabel('tunnel in Stage 1').check()
  await editor.item('Stage 2').click()
  await expect(editor.form.getByRole('group', { name: 'Dig out' }).getByLabel('tunnel')).toBeChecked()
  await app.press('Stage table')
  await editor.fill({ 'Count displacements from this stage’s start': true })
  await editor.support([14, 11], 'Pressure', { Pressure: '60' })
  await expect(editor.item('tunnel surface')).toContainText('pressure')
  await expect(editor.problems).toContainText('Ready to run')
  await app.runToEnd()

  const history = await readHistory(app)
  const [before, after] = [history.find(({ time }) => time === 1)!, history.at(-1)!]
  // The fixed base carries the soil. The tunnel, of 4π m², lies in dry clay of 0.62 × 2650 kg/m³.
  const dug = before['base.Fy'] - after['base.Fy']
  expect(dug / (4 * Math.PI * 0.62 * 2650 * 9.81)).toBeCloseTo(1, 2)
  expect(after['A.uy'], 'the crown sinks').toBeLessThan(0)
})
