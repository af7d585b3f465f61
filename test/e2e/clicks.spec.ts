// Each test starts in an empty window, and brings its own ground.
import { join } from 'node:path'
import { expect } from 'playwright/test'
import type { RunDetail, RunSummary } from '../../src-main/shared/api/types.ts'
import { countClicks, pasteCells } from './support/clicks.ts'
import { Editor } from './support/editor.ts'
import { colouredBlocks } from './support/files.ts'
import { test, type App } from './support/fixture.ts'
import { capture } from './support/pictures.ts'
import { ROOT } from './support/shells.ts'

const LONG = { tag: '@long' }

async function paste(app: App, rows: string[]): Promise<void> {
  await expect(app.page.getByLabel('Table of boreholes')).toBeFocused()
  await pasteCells(app.page, rows)
  await expect(app.page.getByRole('table', { name: 'The boreholes as read' })).toBeVisible()
}

async function theRun(app: App): Promise<RunDetail> {
  const [{ id }] = await app.get<RunSummary[]>('runs')
  return app.get<RunDetail>(`runs/${id}`)
}

function within(limit: number, clicks: number): void {
  console.log(`${test.info().title}: ${clicks} clicks`)
  expect(clicks).toBeLessThanOrEqual(limit)
}

test('a layered slope’s first result', LONG, async ({ app }) => {
  const [editor, clicks] = [new Editor(app), await countClicks(app.page)]
  await app.press('From boreholes')
  await paste(app, [
    'Borehole|Chainage (m)|Ground level (m)|Water depth (m)|From|To|Soil|γ (kN/m³)|E (MPa)|c′ (kPa)|φ′ (°)',
    'Crest|0|24|9|0|3|Made ground|18|10|4|30',
    'Crest||||3|11|Firm sandy CLAY|19|20|12|26',
    'Crest||||11|16|Dense SAND|20|60|1|36',
    'Toe|22|15|2|0|2|Firm sandy CLAY',
    'Toe||||2|7|Dense SAND',
  ])
  await expect(app.page.getByRole('dialog')).toContainText('It is at 14 m, their mean.')
  await app.press('Make the layers')
  await expect(editor.problems).toContainText('no advice')
  await app.runToEnd()
  await expect(app.legend).toContainText(/Max \d/)
  within(20, await clicks())

  const { model } = await theRun(app)
  expect(model.regions.map(({ name }) => name)).toEqual(['Made ground', 'Firm sandy CLAY', 'Dense SAND'])
  expect(model.materials['Firm sandy CLAY']).toMatchObject({ unitWeight: 19e3, youngsModulus: 20e6, cohesion: 12e3 })
})

test('a site’s spectrum from a record', LONG, async ({ app }) => {
  const [editor, clicks] = [new Editor(app), await countClicks(app.page)]
  await editor.start('Site response')
  await app.press('Paste a table')
  await paste(app, [
    'Soil|Thickness (m)|Vs (m/s)|Unit weight (kN/m3)',
    'Silt|8|170|18',
    'Sand|14|290|19.5',
    'Rock||900|22',
  ])
  await app.press('Make the layers')
  await editor.item('earthquake', 'Curves').click()
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), app.press('Choose a record')])
  await chooser.setFiles(join(ROOT, 'examples/embankment.record.csv'))
  await expect(editor.form).toContainText('embankment.record.csv')
  await expect(editor.form).toContainText('Time of the peak')
  await app.runToEnd()
  await expect(app.page.getByRole('figure', { name: /spectr/i }).first()).toBeVisible()
  within(12, await clicks())

  const { model } = await theRun(app)
  expect(model.regions.map(({ material }) => model.materials[material!].shearWaveSpeed)).toEqual([170, 290])
  expect(model.curves.earthquake).toMatchObject({ path: 'embankment.record.csv' })
})

test('a section through 3D ground', LONG, async ({ app }) => {
  const [editor, clicks] = [new Editor(app), await countClicks(app.page)]
  await app.press('From boreholes')
  await paste(app, [
    'Hole|Easting|Northing|Ground level|Soil|To',
    'A|451200|210300|20|Stiff clay|6',
    'A||||Gravel|15',
    'B|451230|210300|18|Stiff clay|5',
    'B||||Gravel|13',
    'C|451212|210320|20|Stiff clay|8',
    'C||||Gravel|15',
  ])
  await app.page.getByRole('dialog').getByLabel('Analysis').selectOption({ label: '3D' })
  await app.press('Make the layers')
  await expect(editor.item('front', 'Boundaries')).toContainText('rollers')
  await app.runToEnd()
  await app.press('Section')
  // The ground is 60 m long and 15 m high, and a section along x shows that.
  const shape = async (): Promise<number> => {
    const layers = colouredBlocks(await capture(app.viewport))
    const bottom = Math.max(...layers.map(({ top, height }) => top + height))
    return Math.max(...layers.map(({ width }) => width)) / (bottom - Math.min(...layers.map(({ top }) => top)))
  }
  await expect.poll(shape).toBeCloseTo(4, 0)
  within(25, await clicks())
})
