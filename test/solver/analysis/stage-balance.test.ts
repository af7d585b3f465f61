// Ground that has come to rest must stay so in a next stage that changes nothing, though its stiffness has changed.
import { expect, test } from 'vitest'
import { boxModel, largest, on, run } from '../support.ts'

const CLAY = {
  model: 'modified-cam-clay',
  elasticity: 'pressure-dependent',
  poissonRatio: 0.25,
  criticalStateSlope: 1.2,
  lambdaStar: 0.05,
  kappaStar: 0.004,
  preconsolidation: 400e3,
  solidDensity: 2700,
  porosity: 0.5,
  conductivity: 1e-9,
}
const LOAD = 40e3
const conditions = [
  ...on('base', 'fixed'),
  ...on('left right', 'roller'),
  ...on('footing', 'pressure', { value: LOAD }),
]

test.each(['k0', 'gravity-loading'])(
  'pressure-dependent clay stays at rest under its footing, after %s',
  (procedure) => {
    const footing = { face: 'ymax', within: { min: [0, 0], max: [2, 4] } }
    const stages = [
      { name: 'Load', type: 'static', duration: 1, timeStep: 0.05, conditions },
      { name: 'Wait', type: 'dynamic', duration: 0.05, timeStep: 0.01, conditions },
    ]
    const ground = { gravity: true, waterTable: 4, initial: { procedure, effectiveStress: [-20e3, -20e3, -20e3] } }
    const model = boxModel([6, 4], 0.25, [], {
      boundaries: { footing },
      materials: { soil: CLAY },
      solver: { tolerance: 1e-8 },
    })
    const { frames } = run({ ...model, ...ground, stages })
    const [settled, later] = frames.slice(-2).map(({ fields }) => fields)
    expect(largest(settled.displacement)).toBeGreaterThan(1e-3)
    expect(largest(later.excess_pore_pressure)).toBeLessThan(1e-5 * LOAD)
  },
)
