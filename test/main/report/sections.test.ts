import { PNG } from 'pngjs'
import { expect, test } from 'vitest'
import { textBlocks } from '../../../src-main/export/report/sections/remarks.ts'
import { plant } from '../planted.ts'
import { openStore, tinyModel } from '../support.ts'
import { composed, fileOf, tableIn } from './support.ts'

const SOIL = { model: 'linear-elastic', porosity: 0.4, conductivity: 1e-7 }

function slope() {
  const sand = { model: 'mohr-coulomb', cohesion: '2 kPa', frictionAngle: '35 deg', unitWeight: '19.62 kN/m3' }
  const points = [[0, 3], [40, 3], [40, 5], [26, 5], [12, 12], [0, 12]] // prettier-ignore
  return {
    ...tinyModel(),
    gravity: true,
    waterTable: 4,
    materials: {
      rock: { ...SOIL, bulkModulus: '20 MPa', shearModulus: '12 MPa', solidDensity: 2500 },
      sand: { ...SOIL, ...sand, shearWaveSpeed: 200, poissonRatio: 0.25 },
      unused: { ...SOIL, youngsModulus: 1e7, poissonRatio: 0.3, solidDensity: 2500 },
    },
    regions: [
      { box: { min: [0, 0], max: [40, 3] }, material: 'rock' },
      { polygon: { points }, material: 'sand' },
    ],
    boundaries: { base: { face: 'ymin' }, top: { face: 'ymax', within: { min: [2, 12], max: [8, 12] } } },
    curves: { half: { type: 'table', points: [[0, 0], [1, 0.5]] } }, // prettier-ignore
    stages: [
      {
        ...tinyModel().stages[0],
        conditions: [
          { on: 'base', type: 'fixed' },
          { on: 'top', type: 'pressure', value: '60 kPa', curve: 'half' },
        ],
      },
    ],
  }
}

test('soils are given in engineers’ terms, from the top down, whichever way the model has them', async () => {
  const store = openStore()
  const { report } = await composed(store, [plant(store, { written: slope() })], [{ type: 'soils' }])
  expect(tableIn(report, 'Soil parameters')).toMatchObject([
    // ρ = 2000 kg/m³, so E = 2 ρ Vs² (1 + ν) = 200 MPa.
    {
      Soil: 'sand',
      'γ sat (kN/m³)': '19.6',
      'E (MPa)': '200',
      ν: '0.25',
      'c′ (kPa)': '2',
      'φ′ (°)': '35',
      'Vs (m/s)': '200',
    },
    // ρ = 0.6 × 2500 + 400 = 1900 kg/m³; E = 9Kμ / (3K + μ); Vs = √(μ / ρ).
    {
      Soil: 'rock',
      'γ sat (kN/m³)': '18.6',
      'γ unsat (kN/m³)': '14.7',
      'E (MPa)': '30',
      ν: '0.25',
      'c′ (kPa)': '–',
      'Vs (m/s)': '79.5',
    },
  ])
})

test('the drawing has the model’s dimensions, slope, load and names, which the user can change', async () => {
  const store = openStore()
  const section = { type: 'drawing', title: 'Section A–A', labels: { names: { sand: 'Dune sand' } } }
  const { report } = await composed(store, [plant(store, { written: slope() })], [section])
  const words = Array.from((await fileOf(report)).matchAll(/>([^<]+)<\/text>/g), ([, found]) => found)
  // Up the left side; overall; up the right side; along the base; and along the top, by the load's ends and the slope's.
  const lengths = [3, 9, 12, 3, 2, 7, 40, 2, 6, 4, 14, 14]
  expect(words.filter((one) => /^\d+$/.test(one)).map(Number)).toEqual(lengths)
  const named = ['1:2 (26.6°)', '30 kPa', 'Dune sand', 'rock', 'A', 'Fixed', 'Water table, y = 4 m', 'Section A–A']
  expect(words).toEqual(expect.arrayContaining(named))
  expect(words).not.toContain('sand')
})

test('the key results are the extremes of the fields and of the probes', async () => {
  const store = openStore()
  const displacement = ([x, y], time) => [2e-3 * x * time, -4e-3 * y * time]
  const run = plant(store, { fields: { displacement }, history: { 'A.uy': (time) => -5e-3 * time } })
  const { report } = await composed(store, [run], [{ type: 'summary' }])
  expect(tableIn(report, 'Key results')).toMatchObject([
    { Result: 'Greatest settlement', Value: '5 mm', Where: 'Probe A' },
    // The last cell's middle is at x = 1.875 m.
    { Result: 'Greatest horizontal displacement', Value: '3.75 mm' },
  ])
})

test('a layout from another run says what it cannot find, and what stands in', async () => {
  const store = openStore()
  const view = (field) => ({ quantity: { field } })
  const { report, outcomes } = await composed(
    store,
    [plant(store)],
    [
      { type: 'history', quantity: 'uy', of: ['crest'] },
      {
        type: 'history',
        quantity: 'uy',
        of: ['crest', 'A'],
        stage: { name: 'Shake', type: 'dynamic' },
        labels: { y: 'Sag' },
      },
      { type: 'history', quantity: 'uy', stage: { name: 'Wait', type: 'consolidation' } },
      { type: 'field', view: view('plastic_shear_strain') },
      { type: 'field', view: view('pore_pressure'), at: ['2 day'] },
      { type: 'field', view: view('pore_pressure'), at: [0] },
      { type: 'site', chart: 'spectra' },
      {
        type: 'chart',
        runs: ['other'],
        chart: { x: { label: '', unit: '' }, y: { label: 'q', unit: '' }, series: [{ name: '', x: [], y: [] }] },
      },
    ],
  )
  expect(outcomes.map(({ missing }) => missing)).toEqual([
    'The model has no probe “crest”; it has “A”.',
    undefined,
    'The model has no stage “Wait”, nor any other consolidation stage; it has “finish”.',
    'The run has no field “Plastic shear strain”.',
    'The results end after 1 s, and have nothing at 2 days.',
    'Pore pressure is zero everywhere.',
    'No stage shakes the base.',
    'It was taken from the screen of another run (other), and does not show this one.',
  ])
  expect(report.blocks.filter(({ style }) => style === 'missing')).toHaveLength(7)
  expect(report.blocks[1].caption).toBe(
    'Figure 1. Settlement at “A”. “finish” stands in for the stage “Shake”. The model has no probe “crest”; it has “A”.',
  )
  expect(await fileOf(report)).toContain('Sag (mm)')
})

test('a static stage is charted by the share of its load, and never by a time', async () => {
  const store = openStore()
  const written = { ...tinyModel(), stages: [{ ...tinyModel('Load').stages[0], type: 'static' }] }
  const sections = [{ type: 'history', quantity: 'uy' }, { type: 'peaks' }, { type: 'stages' }]
  const { report } = await composed(store, [plant(store, { written })], sections)
  expect(await fileOf(report)).toContain('Share of the load (%)')
  expect(tableIn(report, 'Peak')[0].When).toBe('Load: 100 % of the load')
  expect(tableIn(report, 'Stages')[0]).not.toHaveProperty('Duration')
})

test('parts and appendices are numbered in their order, and a preview is never of an older state', async () => {
  const store = openStore()
  const run = plant(store)
  const sections = [
    { type: 'text', heading: 'Scope' },
    { type: 'text', heading: 'Data', appendix: true },
    { type: 'summary', heading: 'Summary' },
  ]
  await composed(store, [run], sections)
  const { report } = await composed(store, [{ ...run, notes: 'As built' }], sections)
  expect(report.blocks.filter(({ kind }) => kind === 'heading').map(({ number }) => number)).toEqual(['1', 'A', '2'])
  expect(report.blocks.map(({ text }) => text)).toContain('As built')
})

test('a logo that is cut short is left out, with a warning', async () => {
  const store = openStore()
  const png = PNG.sync.write(new PNG({ width: 40, height: 20 }))
  const withLogo = async (bytes: Buffer) =>
    (
      await composed(store, [plant(store)], [], {
        titleBlock: { logo: `data:image/png;base64,${bytes.toString('base64')}` },
      })
    ).report
  expect(await withLogo(png)).toMatchObject({ warnings: [], logo: { width: 104, height: 52 } })
  expect(await withLogo(png.subarray(0, -20))).toMatchObject({
    warnings: [expect.stringContaining('logo')],
    logo: undefined,
  })
})

test('free text has paragraphs and lists', () => {
  expect(textBlocks('One\r\nline\r\n\r\nWe find:\n- a\n- b').map(({ text, style }) => [text, style])).toEqual([
    ['One\nline', undefined],
    ['We find:', undefined],
    ['a', 'item'],
    ['b', 'item'],
  ])
})
