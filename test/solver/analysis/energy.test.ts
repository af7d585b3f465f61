import { expect, test } from 'vitest'
import { example } from '../../verification/examples.ts'
import { boxModel, largest, on, run, SOIL } from '../support.ts'

const M = SOIL.bulkModulus + (4 * SOIL.shearModulus) / 3
const OEDOMETER = [...on('base', 'fixed'), ...on('left right', 'roller')]
const undamped = { type: 'newmark', betas: [0.5, 0.5, 0.5] }

test("consolidation stores half of the load's work, and the flow dissipates the other half", () => {
  const conditions = [...OEDOMETER, ...on('top', 'drained'), ...on('top', 'pressure', { value: 1e4, curve: 'quick' })]
  const stage = { type: 'consolidation', duration: 2, timeStep: 1e-6, adaptive: {} }
  const curves = {
    quick: {
      type: 'table',
      points: [
        [0, 0],
        [1e-5, 1],
      ],
    },
  }
  const { last } = run(boxModel([0.02, 2], 0.02, conditions, { stage, curves }))
  const work = (1e8 * 0.02 * 2) / M
  expect(last('energy.work') / work).toBeCloseTo(1, 2)
  expect(last('energy.stored') / work).toBeCloseTo(0.5, 3)
  expect((last('energy.viscous') + last('energy.stabilization')) / work).toBeCloseTo(0.5, 2)
})

test.each([
  [
    'drains, inflow and fluid inertia',
    [
      ...OEDOMETER,
      ...on('top', 'drained', { value: 300, curve: 'pulse' }),
      ...on('base', 'flux', { value: 1e-3, curve: 'pulse' }),
    ],
    { fluid: { inertia: true } },
  ],
  [
    'a driven face and damping',
    on('base', 'displacement', { x: 1e-4, y: 1e-5, curve: 'pulse' }),
    { materials: { soil: { ...SOIL, damping: { ratio: 0.05, frequencies: [10, 40] } } } },
  ],
  [
    'absorbing faces',
    [...on('base left right', 'absorbing'), ...on('top', 'traction', { x: 500, y: -200, curve: 'pulse' })],
    {},
  ],
  ['gravity', [...OEDOMETER, ...on('top', 'traction', { x: 5e3, curve: 'pulse' })], { gravity: true, waterTable: 0.7 }],
])('without numerical damping the balance closes, with %s', (_, conditions, options) => {
  const curves = { pulse: { type: 'one-minus-cosine', frequency: 25, until: 0.04 } }
  const stage = { duration: 0.06, timeStep: 2e-4, integrator: undamped }
  const { history } = run(boxModel([1.2, 1], 0.1, conditions, { curves, stage, ...options }))
  const size = largest(['kinetic', 'viscous', 'damping'].map((name) => largest(history[`energy.${name}`])))
  expect(size).toBeGreaterThan(1e-5)
  // Powers are summed by the trapezoidal rule, whose error is (ωΔt)²/4 = 0.03 % at the load's frequency.
  expect(largest(history['energy.numerical']) / size).toBeLessThan(0.003)
})

test("in a shear band the balance closes, and the stabilization's share grows with G", () => {
  const [soft, stiff] = [0.025, 1].map((G) => {
    const file = { ...example('biaxial'), lattice: { spacing: 3 }, stabilization: { G } }
    file.stages[0].timeStep = 0.02
    return run(file).last
  })
  expect(soft('energy.plastic')).toBeGreaterThan(0.8 * soft('energy.work'))
  expect(Math.abs(soft('energy.numerical'))).toBeLessThan(0.002 * soft('energy.work'))
  expect(soft('energy.stabilizationShare')).toBeGreaterThan(0)
  expect(stiff('energy.stabilizationShare')).toBeGreaterThan(soft('energy.stabilizationShare'))
})
