import { describe, expect, test } from 'vitest'
import { advise } from '../../../src-main/shared/advice/index.ts'
import { setAnalysisWithSupports } from '../../../src-renderer/editor/document/analysis.ts'
import { drawableOf } from '../../../src-renderer/editor/document/drawable.ts'
import { addStage, setRecord, setStageType } from '../../../src-renderer/editor/document/stages.ts'
import { addStandardSupports } from '../../../src-renderer/editor/document/supports.ts'
import { TEMPLATES } from '../../../src-renderer/editor/library/templates.ts'
import { conditionRows, switchCondition } from '../../../src-renderer/editor/sequence/conditions.ts'
import { lifeOf, setLife, switched } from '../../../src-renderer/editor/sequence/regions.ts'
import { regionStates } from '../../../src-solver/model/construction.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { boxModel, on, problemsOf } from '../../solver/support.ts'
import { edited } from './support.ts'

const brief = ({ conditions }) => conditions.map((one) => Object.values(one).join(' ')).join(', ')
const WAVE = {
  curves: {
    wave: { type: 'sine', frequency: 1 },
    ramp: {
      type: 'table',
      points: [
        [0, 0],
        [4, 1],
      ],
    },
  },
}
const block = (type, conditions = [], size = [4, 3], rest = {}) =>
  boxModel(size, 1, conditions, { ...WAVE, stage: { type, duration: 1, timeStep: 0.05 }, ...rest })
const SHAKE = on('base', 'acceleration', { x: 1, y: 0, curve: 'wave' })

describe('standard supports', () => {
  test.each([
    ['a static stage', block('static'), 'base fixed, left roller, right roller'],
    ['3D', block('consolidation', [], [4, 3, 3]), 'base fixed, left roller, right roller, back roller, front roller'],
    ['waves', block('dynamic'), 'base fixed, left absorbing, right absorbing'],
    ['a plane of symmetry', block('dynamic', on('left', 'roller')), 'left roller, base fixed, right absorbing'],
    [
      'a loaded side',
      block('static', on('left', 'pressure', { value: 1e4 })),
      'left pressure 10000, base fixed, right roller',
    ],
    [
      'periodic sides',
      block('static', [], [4, 3], {
        lattice: { periodic: ['x'] },
        boundaries: { left: { face: 'ymax' }, right: { face: 'ymax' } },
      }),
      'base fixed',
    ],
    [
      'shaking',
      block('dynamic', [...SHAKE, ...on('left', 'roller')]),
      'base acceleration 1 0 wave, left displacement 0, right displacement 0',
    ],
  ])('suit %s, and a second press changes nothing', (_, model, expected) => {
    const supported = edited((draft) => addStandardSupports(draft), model)
    expect(brief(supported.stages[0])).toBe(expected)
    expect(problemsOf(supported)).toEqual([])
    expect(edited((draft) => addStandardSupports(draft), supported)).toBe(supported)
  })

  test('leave out a side that runs out to a toe, and one that a polygon’s edge holds', () => {
    const regions = [
      {
        polygon: {
          points: [
            [0, 0],
            [8, 0],
            [0, 4],
          ],
        },
        material: 'soil',
      },
    ]
    const wedge = { ...block('static', on('back', 'fixed')), regions, boundaries: { back: { region: 0, edges: [2] } } }
    expect(brief(edited((draft) => addStandardSupports(draft), wedge).stages[0])).toBe('back fixed, base fixed')
  })

  test('follow the model into 3D, and a stage into another type', () => {
    const waves = edited((draft) => addStandardSupports(draft), block('dynamic'))
    const solid = edited((draft) => {
      setStageType(draft, 0, 'static')
      setAnalysisWithSupports(draft, '3d', { min: [0, 0], max: [4, 3] })
    }, waves)
    expect(brief(solid.stages[0])).toBe('base fixed, left roller, right roller, back roller, front roller')
  })
})

describe('a new stage', () => {
  test.each([
    [
      'holds a load where its curve left it',
      'static',
      on('top', 'pressure', { value: '80 kPa', curve: 'ramp' }),
      'top pressure 20 kPa',
    ],
    ['and a traction', 'static', on('top', 'traction', { x: -4000, curve: 'ramp' }), 'top traction -1 kPa'],
    ['drops a load that has died away', 'dynamic', on('top', 'pressure', { value: 5e3, curve: 'wave' }), ''],
    ['keeps a drain', 'consolidation', on('top', 'drained'), 'top drained'],
    ['does not move a face again', 'static', on('top', 'displacement', { y: '-5 mm' }), 'top displacement 0'],
    ['lets a shaken base run on', 'dynamic', SHAKE, 'base acceleration 0 0'],
    [
      'holds it after the shaking, and its sides',
      'consolidation',
      [...SHAKE, ...on('left', 'displacement', { y: 0 })],
      'base fixed, left roller',
    ],
    [
      'keeps the rock',
      'dynamic',
      on('base', 'compliant', { x: 1, curve: 'wave', density: 2200 }),
      'base compliant 0 2200',
    ],
    ['has no dashpots without waves', 'static', on('base left', 'absorbing'), 'base fixed, left roller'],
  ])('%s', (_, type, conditions, expected) => {
    expect(brief(edited((draft) => addStage(draft, type), block('dynamic', conditions)).stages[1])).toBe(expected)
  })

  test.each(['dynamic', 'consolidation', 'static'])('of type %s can follow any template, with no advice', (type) => {
    for (const make of Object.values(TEMPLATES).slice(1))
      expect(advise(parseModel(edited((draft) => addStage(draft, type), make())))).toEqual([])
  })
})

test.each([
  [0.005, 0.005],
  [0.02, 0.01],
  [0.025, 0.025 / 3],
])('a record at %d s sets the stage’s duration and step', (interval, step) => {
  const record = { times: [0, 1, 2, 3].map((i) => i * interval), values: [0, 1, -1, 0] }
  const { stages } = edited(
    (draft) => setRecord(draft, 'earthquake', { type: 'file', path: 'a', record }, true),
    TEMPLATES['Site response'](),
  )
  expect(stages[0]).toMatchObject({ duration: expect.closeTo(3 * interval, 9), timeStep: expect.closeTo(step, 9) })
})

describe('the stage table', () => {
  const PIT = TEMPLATES.Excavation()
  const states = (draft, region) =>
    [-1, 0, 1, 2].map((stage) => regionStates(parseModel(draft), stage)[region]).join(' ')
  function toggle(draft, region, stage) {
    const life = switched(lifeOf(drawableOf(draft), region), stage, 3, draft.regions[region].material === null)
    return life && edited((changing) => setLife(changing, region, life), draft)
  }

  test('places and digs regions, and takes that back', () => {
    const later = toggle(toggle(PIT, 2, -1), 2, 0)
    expect(states(later, 2)).toBe('absent absent soil soil')
    expect(states(toggle(later, 2, 2), 2)).toBe('absent absent soil void')
    expect(toggle(toggle(toggle(later, 2, 2), 2, 2), 2, -1)).toEqual(PIT)
    expect(states(toggle(PIT, 3, 1), 3)).toBe('absent absent absent void')
    expect(toggle(PIT, 4, 2)).toBeUndefined()
  })

  test('switches a condition off and on, and keeps its row meanwhile', () => {
    const rows = conditionRows(PIT)
    const pump = rows.find(({ group }) => group === 'Water')!
    const off = edited((draft) => switchCondition(draft, pump, 2), PIT)
    expect(off.stages[2].conditions).toHaveLength(4)
    expect(conditionRows(off, rows)).toEqual(rows)
    expect(edited((draft) => switchCondition(draft, pump, 2), off)).toEqual(PIT)
  })

  test('one support takes the place of another', () => {
    const shaken = edited((draft) => addStage(draft, 'static'), block('dynamic', SHAKE))
    const fixed = conditionRows(shaken).find(({ type }) => type === 'fixed')!
    expect(brief(edited((draft) => switchCondition(draft, fixed, 0), shaken).stages[0])).toBe('base fixed')
  })
})
