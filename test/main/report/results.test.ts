import { expect, test } from 'vitest'
import { againstLoad } from '../../../src-main/cli/export/axes.ts'
import { subjectOfRuns } from '../../../src-main/export/report/subject.ts'
import { resultFigures } from '../../../src-main/export/report/usual-figures.ts'
import { TIME_AXIS } from '../../../src-main/shared/charts/chart.ts'
import { modelRows } from '../../../src-main/shared/summaries/model-rows.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { boxModel, on } from '../../solver/support.ts'
import { solved } from '../solved.ts'
import { composed, fileOf, tableIn } from './support.ts'

const SUPPORTS = [...on('left right', 'roller'), ...on('base', 'fixed')]
const stageOf = (name, value, more = {}) => ({
  ...{ name, type: 'static', duration: 1, timeStep: 0.5, ...more },
  conditions: [...SUPPORTS, ...on('top', 'drained'), ...on('top', 'pressure', { value })],
})
const column = (stages, more = {}) => solved(boxModel([2, 6], 1, [], { probes: { A: [1, 6] }, stages, ...more }))

async function reportOn({ store, run }, ...types) {
  const sections = types.map((type) => (typeof type === 'string' ? { type } : type))
  return (await composed(store, [run], sections)).report
}

test('a light load on heavy ground has the results that it has on weightless ground', async () => {
  for (const more of [{}, { gravity: true }]) {
    const report = await reportOn(column([stageOf('Load', 0.5)], more), 'summary', 'peaks')
    expect(tableIn(report, 'Key results')[0]).toMatchObject({ Result: 'Greatest settlement', Where: 'Probe A' })
    expect(tableIn(report, 'Peak and final')[0].History).toBe('Vertical displacement at A')
  }
})

const textOf = ({ blocks }) => JSON.stringify(blocks)

test('a reset does not hide the settlement before it', async () => {
  const stages = [stageOf('Rest', 0), stageOf('Fill', 1e5), stageOf('Road', 1.1e5, { resetDisplacements: true })]
  const [fill, road] = tableIn(await reportOn(column(stages), 'summary'), 'Key results')
  expect([fill.Result, road.Result]).toEqual([
    'Greatest settlement before “Road”',
    'Greatest settlement from “Road” on',
  ])
  // The soil is linear, and the road adds a tenth of the load.
  expect(parseFloat(road.Value) / parseFloat(fill.Value)).toBeCloseTo(0.1, 2)
})

test('with no frames the summary reads the probes in every stage, and says what it cannot know', async () => {
  const [stages, output] = [[stageOf('Half', 5e4), stageOf('All', 1e5)], { frames: 0 }]
  const report = await reportOn(column(stages, { output }), 'summary')
  const [whole] = tableIn(await reportOn(column(stages), 'summary'), 'Key results')
  expect(tableIn(report, 'Key results')[0]).toEqual({ ...whole, Stage: 'All' })
  expect(textOf(report)).toContain('only the probes are read')
  expect(textOf(await reportOn(column(stages, { output, probes: {} }), 'summary'))).not.toContain('stays at rest')
})

test('the summary says when it leaves out the movements before a reset, or the steps between frames', async () => {
  const stages = [stageOf('Fill', 1e5), stageOf('Road', 1.1e5, { resetDisplacements: true })]
  const text = textOf(await reportOn(column(stages, { output: { envelopes: false } }), 'summary'))
  expect(text).toMatch(/Movements count from the start of “Road”.*peaks may be missed/)
})

test('a run that failed in a static stage is charted against its load, and not called ended', async () => {
  const { store, run } = column([stageOf('Load', 1e5, { timeStep: 0.25 })])
  const wait = { ...run.model.stages[0], name: 'Wait', type: 'consolidation', duration: 1e6 }
  const failed = { ...run, status: 'failed', model: { ...run.model, stages: [...run.model.stages, wait] } }
  const figures = resultFigures(subjectOfRuns(store, [failed]))
  const report = await reportOn(
    { store, run: failed },
    figures.findLast(({ quantity }) => quantity === 'uy'),
    'probes',
  )
  expect(await fileOf(report)).toContain('Share of the load')
  expect(JSON.stringify(report)).toContain('This run failed')
  expect(textOf(report)).toContain('in the last step of each stage')
  expect(JSON.stringify(figures), 'elastic soil has no plastic points').not.toContain('plastic')
})

test('a layout’s excess pore pressure is the pore pressure of a run that starts with none', async () => {
  const sections = [
    { type: 'field', view: { quantity: { field: 'excess_pore_pressure' } } },
    { type: 'history', quantity: 'excess' },
  ]
  const stages = [stageOf('Load', 1e5, { type: 'consolidation' })]
  const { blocks } = await reportOn(column(stages, { probes: { A: [1, 3] } }), ...sections)
  expect(blocks.map(({ caption }) => caption)).toEqual([
    'Figure 1. Pore pressure at the end of the run',
    'Figure 2. Pore pressure at “A”',
  ])
  expect(textOf(await reportOn(column(stages, { output: { frames: 0 } }), sections[0]))).toContain('stored no frames')
})

test('runs that differ by hours and seconds are each given in their own unit', () => {
  const files = ['2 h', 4].map((duration) => boxModel([2, 6], 1, [], { stages: [stageOf('Load', 1, { duration })] }))
  const models = files.map((file) => parseModel(file))
  expect(modelRows(models, files)[0].values).toEqual(['2 h', '4 s'])
})

test('the command line draws a static run against its load, unless its seconds are asked for', () => {
  const models = [parseModel(boxModel([2, 6], 1, [], { stages: [stageOf('Load', 1, { duration: 4 })] }))]
  const chart = { x: TIME_AXIS, y: TIME_AXIS, series: [{ name: 'A', x: [0, 1], y: [0, 1] }] }
  expect(againstLoad(chart, models, {}).series[0].x).toEqual([0, 0.25])
  expect(againstLoad(chart, models, { xUnit: 's' })).toBe(chart)
})
