import { createPinia, setActivePinia } from 'pinia'
import { expect, test } from 'vitest'
import { readBoreholes } from '../../../src-main/formats/boreholes/read.ts'
import { advise } from '../../../src-main/shared/advice/index.ts'
import { applyBoreholes } from '../../../src-renderer/editor/boreholes/apply.ts'
import { removeBorehole } from '../../../src-renderer/editor/boreholes/edits.ts'
import { useEditor } from '../../../src-renderer/editor/document/store.ts'
import { toText } from '../../../src-renderer/editor/draft/draft.ts'
import { rename } from '../../../src-renderer/editor/draft/items.ts'
import { nearestTypical } from '../../../src-renderer/editor/library/logged-soils.ts'
import { emptyModel, TEMPLATES } from '../../../src-renderer/editor/library/templates.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { problemsOf } from '../../solver/support.ts'
import { edited } from './support.ts'

function paste(text: string, from = emptyModel(), placing = {}) {
  const table = readBoreholes(new TextEncoder().encode(text.replaceAll('|', '\t')), 'The table')
  let remarks: string[] = []
  const draft = edited(
    (one) => (remarks = applyBoreholes(one, table, { analysis: from.analysis, keep: false, ...placing })),
    from,
  )
  return { draft, said: remarks.join(' ') }
}

function opened(draft) {
  setActivePinia(createPinia())
  const editor = useEditor()
  editor.open(draft)
  return editor
}

test.each([
  ['Soft grey silty CLAY', 'soft clay'],
  ['Very dense clayey SAND with gravel', 'dense sand'],
  ['loose to medium dense sand', 'loose sand'],
  ['sandy gravel with some clay', 'gravel'],
  ['Weathered sandstone', 'rock'],
  ['MADE GROUND', 'loose sand'],
  ['ML', 'silt'],
  ['Unit 3', 'elastic soil'],
])('"%s" starts from %s', (name, typical) => expect(nearestTypical(name)).toBe(typical))

test('a soil takes both of its unit weights, or the one for both', () => {
  const { Sand, Clay } = paste('Soil|To|γunsat|γsat\nSand|4|17|20\nClay|9|18').draft.materials
  expect([Sand, Clay].map((soil) => [soil.unitWeightAboveWater, soil.unitWeight])).toEqual([
    ['17 kN/m3', '20 kN/m3'],
    [undefined, '18 kN/m3'],
  ])
})

test('a table makes an empty model ready to run, and says what it took for granted', () => {
  const { draft, said } = paste(
    'BH|x|Ground level|Water depth|Soil|To|γ|E (MPa)|su|φ\nA|0|16|8|Soft clay|5|17|4|25\nA||||Dense sand|16|20|||34\nB|20|10|1|Dense sand|10',
  )
  expect([problemsOf(draft), advise(parseModel(draft))]).toEqual([[], []])
  expect(draft.materials).toMatchObject({
    'Soft clay': {
      model: 'mohr-coulomb',
      unitWeight: '17 kN/m3',
      youngsModulus: '4 MPa',
      cohesion: '25 kPa',
      frictionAngle: '0 deg',
    },
    'Dense sand': { unitWeight: '20 kN/m3', frictionAngle: '34 deg' },
  })
  expect(draft.stages[0].conditions!.map(({ on, type }) => `${on} ${type}`)).toEqual([
    'base fixed',
    'left roller',
    'right roller',
  ])
  expect(draft.initial!.procedure).toBe('gravity-loading')
  expect(said).toMatch(/“Soft clay” from soft clay.*only a start.*from y = 8 m to 9 m.*8.5 m, their mean/)
})

test('boreholes on a map lie along a section in plane strain, and keep their plan in 3D', () => {
  const text = 'Hole|Easting|Northing|Soil|To\nA|451000|210000|Clay|9\nB|451030|210040|Clay|9\nC|451016|210013|Clay|9'
  const places = (analysis) =>
    paste(text, emptyModel(), { analysis }).draft.boreholes!.logs.map(({ x, z }) => [x, z].join())
  expect(places('plane-strain')).toEqual(['0,', '50,', '20,'])
  expect(places('3d')).toEqual(['0,0', '30,-40', '16,-13'])
})

test('a soil that the model has keeps its values, and a second table can join the first', () => {
  const first = edited((draft) => (draft.materials.Clay.porosity = 0.5), paste('Clay|4\nSand|9').draft)
  const { draft } = paste('CLAY|6\nsand|9', first, { keep: true })
  expect(draft.materials).toEqual(first.materials)
  expect(draft.boreholes!.logs.map(({ name, x }) => `${name} at ${x}`)).toEqual(['BH1 at 0', 'BH1 2 at 20'])
})

test('a profile of Vs replaces the site’s column, with its damping, its rock and its probes', () => {
  const { draft } = paste(
    'Ground level: 50\nSoil|Thickness|Vs|γ\nSilt|10|100|18\nSand|15|300|20\nRock||900|24.5250',
    TEMPLATES['Site response'](),
  )
  expect([problemsOf(draft), advise(parseModel(draft))]).toEqual([[], []])
  // 1 / 4 (10/100 + 15/300) = 1.67 Hz
  const damping = { ratio: '5 %', frequencies: [1.7, 8.5] }
  expect(Object.values(draft.materials)).toMatchObject(
    [100, 300].map((shearWaveSpeed) => ({ model: 'linear-elastic', shearWaveSpeed, damping })),
  )
  expect(draft.stages[0].conditions).toMatchObject([{ type: 'compliant', shearWaveSpeed: 900, density: 2500 }])
  expect([draft.probes, draft.lattice.spacing]).toEqual([{ surface: [1, 50], 'mid-depth': [1, 37.5] }, 0.5])
})

test('the layers follow an edit of the boreholes, and the file holds only those', () => {
  const editor = opened(TEMPLATES.Excavation())
  const bottom = () => editor.drawable.regions[0].box!.min[1]
  editor.set(['boreholes', 'logs', 0, 'layers', 0, 'to'], '550 cm')
  expect(bottom()).toBe(-5.5)
  editor.set(['boreholes', 'logs', 0, 'layers', 0, 'to'], 99)
  expect(bottom()).toBe(-5.5)
  editor.step(-1)
  const file = JSON.parse(toText(editor.draft))
  expect(file.regions.map(({ name }) => name)).toEqual(['wall', 'first lift', 'second lift'])
  expect(parseModel(file)).toEqual(parseModel(editor.draft))
  expect(opened(file).unsaved).toBe(false)
})

test('a run’s model opens with its water still following the boreholes', () => {
  const editor = opened(parseModel(TEMPLATES.Excavation()))
  editor.set(['boreholes', 'logs', 0, 'waterDepth'], 4)
  expect([editor.drawable.waterTable, parseModel(editor.draft).waterTable]).toEqual([-4, -4])
})

test('a layer’s references follow its soil’s name, and go with the last borehole', () => {
  const editor = opened(paste('Clay|4\nSand|9').draft)
  editor.set(['stages', 0, 'dig'], ['Clay'])
  editor.edit((draft) => rename(draft, ['materials', 'Clay'], 'Crust'))
  expect(parseModel(editor.draft).stages[0].dig).toEqual(['Crust'])
  editor.edit((draft) => removeBorehole(draft, 0))
  expect([editor.draft.regions, editor.draft.stages[0].dig]).toEqual([[], []])
})
