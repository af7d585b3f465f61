import { expect, test } from 'vitest'
import { cleanSamples } from '../../../src-main/shared/findings/samples.ts'
import { withoutRoundOff } from '../../../src-main/shared/histories/histories.ts'
import { describeTime, inStage } from '../../../src-main/shared/histories/stages.ts'
import { historyAxis } from '../../../src-main/shared/histories/time-axis.ts'
import { profile } from '../../../src-main/store/readers/samples.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { boxModel, on, SOIL } from '../../solver/support.ts'
import { solved } from '../solved.ts'

const SUPPORTS = [...on('left right', 'roller'), ...on('base', 'fixed')]
const REST = { name: 'Rest', type: 'static', duration: 1, timeStep: 0.5, conditions: SUPPORTS }
const GROUND = { gravity: true, waterTable: 6, probes: { A: [1.3, 5] } }

/** The probe's columns that are left with any value that varies. */
function varying({ history, run }, stage?) {
  const cleaned = withoutRoundOff(inStage(history, run.model, stage), run)
  return [...cleaned].flatMap(([name, values]) => (/^[A-Z]\./.test(name) && new Set(values).size > 1 ? name : []))
}

test('ground at rest shows nothing, and a wave of a micrometre in it shows', () => {
  const tap = {
    name: 'Tap',
    type: 'dynamic',
    duration: 0.1,
    timeStep: 0.01,
    conditions: [...SUPPORTS, ...on('top', 'pressure', { value: 5 })],
  }
  const ground = solved(boxModel([2, 6], 0.5, [], { ...GROUND, stages: [REST, tap] }))
  expect(varying(ground, 0)).toEqual([])
  expect(Math.max(...ground.history.get('A.uy')!.map(Math.abs))).toBeLessThan(1e-6)
  const kept = ['uy', 'p', 'shear', 'meanStress', 'q', 'fluxy', 'vy', 'ay', 'excess', 'ru']
  expect(varying(ground, 1)).toEqual(kept.map((key) => `A.${key}`))
})

test('a drained column under load has no pore pressure and no sideways motion, in a history or along a line', async () => {
  const conditions = [...SUPPORTS, ...on('top', 'drained'), ...on('top', 'pressure', { value: 1e5 })]
  const column = solved(boxModel([2, 6], 0.5, [], { probes: GROUND.probes, stages: [{ ...REST, conditions }] }))
  expect(varying(column)).toEqual(['A.uy', 'A.shear', 'A.meanStress', 'A.q'])
  const { reader, run } = column
  const isZero = async (field, component) => {
    const read = (quantity) => profile(reader, run.frames.length - 1, quantity, [0.3, 0], [0.3, 6])
    return (await cleanSamples(run.model, { field, component }, read)).y.every((value) => value === 0)
  }
  const asked = [
    ['displacement', 'x'],
    ['effective_stress', 'xy'],
    ['strain', 'xx'],
    ['pore_pressure', ''],
    ['darcy_flux', 'y'],
    ['displacement', 'y'],
  ]
  expect(await Promise.all(asked.map(([field, component]) => isZero(field, component)))).toEqual([
    true,
    true,
    true,
    true,
    true,
    false,
  ])
})

test('the flux in a tight clay stays beside that in a gravel', () => {
  const materials = { soil: SOIL, clay: { ...SOIL, conductivity: 1e-12 } }
  const regions = [
    { box: { min: [0, 0], max: [2, 6] }, material: 'soil' },
    { box: { min: [0, 0], max: [2, 3] }, material: 'clay' },
  ]
  const conditions = [...SUPPORTS, ...on('top', 'drained'), ...on('base', 'drained', { value: 3e4 })]
  const stages = [{ ...REST, conditions }]
  const { history, run } = solved(
    boxModel([2, 6], 0.5, [], { materials, regions, stages, probes: { A: [1, 1], B: [1, 5] } }),
  )
  // Darcy's law, for a head of 30 kPa over 3 m of clay.
  expect(withoutRoundOff(history, run).get('A.fluxy')!.at(-1)! / ((1e-12 * 3e4) / 9810 / 3)).toBeCloseTo(1, 2)
})

test('a time is worded in its own unit, and a static stage by its share of the load', () => {
  const wait = { ...REST, name: 'Wait', type: 'consolidation', duration: '5 year', timeStep: '1 year' }
  const modelOf = (...stages) => parseModel(boxModel([2, 6], 0.5, [], { stages }))
  expect(describeTime(modelOf(wait), 2.14 * 86400)).toBe('t = 2.14 days')
  expect([0.5, 1, 3601].map((time) => describeTime(modelOf(REST, wait), time))).toEqual([
    'Rest: 50 % of the load',
    'Rest: 100 % of the load',
    'Wait: 1 h',
  ])
  const axis = historyAxis([modelOf(REST, { ...REST, name: 'Dig', duration: 10 })])
  expect([axis.placeOf(6), axis.timeAt(1.5)]).toEqual([1.5, 6])
  expect(historyAxis([modelOf(REST), modelOf(REST, { ...REST, name: 'Dig', duration: 10 })]).placeOf(6)).toBe(1.5)
})
