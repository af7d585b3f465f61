import { describe, expect, test } from 'vitest'
import { holedPolygon, piercedBall } from '../shapes.ts'
import { boxModel, equationsOf, largest, on, run, SOIL, STATIC } from '../support.ts'

const TOTAL = 1.3e5
const stressed = { initial: { effectiveStress: [-1e5, -1e5, -1e5], porePressure: 3e4 } }
const pressed = (names) => on(names, 'pressure', { value: TOTAL })

/** The largest force that is out of balance on a point, as a share of the stress on one cell's side. */
function imbalanceOf(file) {
  const { imbalance, domain } = equationsOf(file)
  return (largest(imbalance().map((row) => row.slice(0, -1))) * domain.spacing) / TOTAL
}

describe.each([1.5, 2.05, 3.05, 4.1])('with horizon ratio %d, a uniform stress is in balance', (horizonRatio) => {
  const options = { ...stressed, lattice: { horizonRatio } }
  test.each([
    ['a loaded box', boxModel([2, 1.5], 0.1, pressed('left right base top'), options)],
    [
      'a held box',
      boxModel([2, 1.5], 0.1, [...on('base', 'fixed'), ...on('left', 'roller'), ...pressed('right top')], options),
    ],
    ['a thin plate', boxModel([2, 0.3], 0.1, [...on('left', 'fixed'), ...pressed('right base top')], options)],
    ['a loaded polygon with a hole', holedPolygon(pressed('floor rest hole'), options)],
    ['a polygon on a fixed base', holedPolygon([...on('floor', 'fixed'), ...pressed('rest hole')], options)],
    ['a polygon held by its hole', holedPolygon([...on('hole', 'fixed'), ...pressed('floor rest')], options)],
    ['a polygon held all round', holedPolygon([...on('floor rest', 'fixed'), ...pressed('hole')], options)],
  ])('on %s', (_, file) => {
    expect(imbalanceOf(file)).toBeLessThan(1e-12)
  })
})

describe('a uniform stress is in balance in 3D', () => {
  const walls = [...on('base', 'fixed'), ...on('left back', 'roller'), ...pressed('right top front')]
  test.each([
    ['a box', boxModel([1, 0.8, 0.9], 0.1, walls, stressed)],
    ['a pierced ball', piercedBall(pressed('outside hole'), stressed)],
    ['a ball held by its hole', piercedBall([...on('hole', 'fixed'), ...pressed('outside')], stressed)],
  ])('on %s', (_, file) => {
    expect(imbalanceOf(file)).toBeLessThan(1e-12)
  })
})

test('an unloaded face is out of balance with that stress', () => {
  expect(imbalanceOf(holedPolygon(pressed('floor rest'), stressed))).toBeGreaterThan(0.5)
})

test('a stressed body stays at rest, and its supports bear stress times area', () => {
  const conditions = [...on('base', 'fixed'), ...on('left', 'roller'), ...pressed('right top')]
  const { fields, history } = run(boxModel([2, 1.5], 0.1, conditions, stressed))
  expect(largest(fields.displacement)).toBeLessThan(1e-15)
  for (const [column, force] of Object.entries({
    'base.Fy': 2 * TOTAL,
    'base.Fx': 0,
    'left.Fx': 1.5 * TOTAL,
    'left.Fy': 0,
  })) {
    for (const value of history[column]) expect(Math.abs(value - force)).toBeLessThan(1e-9 * TOTAL)
  }
})

test('tractions give a uniform shear, u = τ y / μ', () => {
  const tau = 500
  const conditions = [
    ...on('base', 'fixed'),
    ...on('top', 'traction', { x: tau }),
    ...on('right', 'traction', { y: tau }),
    ...on('left', 'traction', { y: -tau }),
    ...on('top', 'drained'),
  ]
  const { last } = run(boxModel([2, 1], 0.1, conditions, { stage: STATIC, probes: { A: [2, 1], B: [0.33, 0.47] } }))
  expect(last('A.ux') / (tau / SOIL.shearModulus)).toBeCloseTo(1, 7)
  expect(last('B.ux') / (tau / SOIL.shearModulus)).toBeCloseTo(0.47, 7)
  expect(last('base.Fx')).toBeCloseTo(-2 * tau, 4)
})

describe('a linear pressure gives a uniform flux', () => {
  const mobility = SOIL.conductivity / 9810

  test.each([
    ['a polygon with a hole', holedPolygon([])],
    ['a pierced ball', piercedBall([])],
  ])('at every point of %s', (_, file) => {
    const { domain, state, places, write, read, imbalance } = equationsOf(file)
    const slope = [300, -700, 200].slice(0, domain.dimension)
    write(
      state.now.value,
      places.map((place) => [...place.map(() => 0), place.reduce((p, x, a) => p + slope[a] * x, 50)]),
    )
    imbalance()
    const gradients = read(state.gradient.address + domain.offset(8, domain.dimension ** 2 - 1))
    expect(largest(gradients.map((row) => slope.map((value, a) => row[a + 1] - value)))).toBeLessThan(1e-9)
  })

  test.each([
    ['two drains', on('left', 'drained', { value: 4000 })],
    ['an inflow and a drain', on('left', 'flux', { value: mobility * 2000 })],
  ])('in steady flow between %s', (_, inlet) => {
    const conditions = [...on('base', 'fixed'), ...inlet, ...on('right', 'drained')]
    const { fields, places } = run(boxModel([2, 1], 0.1, conditions, { stage: STATIC }))
    places.forEach(([x], i) => {
      expect(fields.pore_pressure[i] / 4000).toBeCloseTo(1 - x / 2, 6)
      expect(fields.darcy_flux[2 * i] / (mobility * 2000)).toBeCloseTo(1, 5)
      expect(fields.darcy_flux[2 * i + 1] / (mobility * 2000)).toBeCloseTo(0, 5)
    })
  })
})
