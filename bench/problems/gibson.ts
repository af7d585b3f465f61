import type { ModelFile } from '../../src-solver/model/schema.ts'
import { FACES, layers, type Conditions } from './models.ts'
import { atBothOrders, solveAt } from './orders.ts'
import { percent, type Problem } from './solve.ts'

const LOAD = 1e4
/** The shear modulus gains this much a metre. */
const GROWTH = 1e6
const POISSON = 0.25

/** Half of a flexible strip 4 m wide on 10 m of undrained clay, whose stiffness starts from next to nothing. */
function loadedStrip(spacing: number): ModelFile {
  const clay = {
    model: 'linear-elastic',
    youngsModulus: 100,
    poissonRatio: POISSON,
    withDepth: { youngsModulus: 2 * (1 + POISSON) * GROWTH },
    unitWeight: 18e3,
    porosity: 0.4,
    conductivity: 1e-12,
  } as const
  const conditions: Conditions = [
    ...['base', 'left', 'right'].map((on) => ({ on, type: 'roller' as const })),
    { on: 'strip', type: 'pressure', value: LOAD },
  ]
  return {
    ...layers(20, spacing, [[10, clay]]),
    boundaries: { ...FACES, strip: { face: 'ymax', within: { min: [0, 10], max: [2, 10] } } },
    stages: [{ name: 'Load', type: 'consolidation', duration: 1, timeStep: 1, conditions }],
    probes: { centre: [0, 10], beside: [4, 10] },
  }
}

export const problems: Problem[] = atBothOrders({
  name: 'gibson',
  reference:
    'A strip load q covers a tenth of a layer of undrained clay on a smooth base, and the shear modulus is m times the depth. This is Gibson’s soil, which acts as a bed of springs: it settles by q / 2m more under the load than beside it. The layer keeps its volume, so that is 0.9 down and 0.1 up. The errors are shares of q / 2m.',
  async measure(size, order) {
    const { history } = await solveAt(order, loadedStrip(size === 'full' ? 0.1 : 0.2))
    const [centre, beside] = ['centre', 'beside'].map((probe) => (-history[`${probe}.uy`][1] * 2 * GROWTH) / LOAD)
    return [percent('settlement under the load', centre - 0.9, 3), percent('heave beside it', beside + 0.1, 3)]
  },
})
