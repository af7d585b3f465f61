import { expect, test } from 'vitest'
import { consolidationOf } from '../../../src-main/store/readers/consolidation.ts'
import { boxModel, on, SOIL } from '../../solver/support.ts'
import { solved } from '../solved.ts'
import { chartOf, figureOf, miss, secondsOf } from './support.ts'

const [H, LOAD, K] = [5, 1e5, 1e-9]
const M = SOIL.bulkModulus + (4 * SOIL.shearModulus) / 3
const STORAGE = SOIL.porosity / 2.2e9
/** The time at which Terzaghi's time factor is 1. */
const UNIT = (H ** 2 * (1 / M + STORAGE) * 9810) / K
const SUPPORTS = [...on('left right', 'roller'), ...on('base', 'fixed')]

function column(factor, { load = {}, stage = {}, drains = on('top', 'drained'), ...rest } = {}) {
  return boxModel([0.5, H], 0.25, [...SUPPORTS, ...drains, ...on('top', 'pressure', { value: LOAD, ...load })], {
    materials: { soil: { ...SOIL, conductivity: K } },
    stage: { type: 'consolidation', duration: factor * UNIT, timeStep: 5e-4 * UNIT, adaptive: {}, ...stage },
    probes: { top: [0.25, H], base: [0.25, 0] },
    output: { frames: 20 },
    ...rest,
  })
}

async function findingsOf(file, request = {}) {
  const { store, reader } = solved(file)
  return consolidationOf(store, reader, request)
}

/** Terzaghi's series. */
function excess(depth, factor) {
  const terms = Array.from({ length: 50 }, (_, m) => (Math.PI / 2) * (2 * m + 1))
  return terms.reduce(
    (sum, root) => sum + (2 / root) * Math.sin((root * depth) / H) * Math.exp(-root * root * factor),
    0,
  )
}

test.each([
  ['a sudden load', column(2), 'top'],
  [
    'even steps and frames',
    column(2, { stage: { adaptive: undefined, timeStep: 0.01 * UNIT, frameSpacing: 'even' } }),
    'top',
  ],
  ['ground with weight and a water table', column(2, { gravity: true, waterTable: H, drains: [] }), 'top'],
  [
    'a short ramp',
    column(2, {
      load: { curve: 'ramp' },
      curves: {
        ramp: {
          type: 'table',
          points: [
            [0, 0],
            [1e-5 * UNIT, 1],
          ],
        },
      },
    }),
    'top',
  ],
  ['a vacuum', column(2, { load: { value: 0 }, drains: on('top', 'drained', { value: -5e4 }) }), 'top'],
  ['no probe', column(2, { probes: {} }), 'the surface'],
])('t50 and t90 are Terzaghi’s 0.197 and 0.848 with %s', async (_, file, place) => {
  const found = await findingsOf(file)
  for (const subject of ['mean dissipation', `settlement at ${place}`]) {
    expect(miss(secondsOf(found, `t50 of ${subject}`), 0.197 * UNIT), subject).toBeLessThan(3)
    expect(miss(secondsOf(found, `t90 of ${subject}`), 0.848 * UNIT), subject).toBeLessThan(3)
  }
})

test('isochrones run down from the surface, and a piezometer on the base follows the series', async () => {
  const times = [0.1, 0.5].map((factor) => factor * UNIT)
  const found = await findingsOf(column(2, { stage: { frameTimes: times } }), { times })
  const chart = chartOf(found, 'isochrones')
  expect(chart.y).toMatchObject({ label: 'Depth', reversed: true, range: [0, H] })
  expect(chart.series).toHaveLength(2)
  chart.series.forEach(({ x, y }, i) =>
    y.forEach((depth, row) => expect(Math.abs(x[row] / LOAD - excess(depth, times[i] / UNIT))).toBeLessThan(0.01)),
  )
  // (4/π) exp(−π² T / 4) = 0.1
  expect(miss(secondsOf(found, 't90 of dissipation at base'), 1.031 * UNIT)).toBeLessThan(3)
})

test('a run that ends at U = 76 % has a t50 of dissipation, and nothing that needs the end', async () => {
  const found = await findingsOf(column(0.5))
  expect(miss(secondsOf(found, 't50 of mean dissipation'), 0.197 * UNIT)).toBeLessThan(3)
  expect(figureOf(found, 't90 of mean dissipation')).toBe('not reached')
  expect(figureOf(found, 't50 of settlement at top')).toBe('end not reached')
  expect(found.notes.join()).toMatch(/^2[34][.\d]* % of the excess pore pressure is left/)
})

test('under a steady flow the excess counts from the steady one, once that has set in', async () => {
  const drains = [...on('top', 'drained'), ...on('base', 'drained', { value: 3e4 })]
  // With two drains the path is half as long.
  const found = await findingsOf(column(2, { drains }))
  expect(miss(secondsOf(found, 't90 of mean dissipation'), (0.848 * UNIT) / 4)).toBeLessThan(3)
  expect(figureOf(await findingsOf(column(0.2, { drains })), 't50 of mean dissipation')).toBe('not reached')
})

test('a load that grows to the end has isochrones and no times, and a bad request is refused', async () => {
  const curves = {
    ramp: {
      type: 'table',
      points: [
        [0, 0],
        [UNIT, 1],
      ],
    },
  }
  const { store, reader } = solved(column(0.01, { load: { curve: 'ramp' }, curves }))
  const found = await consolidationOf(store, reader)
  expect([found.charts.length, found.figures, found.notes]).toEqual([1, [], [expect.stringContaining('load changes')]])
  await expect(consolidationOf(store, reader, { vertical: [7] })).rejects.toThrow('there is no soil at x = 7 m')
  await expect(consolidationOf(store, reader, { times: [UNIT] })).rejects.toThrow('is after the end of the stage')
  await expect(consolidationOf(store, reader, { probe: 'tip' })).rejects.toThrow('no probe "tip"')
})

test('after a reset, the settlement counts from it and the earlier one is left out', async () => {
  const file = column(2)
  const [wait] = file.stages
  const more = [...wait.conditions.slice(0, -1), ...on('top', 'pressure', { value: 1.5 * LOAD })]
  const found = await findingsOf({
    ...file,
    stages: [
      { ...wait, duration: 4 * UNIT },
      { ...wait, conditions: more, resetDisplacements: true },
    ],
    output: { frames: 30 },
  })
  // U is 0.994 at a time factor of 2.
  expect(figureOf(found, 'Consolidation settlement')).toBe(`${((0.994 * 1e3 * 0.5 * LOAD * H) / M).toFixed(1)} mm`)
  expect(miss(secondsOf(found, 't50 of settlement at top'), 0.197 * UNIT)).toBeLessThan(3)
})
