import { mean, range, rollup } from 'd3-array'
import { expect, test } from 'vitest'
import { TEMPLATES } from '../../../src-renderer/editor/library/templates.ts'
import { run } from '../../solver/support.ts'

const FILL = 30e3

test('new models have order 4, but for the specimen that forms shear bands', () => {
  for (const [name, make] of Object.entries(TEMPLATES))
    expect(make().lattice.order, name).toBe(name === 'Biaxial specimen' ? 2 : 4)
})

test('the column consolidates as Terzaghi’s does', () => {
  // M = K + 4μ/3 = 41 MPa, T = k M t / (γ_w H²), and by then one term of the series is enough.
  const decay = Math.exp((-(Math.PI ** 2) / 4) * ((1e-8 * 41e6 * 30 * 86400) / (9810 * 10 ** 2)))
  const settlement = ((100e3 * 10) / 41e6) * (1 - (8 / Math.PI ** 2) * decay)
  expect(-run(TEMPLATES.Column()).last('top.uy') / settlement).toBeCloseTo(1, 2)
})

test('the layered ground has no stripe of pore pressure where its soils meet', () => {
  const { places, frames } = run(TEMPLATES['Layered ground']())
  // Under the fill, clear of its edge and of the drained top. The soils meet at y = 6 and 13 m.
  for (const x of [0.25, 2.75, 5.25, 7.75]) {
    const column = [...places.keys()].filter((i) => places[i][0] === x && places[i][1] < 14.5)
    expect(column).toHaveLength(29)
    for (const { fields, time } of frames) {
      const p = column.map((i) => fields.excess_pore_pressure[i])
      // A stripe is a row that lies above both of its neighbours, or below both. The crust's lowest row truly dips, by up
      // to 3 % of the load, and the next test finds that on a finer lattice too.
      const stripes = p
        .slice(2)
        .map((above, i) => Math.max(p[i + 1] - Math.max(p[i], above), Math.min(p[i], above) - p[i + 1]))
      expect(Math.max(...stripes) / FILL, `x = ${x} m at ${time} s`).toBeLessThan(0.04)
    }
  }
})

test('the layered ground’s pore pressure is that of a lattice twice as fine, row by row', () => {
  const draft = TEMPLATES['Layered ground']()
  const [coarse, fine] = [0.5, 0.25].map((spacing) => {
    const stages = [{ ...draft.stages[0], duration: '36 h' }]
    const { places, fields } = run({ ...draft, lattice: { ...draft.lattice, spacing }, stages, output: { frames: 1 } })
    const underFill = range(places.length).filter((i) => places[i][0] < 8 && places[i][1] < 14.5)
    const cellOf = (i: number): string => places[i].map((x: number) => Math.floor(x / 0.5)).join()
    return rollup(underFill, (points) => mean(points, (i) => fields.excess_pore_pressure[i])!, cellOf)
  })
  expect(coarse.size).toBe(16 * 29)
  for (const [cell, p] of coarse) expect(Math.abs(p - fine.get(cell)!) / FILL, cell).toBeLessThan(0.015)
})

test('under a fill of its whole width, the water of every layer takes the load', () => {
  const draft = TEMPLATES['Layered ground']()
  const boundaries = { ...draft.boundaries, fill: { face: 'ymax' } }
  const { places, fields } = run({ ...draft, boundaries, stages: [{ ...draft.stages[0], duration: '2 day' }] })
  // Undrained, p = q / (1 + φ M / K_w): 0.3 to 1.3 % under q in these soils. In two days the drain reaches about 1 m.
  const deep = fields.excess_pore_pressure.filter((_: number, i: number) => places[i][1] < 14.5)
  expect(Math.min(...deep) / FILL).toBeGreaterThan(0.985)
  expect(Math.max(...deep) / FILL).toBeLessThan(1)
})
