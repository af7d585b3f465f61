import { mean, range, rollup, sum } from 'd3-array'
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

test('the excavation unloads its base by the soil that is dug, and its prop bears what a hand estimate gives', () => {
  const { history, last } = run(TEMPLATES.Excavation())
  // Over 6 m: 3 m of loose sand that is dry, 1 m of it under water, and 2 m of dense sand.
  const dug = 6 * 9.81 * (3 * 0.55 * 2650 + (0.55 * 2650 + 450) + 2 * (0.65 * 2650 + 350))
  expect((history['base.Fy'][1] - last('base.Fy')) / dug).toBeCloseTo(1, 3)
  // Terzaghi and Peck's 0.65 Ka σ′v, with Ka = 1/3 and σ′v = 73 kPa, over the 3.5 m above the middle of the wall's span.
  // Of the 3 m of water behind the wall, the prop takes a fifth. Such estimates are good to a factor of 1.5 or so.
  const byHand = (0.65 / 3) * 73e3 * 3.5 + (0.5 * 9810 * 3 ** 2) / 5
  expect(Math.abs(Math.log(last('prop.Fx') / byHand))).toBeLessThan(Math.log(1.5))
  expect(last('floor.p')).toBeCloseTo(0, 0)
})

test('the site’s surface shakes as the transfer function of its layers says', () => {
  const draft = TEMPLATES['Site response']()
  const { times, values } = draft.curves.earthquake.record
  type Complex = [number, number]
  const mul = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c]
  const div = (x: Complex, [c, d]: Complex): Complex => mul(x, [c / (c * c + d * d), -d / (c * c + d * d)])
  const mix = (x: Complex, y: Complex, sign: number): Complex => [x[0] + sign * y[0], x[1] + sign * y[1]]
  const turn = ([a, b]: Complex): Complex => [Math.exp(-b) * Math.cos(a), Math.exp(-b) * Math.sin(a)]
  // Kramer (1996), section 7.2.1.4: the waves that go up and down in each layer, with Vs* = Vs (1 + i ξ).
  const layers = [
    [6, 180, 18],
    [12, 200, 17],
    [12, 400, 20],
    [0, 760, 2.2 * 9.81],
  ]
  const speeds = layers.map(([, speed], i): Complex => [speed, i < 3 ? 0.05 * speed : 0])
  function transfer(omega: number): Complex {
    let [up, down]: Complex[] = [
      [1, 0],
      [1, 0],
    ]
    for (const [i, [h, , weight]] of layers.slice(0, -1).entries()) {
      const phase = turn(div([omega * h, 0], speeds[i]))
      const [a, b] = [mul(up, phase), div(down, phase)]
      const contrast = mul(mix(a, b, -1), div(mul([weight / layers[i + 1][2], 0], speeds[i]), speeds[i + 1]))
      ;[up, down] = [1, -1].map((sign) => mul([0.5, 0], mix(mix(a, b, 1), contrast, sign)))
    }
    return div([1, 0], up)
  }
  const omegas = range(1, 200).map((k) => (2 * Math.PI * k) / 10)
  const spectrum = omegas.map((omega) =>
    mul(
      transfer(omega),
      [Math.cos, (x) => -Math.sin(x)].map((part) => sum(values, (a, i) => a * part(omega * times[i]) * 0.002)),
    ),
  )
  const byHand = times.map((time) => sum(spectrum, (amplitude, k) => mul(amplitude, turn([omegas[k] * time, 0]))[0]))
  // Rayleigh damping is 5 % only at its two frequencies, and down to 3.7 % between them.
  const peak = (series: number[]): number => Math.max(...series.map(Math.abs))
  expect(Math.abs(peak(run(draft).history['surface.ax']) / peak(byHand) - 1)).toBeLessThan(0.05)
})
