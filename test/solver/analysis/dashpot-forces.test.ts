// A boundary that is a support in one stage and dashpots in the next reports its whole force in both.
import { expect, test } from 'vitest'
import { boxModel, on, run, SOIL } from '../support.ts'

const DENSITY = (1 - SOIL.porosity) * SOIL.solidDensity + 1000 * SOIL.porosity
const rest = (conditions) => ({ name: 'Rest', type: 'static', duration: 1, timeStep: 1, conditions })
const shake = (duration, steps, conditions) => ({
  name: 'Shake',
  type: 'dynamic',
  duration,
  timeStep: duration / steps,
  integrator: { type: 'sdirk2' },
  conditions,
})

test('absorbing faces go on bearing the weight and the earth pressure', () => {
  const stages = [
    rest([...on('base', 'fixed'), ...on('left right', 'roller')]),
    shake(0.01, 2, on('base left right', 'absorbing')),
  ]
  const { history, last } = run({ ...boxModel([4, 3], 0.1, []), gravity: true, waterTable: 3, stages })
  // By statics, and the same thrust as on the rollers.
  expect(last('base.Fy') / (9.81 * DENSITY * 12)).toBeCloseTo(1, 6)
  expect(history['left.Fx'][1]).toBeGreaterThan((9810 * 9) / 2)
  expect(last('left.Fx') / history['left.Fx'][1]).toBeCloseTo(1, 6)
  expect(last('right.Fx') / last('left.Fx')).toBeCloseTo(-1, 6)
})

test('a compliant base puts ρ c v on the soil until the wave comes back', () => {
  const stages = [rest(on('base', 'fixed')), shake(0.1, 100, on('base', 'compliant', { x: 2 }))]
  const { last } = run({
    ...boxModel([0.4, 10], 0.1, [], { lattice: { periodic: ['x'] } }),
    boundaries: { base: { face: 'ymin' } },
    stages,
  })
  // D'Alembert: on rock like the soil, the base moves with half the outcrop's velocity of 0.2 m/s.
  expect(last('base.Fx') / (0.4 * Math.sqrt(DENSITY * SOIL.shearModulus) * 0.1)).toBeCloseTo(1, 2)
})
