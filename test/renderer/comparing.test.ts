import { readFileSync } from 'node:fs'
import { range } from 'd3-array'
import { expect, test } from 'vitest'
import { axisUnit, TIME_AXIS } from '../../src-main/shared/charts/chart.ts'
import { parseComparison } from '../../src-main/shared/api/comparison.ts'
import { withTightAxis } from '../../src-renderer/charts/axis.ts'
import { stabilizationShare } from '../../src-main/shared/histories/histories.ts'
import { inStage, overTime } from '../../src-main/shared/histories/stages.ts'
import { labelsOf } from '../../src-main/shared/summaries/run-labels.ts'
import { modelRows } from '../../src-main/shared/summaries/model-rows.ts'
import { comparisonOf, settingsOf } from '../../src-renderer/compare/saved.ts'
import { lastCommonStop, momentOf, stopsOf, type Timeline } from '../../src-renderer/results/view/clock.ts'
import { readSettings } from '../../src-renderer/results/view/settings.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import type { Model } from '../../src-solver/model/schema.ts'

/** A row and a frame at each time. */
function timeline(time: number[], top: (time: number) => number): Timeline {
  const frames = time.map((at, index) => ({ index, time: at, stage: 0 }))
  return { detail: { frames }, history: new Map(Object.entries({ time, top: time.map(top) })) }
}

const [fast, slow] = [timeline(range(5), (t) => -2 * t), timeline(range(7), (t) => -t)]

test('a clock of displacement shows each run where it has moved as far', () => {
  expect([fast, slow].map((run) => momentOf(run, 'top', -4).frame)).toEqual([2, 4])
  expect(momentOf(slow, 'top', -8)).toEqual({ frame: 6, reached: false })
  const stops = stopsOf([fast, slow], 'top')
  expect(stops).toEqual([-0, -1, -2, -3, -4, -5, -6, -8])
  expect(lastCommonStop([fast, slow], 'top', stops)).toBe(-6)
})

test('a history that turns back is a clock on its way out only', () => {
  expect(stopsOf([timeline(range(6), (t) => [0, 2, 1, 5, 3, -1][t])], 'top')).toEqual([0, 2, 5])
})

test('times that differ by rounding are one stop, and hundredths of a second after a decade are not', () => {
  const [summed, multiplied] = [
    [0, 0.1, 0.1 + 0.2],
    [0, 0.1, 0.3],
  ].map((time) => timeline(time, Number))
  expect(stopsOf([summed, multiplied], 'time')).toHaveLength(3)
  const late = timeline([0, 3e8, 3e8 + 0.01, 3e8 + 0.02], Number)
  expect(stopsOf([late, late], 'time').map((stop) => momentOf(late, 'time', stop).frame)).toEqual([0, 1, 2, 3])
})

test('a stage of seconds after one of years has its own rows and its own time', () => {
  const { history } = timeline([0, 1e8, 3e8, 3e8 + 0.5, 3e8 + 1], Number)
  const model = { stages: [{ duration: 3e8 }, { duration: 1 }] }
  expect([0, 1, 2].map((stage) => inStage(history, model, stage).get('time'))).toEqual([[0, 1e8, 3e8], [0, 0.5, 1], []])
  expect(inStage(history, model, 1).get('top')![0]).toBe(3e8)
})

test.each([
  [3, 's', [0.1, 10]],
  [90_000, 's', [0.1, 1e5]],
  [150_000, 'day', [1e-6, 10]],
  [6e7, 'day', [1e-6, 1000]],
])('a logarithmic axis over %d s runs between whole decades of the %s', (duration, symbol, ends) => {
  const series = [{ name: '', x: [0, 0.5, duration], y: [0, 1, 2] }]
  const chart = overTime({ x: TIME_AXIS, y: TIME_AXIS, series }, duration, true, 'Time')
  const unit = axisUnit(chart, 'x')
  expect([unit.symbol, ...chart.x.range!.map((end) => end / unit.size)]).toEqual([
    symbol,
    ...ends.map((end) => expect.closeTo(end, 9)),
  ])
})

test('the stabilization’s share leaves out the first steps, when there is next to no energy', () => {
  const history = new Map(
    Object.entries({ 'energy.work': [0, 0.01, 4, 10], 'energy.stabilizationShare': [0, 0.9, 0.2, 0.05] }),
  )
  expect(stabilizationShare({ history })).toBe(0.2)
  expect(stabilizationShare({ history: new Map() })).toBe(0)
})

test('an axis ends at zero for a dip that cannot be seen, and not for one that can', () => {
  const axis = { label: '', unit: '' }
  const rangeFor = (y: number[]): unknown =>
    withTightAxis({ x: axis, y: axis, series: [{ name: '', x: [0, 1], y }] }).y.range
  expect([rangeFor([-1e-4, 2.8]), rangeFor([-0.1, 2.8])]).toEqual([[0, 3], undefined])
})

function stripWave(change: (model: Model) => unknown = Number): Model {
  const model = parseModel(JSON.parse(readFileSync('examples/strip-wave.json', 'utf8')))
  change(model)
  return model
}

test('the table of models has only what differs, in words and units', () => {
  const other = stripWave((model) => {
    model.name = 'Another name'
    Object.assign(model.stages[0].conditions[4], { value: 5000 })
    Object.assign(model.materials.soil, { bulkModulus: 12_200_001, conductivity: [2, 3] })
    model.probes['C.1'] = [1, 2]
  })
  expect(modelRows([stripWave(), other]).map(({ path, values }) => [path, ...values])).toEqual([
    ['materials.soil.bulkModulus', '12.2 MPa', '12.200001 MPa'],
    ['materials.soil.conductivity', '0.01 m/s', '[2 m/s, 3 m/s]'],
    ['stages.0.conditions.4.value', '2.5 kPa', '5 kPa'],
    ['probes.C.1', undefined, '[1 m, 2 m]'],
  ])
})

test('two long records are one row, which says where they part', () => {
  const withRecord = (scale: number): Model =>
    stripWave(({ curves }) =>
      Object.assign(curves, { pulse: { type: 'table', points: range(500).map((i) => [i, i > 6 ? scale : 0]) } }),
    )
  expect(modelRows([withRecord(1), withRecord(2)]).map(({ values }) => values)).toEqual([
    ['500 values', '500 values, different from no. 8'],
  ])
})

test('runs of one name are labelled by what differs, and never alike', () => {
  const rows = modelRows([stripWave(), stripWave((model) => (model.stabilization.G = 0))])
  expect(labelsOf(['Strip', 'Strip'], rows)).toEqual(['G = 0.1', 'G = 0'])
  expect(labelsOf(['Strip', 'Strip', 'Dam'], rows)).toEqual(['Strip, G = 0.1', 'Strip, G = 0', 'Dam'])
  expect(labelsOf(['Mine', 'Yours'], rows)).toEqual(['Mine', 'Yours'])
  expect(labelsOf(['Strip', 'Strip'], [])).toEqual(['Strip', 'Strip (2)'])
})

test('a saved comparison gives its settings back, and opens even if some are damaged', () => {
  const settings = readSettings({
    quantity: { field: 'strain', component: 'xy' },
    range: [-1, 2],
    cut: { mode: 'clip', axis: 1, at: 3, flipped: true },
    clock: 'top.uy',
    moment: -0.5,
    difference: ['b', 'a'],
    probes: { P1: [1, 2, 3] },
    overlays: { chart: [{ name: 'gauge', x: [0], y: [1] }] },
  })
  const saved = parseComparison(
    JSON.parse(JSON.stringify(comparisonOf(settings, -0.5, { name: 'N', notes: '', runs: ['a', 'b'] }))),
  )
  expect(settingsOf(saved)).toEqual(settings)
  expect(settingsOf({ ...saved, screen: { ...saved.screen, probes: 7 } })).toEqual({ ...settings, probes: {} })
})

test('a comparison keeps its marks, its envelope and an oblique cut, and one of release 0.2 opens with the usual marks', () => {
  const about = { name: 'N', notes: '', runs: ['a', 'b'] }
  const chosen = {
    ...{ style: 'bands', marks: ['isolines'], envelope: { bound: 'least', over: 'stage' }, facing: 'cut' },
    cut: { mode: 'clip', through: [1, 2, 3], normal: [1, 0, 1], flipped: true },
  }
  expect(settingsOf(parseComparison(comparisonOf(readSettings(chosen), 1, about)))).toMatchObject(chosen)

  const cut = { mode: 'clip', axis: 1, at: 3, flipped: true }
  const view = { quantity: { field: 'porosity' }, style: 'points', slice: { axis: 'y', at: 3 } }
  const old = parseComparison({ version: 1, ...about, view, clock: { value: 1 }, screen: { cut } })
  expect(settingsOf(old)).toMatchObject({ style: 'points', cut, marks: expect.arrayContaining(['layers', 'supports']) })
})
