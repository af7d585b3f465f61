import { createPinia, setActivePinia } from 'pinia'
import { describe, expect, test } from 'vitest'
import { advise } from '../../../src-main/shared/advice/index.ts'
import { locate, nearestField } from '../../../src-renderer/editor/checks/locate.ts'
import { addBoundary } from '../../../src-renderer/editor/document/add.ts'
import { setAnalysis } from '../../../src-renderer/editor/draft/dimension.ts'
import { toText } from '../../../src-renderer/editor/draft/draft.ts'
import { drawableOf } from '../../../src-renderer/editor/document/drawable.ts'
import {
  duplicate,
  insertVertex,
  move,
  remove,
  removeVertex,
  rename,
} from '../../../src-renderer/editor/draft/items.ts'
import { nameFault } from '../../../src-renderer/editor/draft/names.ts'
import { useEditor } from '../../../src-renderer/editor/document/store.ts'
import { SOILS, withSoilModel } from '../../../src-renderer/editor/library/soils.ts'
import { TEMPLATES } from '../../../src-renderer/editor/library/templates.ts'
import { describeField } from '../../../src-solver/model/describe.ts'
import { hasShape } from '../../../src-main/shared/sketch/staged.ts'
import { planAnalysis } from '../../../src-solver/physics/plan.ts'
import { materialSchema, SOIL_MODELS } from '../../../src-solver/materials/index.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { edited, SLOPE } from './support.ts'

describe('references follow', () => {
  test('a renamed item, which keeps its place', () => {
    const model = edited((draft) => {
      rename(draft, ['materials', 'sand'], 'gravel')
      rename(draft, ['boundaries', 'lining'], 'wall')
      rename(draft, ['curves', 'ramp'], 'rise')
      rename(draft, ['regions', 2], '')
    })
    expect(Object.keys(model.materials)).toEqual(['gravel', 'clay.1'])
    expect(model.boundaries!.wall).toEqual({ region: 2 })
    expect(parseModel(model).stages[1].conditions[1]).toMatchObject({ on: 'wall', curve: 'rise' })
  })

  test('regions that are reordered or copied', () => {
    const moved = edited((draft) => move(draft, ['regions', 2], 0))
    expect([moved.boundaries!.face.region, moved.boundaries!.lining.region, moved.stages[1].dig]).toEqual([
      2,
      'tunnel',
      [0],
    ])
    const copied = edited((draft) => duplicate(draft, ['regions', 0]))
    expect([copied.boundaries!.face.region, copied.stages[1].dig]).toEqual([2, [3]])
  })

  test('a deleted region, whose boundaries and their conditions go with it', () => {
    const { boundaries, stages } = parseModel(edited((draft) => remove(draft, ['regions', 2])))
    expect(Object.keys(boundaries)).toEqual(['base', 'face'])
    expect(stages[1]).toMatchObject({ dig: [], conditions: [{ on: 'base' }] })
  })

  test('the edges of a polygon that gains or loses a vertex', () => {
    const edges = (change: Parameters<typeof edited>[0]) => edited(change).boundaries!.face.edges
    expect(edges((draft) => insertVertex(draft, 1, 1, [12, 5]))).toEqual([1, 2])
    expect(edges((draft) => insertVertex(draft, 1, 0, [8, 2]))).toEqual([2])
    expect(edges((draft) => removeVertex(draft, 1, 0))).toEqual([0])
    expect(edges((draft) => removeVertex(draft, 1, 3))).toEqual([1])
  })
})

test('a deleted curve is reported where it was used, and does not leave a sudden load', () => {
  expect(() => parseModel(edited((draft) => remove(draft, ['curves', 'ramp'])))).toThrow('stages.1.conditions.1.curve')
})

test('a name is refused if it is taken, empty or reserved', () => {
  for (const name of ['face', '', '__proto__']) expect(nameFault(SLOPE, ['boundaries', 'base'], name)).toBeDefined()
  for (const name of ['base', 'constructor']) expect(nameFault(SLOPE, ['boundaries', 'base'], name)).toBeUndefined()
})

test('picking a surface that has a boundary adds no second one', () => {
  expect(edited((draft) => addBoundary(draft, { region: 2 }))).toBe(SLOPE)
  expect(edited((draft) => addBoundary(draft, { region: 1, edges: [2] })).boundaries!['bank edge']).toEqual({
    region: 'bank',
    edges: [2],
  })
})

test('a plane model extrudes to the same section in 3D, and comes back as it was', () => {
  const solid = edited((draft) => setAnalysis(draft, '3d', { min: [0, 0], max: [20, 3] }))
  expect(planAnalysis(parseModel(solid)).size.points).toBe(6 * planAnalysis(parseModel(SLOPE)).size.points)
  expect(edited((draft) => setAnalysis(draft, 'plane-strain', undefined), solid)).toEqual(SLOPE)
})

test('one bad value takes only its own part out of the picture', () => {
  const { regions, probes } = drawableOf(edited((draft) => (draft.regions[1].polygon!.points[0][0] = 'x')))
  expect(regions.map(hasShape)).toEqual([true, false, true])
  expect(regions[0].box!.max).toEqual([20, 2])
  expect(probes).toEqual({ A: [4, 8] })
})

test('an edit changes only its own value in the file, even if the field is emptied on the way', () => {
  setActivePinia(createPinia())
  const editor = useEditor()
  editor.open(SLOPE)
  for (const typed of [undefined, 2, '2 min']) editor.set(['stages', 0, 'duration'], typed, true)
  expect(toText(editor.draft)).toBe(toText(SLOPE).replace('"duration": 1', '"duration": "2 min"'))
  editor.step(-1)
  expect([editor.draft, editor.unsaved, editor.canUndo]).toEqual([SLOPE, false, false])
  editor.set(['gravity'], true)
  expect(editor.canRedo, 'a new edit drops what was undone').toBe(false)
})

test('a problem is led to its field, through names that hold dots', () => {
  const at = (path: string) => locate(SLOPE, { path, message: 'is wrong at (4, -6.5)' }, 'fault')
  expect(at('materials.clay.1.porosity')).toMatchObject({
    owner: ['materials', 'clay.1'],
    where: 'clay.1 › Porosity',
    place: [4, -6.5],
  })
  expect(at('stages.1.conditions.1.value')).toMatchObject({ owner: ['stages', 1], where: 'Dig › Pressure on lining' })
  const either = { path: 'materials.sand.porosity', message: 'give solidDensity, not "shearModulus"' }
  expect(locate(SLOPE, either, 'fault').message).toBe('give “Density of the grains”, not "shearModulus"')
  expect(at('fluid.density').owner).toEqual(['ground'])
  const fields = ['regions.1.name', 'regions.1.box.min', 'regions.1.box.min.0']
  expect(
    ['regions.1.box', 'regions.1.box.min.0', 'regions.1.box.min.2', 'regions.10'].map((path) =>
      nearestField(path, fields),
    ),
  ).toEqual([1, 2, 1, -1])
})

test.each(Object.keys(TEMPLATES).slice(1))('the template "%s" is fit to run, and draws no advice', (name) => {
  const model = parseModel(TEMPLATES[name]())
  expect(planAnalysis(model).size.points).toBeGreaterThan(100)
  expect(advise(model)).toEqual([])
})

test.each(SOIL_MODELS.map(({ schema }) => [schema.shape.model.value, Object.keys(schema.shape)] as const))(
  'every typical soil can become %s, and each of its parameters has a titled field',
  (model, keys) => {
    for (const soil of Object.values(SOILS)) {
      const changed = withSoilModel(soil, model, keys)
      expect(materialSchema.parse(changed)).toMatchObject({ model, porosity: soil.porosity })
      for (const key of keys.filter((other) => other !== 'model' && other !== 'colour')) {
        const field = describeField(materialSchema, changed, [key])
        expect([key, typeof field?.title, field?.type === 'text']).toEqual([key, 'string', false])
      }
    }
  },
)
