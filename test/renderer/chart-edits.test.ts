import { expect, test } from 'vitest'
import { chartCsv } from '../../src-main/formats/chart-csv.ts'
import { axisUnit, chartSchema, TIME_AXIS } from '../../src-main/shared/charts/chart.ts'
import { applyEdits } from '../../src-main/shared/charts/edits.ts'
import { depthChart } from '../../src-main/shared/findings/along-line.ts'
import { fittingTabs } from '../../src-renderer/results/charts/fitting-tabs.ts'

const curve = (name, scale) => ({ name, x: [0, 10, 400], y: [0, 1e-3, 4.2e-3].map((value) => scale * value) })
const STRAIN = {
  x: { ...TIME_AXIS, range: [0, 400] as [number, number] },
  y: { label: 'Shear strain', unit: '' },
  series: [curve('A', 1), curve('B', 2)],
}

test('curves are hidden, renamed and added, and keep their colours', () => {
  const curves = [
    { key: 'A', shown: false },
    { key: 'B', name: 'Toe' },
    { key: 'C', shown: true },
    { key: 'gone', name: 'x' },
  ]
  const { series } = applyEdits(STRAIN, { curves }, [curve('D', 1), curve('C', 1)])
  expect(series.map(({ name, pen }) => [name, pen!.colour])).toEqual([
    ['Toe', 1],
    ['C', 2],
  ])
})

test('a strain stays in per cent under another label, and takes the unit that is chosen', () => {
  expect(axisUnit(applyEdits(STRAIN, { y: { label: 'γ' } }), 'y').symbol).toBe('%')
  expect(axisUnit(applyEdits(STRAIN, { y: { unit: 'µε' } }), 'y').size).toBe(1e-6)
  expect(axisUnit(applyEdits(STRAIN, { y: { unit: 'kPa' } }), 'y').symbol).toBe('%')
})

test.each([
  [{ min: 1e-3 }, [1e-3, 1e-2]],
  [{ max: 1e-3 }, [0, 1e-3]],
  [{ min: 1 }, [1, 2]],
  [{ min: 0, max: 1, log: true }, [1e-3, 1]],
])('the ends %j give a range that can be exported', (y, range) => {
  expect(chartSchema.parse(applyEdits(STRAIN, { y })).y.range).toEqual(range.map((end) => expect.closeTo(end, 12)))
})

test('a chart against depth is tabled by its depths, in SI', () => {
  const series = ['early', 'late'].map((name, i) => ({ name, x: [0, 1, 2], y: [i, null, 5e3] }))
  expect([...chartCsv(depthChart({ label: 'Excess', unit: 'Pa' }, 2, series))].join('')).toBe(
    'Depth (m),early: Excess (Pa),late: Excess (Pa)\n0,0,1\n2,5000,5000\n',
  )
})

test('the open tab always has room, beside the first others and the menu', () => {
  expect(fittingTabs([50, 60, 70], 40, 180, 2)).toEqual([0, 1, 2])
  expect(fittingTabs([50, 60, 70], 40, 170, 2)).toEqual([0, 2])
})
