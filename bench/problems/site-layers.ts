import { elasticSoil, layers, type ElasticSoil } from './models.ts'
import { atBothOrders, solveAt } from './orders.ts'
import { againstReference, readReference } from './references.ts'
import type { Problem } from './solve.ts'

const TIME_STEP = 0.002
const DRY_DENSITY = 0.6 * 2650

/** Poisson's ratio is 0.3. */
function drySoil(shearWaveSpeed: number): ElasticSoil {
  const shearModulus = DRY_DENSITY * shearWaveSpeed ** 2
  return elasticSoil((13 / 6) * shearModulus, shearModulus, 1e-6)
}

/** Ricker's wavelet of 4 Hz, with its peak at 0.4 s. */
const PULSE = Array.from({ length: 401 }, (_, step): [number, number] => {
  const time = step * TIME_STEP
  const square = (4 * Math.PI * (time - 0.4)) ** 2
  return [time, (1 - 2 * square) * Math.exp(-square)]
})

export const problems: Problem[] = atBothOrders({
  name: 'site-layers',
  reference:
    'A pulse rises from rock through four dry layers, with shear wave speeds of 450, 200, 90 and 250 m/s. The slowest is four points thick. The reference is the exact surface acceleration, by transfer matrices.',
  async measure(size, order) {
    const ground = layers(3, 0.5, [
      [8, drySoil(450)],
      [6, drySoil(200)],
      [2, drySoil(90)],
      [4, drySoil(250)],
    ])
    const solution = await solveAt(order, {
      ...ground,
      lattice: { ...ground.lattice, periodic: ['x'] },
      boundaries: { base: { face: 'ymin' } },
      gravity: true,
      curves: { pulse: { type: 'table', points: PULSE } },
      stages: [
        {
          name: 'Shake',
          type: 'dynamic',
          duration: size === 'full' ? 3 : 1.2,
          timeStep: TIME_STEP,
          integrator: { type: 'sdirk2' },
          conditions: [{ on: 'base', type: 'compliant', x: 1, curve: 'pulse', density: 2300, shearWaveSpeed: 1000 }],
        },
      ],
      probes: { A: [1.5, 20] },
    })
    return [againstReference(solution, 'A.ax', readReference('site-layers.reference.csv'), 'Transfer matrices', 2)]
  },
})
