/** Linear iterations for one step from rest, to the default tolerance, over soils, steps and stabilizations. */
import { formatTable } from '../src-main/cli/output/terminal.ts'
import type { ModelFile } from '../src-solver/model/schema.ts'
import type { Finding } from './finding.ts'
import { CONFINED, elasticSoil, FACES, layers } from './problems/models.ts'
import { solve } from './problems/solve.ts'

const STEPS = [
  ['0.1 ms', 'dynamic', 1e-4],
  ['10 ms', 'dynamic', 0.01],
  ['1 s', 'consolidation', 1],
  ['1 year', 'consolidation', 3.2e7],
] as const
/** What a layer and a round lens have, as multiples of the soil around them. */
const GROUNDS = [
  { name: 'Uniform', stiffness: 1, conductivity: 1 },
  { name: 'Stiffness × 1,000', stiffness: 1000, conductivity: 1 },
  { name: 'Conductivity × 1,000', stiffness: 1, conductivity: 1000 },
]

async function countIterations(
  ground: (typeof GROUNDS)[number],
  [, type, timeStep]: (typeof STEPS)[number],
  k: number,
  G: number,
): Promise<number> {
  const soil = elasticSoil(12e6, 6e6, k / ground.conductivity)
  const other = elasticSoil(12e6 * ground.stiffness, 6e6 * ground.stiffness, k)
  const file = layers(16, 0.25, [
    [2.25, soil],
    [2, other],
    [3.75, soil],
  ])
  const conditions = [
    ...CONFINED,
    { on: 'top', type: 'drained' },
    { on: 'strip', type: 'pressure', value: 1e4 },
  ] as const
  const model: ModelFile = {
    ...file,
    stabilization: { G },
    regions: [...file.regions, { circle: { centre: [5, 6], radius: 1 }, material: 'layer 1' }],
    boundaries: { ...FACES, strip: { face: 'ymax', within: { min: [1, 0], max: [4, 8] } } },
    stages: [
      {
        name: 'Step',
        type,
        duration: timeStep,
        timeStep,
        integrator: { type: 'backward-euler' },
        conditions: [...conditions],
      },
    ],
  }
  return (await solve(model)).statistics.linearIterations
}

export async function measureIterations(): Promise<Finding> {
  const table = [['Worst of k from 1e-12 to 0.1 m/s, G from 0.01 to 1', ...STEPS.map(([name]) => name)]]
  for (const ground of GROUNDS) {
    const row = [ground.name]
    for (const step of STEPS) {
      let worst = 0
      for (const k of [1e-12, 1e-6, 0.1])
        for (const G of [0.01, 0.1, 1]) worst = Math.max(worst, await countIterations(ground, step, k, G))
      row.push(String(worst))
    }
    table.push(row)
  }
  return { report: formatTable(table) }
}
