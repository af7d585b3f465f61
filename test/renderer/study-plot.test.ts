import { expect, test } from 'vitest'
import { planStudy } from '../../src-main/studies/plan.ts'
import { resultColumn, studyChart } from '../../src-main/shared/summaries/study-plot.ts'
import { tinyModel } from '../main/support.ts'

const COLUMN = { name: 'A.p', group: 'probe', owner: 'A', label: 'Pore pressure', unit: 'Pa' }

/** Each case's peak is ten times its number. */
function chartOf(lists, against = 0, together = false) {
  const { plan } = planStudy({
    model: tinyModel(),
    together,
    vary: Object.entries(lists).map(([path, values]) => ({ path, values })),
  })
  const measures = plan.cases.map(({ number }) => ({ 'A.p': { peak: 10 * number } }))
  return studyChart(plan, { measures }, COLUMN, 'peak', against)
}
const LISTS = { 'materials.soil.conductivity': '1e-3, 1e-8', kinematics: 'small, finite' }

test('each value of another parameter gets a curve, in the order of the axis', () => {
  expect(chartOf(LISTS)).toMatchObject({
    x: { label: 'Hydraulic conductivity of soil', unit: 'm/s', log: true },
    series: [
      { name: 'Kinematics = small', x: [1e-8, 1e-3], y: [30, 10], style: 'marked' },
      { name: 'Kinematics = finite', x: [1e-8, 1e-3], y: [40, 20], style: 'marked' },
    ],
  })
})

test('a parameter in words names points, and cases that change two parameters are not joined', () => {
  expect(chartOf(LISTS, 1).series).toEqual([
    { name: 'Kinematics = small', x: [1, 3], y: [10, 30], style: 'points' },
    { name: 'Kinematics = finite', x: [2, 4], y: [20, 40], style: 'points' },
  ])
  expect(chartOf(LISTS, 0, true).series).toMatchObject([{ y: [20, 10], style: 'points' }])
})

test('the axis has the unit of the form, the results have one unit, and round-off is no difference', () => {
  const path = 'materials.soil.shearModulus'
  const { plan } = planStudy({ model: tinyModel(), vary: [{ path, values: '5000, 8000' }], units: { [path]: 'kPa' } })
  const results = (...peaks) => ({ measures: peaks.map((peak) => ({ 'A.p': { peak } })) })
  const chart = studyChart(plan, results(2000, 2000 + 1e-11), COLUMN, 'peak', 0)
  expect([chart.x.shown, chart.series[0].x]).toEqual([{ symbol: 'kPa', size: 1000 }, [5e6, 8e6]])
  expect(new Set(chart.series[0].y).size).toBe(1)
  expect(resultColumn(plan, results(500, 2000), COLUMN, 'peak').cells).toEqual(['0.5 kPa', '2 kPa'])
})
