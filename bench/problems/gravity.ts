import type { ModelFile } from '../../src-solver/model/schema.ts'
import { placesOf } from '../../src-solver/output/places.ts'
import { CONFINED, constrainedModulus, elasticSoil, layers, SATURATED_DENSITY, type Conditions } from './models.ts'
import { atBothOrders, solveAt, type OrderedProblem } from './orders.ts'
import { beside, largest, percent, type Problem } from './solve.ts'

const [SAND, CLAY] = [elasticSoil(50e6, 25e6, 1e-4), { ...elasticSoil(8e6, 3e6, 1e-8), solidDensity: 2000 }]
const TABLE = 8
/** Unit weights from the top: dry sand, wet sand, clay. */
const WEIGHTS = [0.6 * 2650, SATURATED_DENSITY, 0.6 * 2000 + 400].map((density) => 9.81 * density)

/** Level ground goes through each kind of stage, and at last gets absorbing faces. Nothing may stir. */
function atRest(name: string, procedure: 'k0' | 'gravity-loading'): OrderedProblem {
  const absorbing: Conditions = ['left', 'right', 'base'].map((on) => ({ on, type: 'absorbing' }))
  const stages: ModelFile['stages'] = [
    {
      name: 'Shake',
      type: 'dynamic',
      duration: 0.2,
      timeStep: 0.005,
      conditions: CONFINED,
      resetDisplacements: procedure !== 'k0',
    },
    { name: 'Wait', type: 'consolidation', duration: 1e8, timeStep: 1e7, conditions: CONFINED },
    { name: 'Open', type: 'dynamic', duration: 0.2, timeStep: 0.005, conditions: absorbing },
  ]
  if (procedure !== 'k0')
    stages.unshift({ name: 'Weight', type: 'static', duration: 1, timeStep: 1, conditions: CONFINED })
  return {
    name,
    reference: `Level layers get their stress by ${procedure === 'k0' ? 'K₀' : 'gravity loading'}, and go through every kind of stage. They must stay at rest, hydrostatic and without flow; the figures are the largest departures.`,
    async measure(size, order) {
      const spacing = size === 'full' ? 0.05 : 0.2
      const ground = layers(4, spacing, [
        [5, CLAY],
        [5, SAND],
      ])
      const { frames, mesh, history } = await solveAt(order, {
        ...ground,
        gravity: true,
        waterTable: TABLE,
        initial: { procedure },
        stages,
        solver: { tolerance: 1e-9 },
      })
      const heights = placesOf(mesh).map(([, y]) => y)
      const water = heights.map((y) => 9810 * Math.max(0, TABLE - y))
      const total = (y: number): number =>
        WEIGHTS[0] * (10 - Math.max(y, TABLE)) +
        WEIGHTS[1] * Math.max(0, TABLE - Math.max(y, 5)) +
        WEIGHTS[2] * Math.max(0, 5 - y)
      const worst = (error: (fields: Record<string, Float32Array>) => Iterable<number>): number =>
        largest(frames.slice(-3).map(({ fields }) => largest(error(fields))))
      const line = [...heights.keys()].filter((i) => i % mesh.counts[0] === 0)
      const chart = beside(
        { x: { label: 'Height', unit: 'm' }, y: { label: 'Vertical effective stress', unit: 'Pa' } },
        line.map((i) => heights[i]),
        line.map((i) => frames.at(-1)!.fields.effective_stress[4 * i + 1]),
        line.map((i) => water[i] - total(heights[i])),
        'Overburden',
      )
      return [
        percent(
          'displacement over γH²/M',
          worst(({ displacement }) => displacement) / ((WEIGHTS[2] * 100) / constrainedModulus(CLAY)),
          1e-4,
        ),
        percent(
          'p against hydrostatic',
          worst((fields) => water.map((p, i) => fields.pore_pressure[i] - p)) / water[0],
          1e-4,
        ),
        percent(
          'σ′ against overburden',
          worst((fields) => heights.map((y, i) => fields.effective_stress[4 * i + 1] + total(y) - water[i])) / total(0),
          procedure === 'k0' ? 1e-4 : 0.5,
        ),
        percent('flux over conductivity', worst(({ darcy_flux }) => darcy_flux) / SAND.conductivity, 1e-4),
        { ...percent('weight on the base', history['base.Fy'][5] / (4 * total(0)) - 1, 1e-4), chart },
      ]
    },
  }
}

export const problems: Problem[] = [atRest('rest-k0', 'k0'), atRest('rest-gravity-loading', 'gravity-loading')].flatMap(
  atBothOrders,
)
