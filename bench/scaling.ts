/** A million points against a hundred thousand. The step shrinks with the spacing, as a user would have it. */
import type { Overrides } from '../src-main/shared/api/types.ts'
import { formatTable } from '../src-main/cli/output/terminal.ts'
import { formatMegabytes, verdict, type Finding } from './finding.ts'
import { examplePath, runPeriporo } from './periporo.ts'

const STEPS = 12
const TARGET = 1.5

function settings(spacing: number, timeStep: number): Overrides {
  return {
    'lattice.spacing': spacing,
    'stages.0.timeStep': timeStep,
    'stages.0.duration': STEPS * timeStep,
    'output.frames': 1,
  }
}

/** The column's soil and conditions, as a cube 4 m wide. */
const CUBE = { 'regions.0.box.max': [4, 4, 4], probes: { A: [2, 4, 2] } }
const CASES: [string, string, Overrides[]][] = [
  ['2D', 'strip-wave', [200, 632].map((rows) => settings(10 / rows, 0.1 / rows))],
  ['3D', 'column-step', [46, 100].map((rows) => ({ ...CUBE, ...settings(4 / rows, 0.01 / rows) }))],
]

export async function measureScaling(): Promise<Finding> {
  const table = [['', 'Points', 'Set-up', 'A point and step', 'Peak memory', 'A point', 'Result']]
  let missed = false
  for (const [name, example, sizes] of CASES) {
    let small: number[] | undefined
    for (const overrides of sizes) {
      const { summary, peakMemory = NaN } = await runPeriporo(examplePath(example), overrides)
      const { setup, residual, linear, energy } = summary.phases!
      const costs = [(residual + linear + energy) / summary.points / STEPS, peakMemory / summary.points]
      const met = costs.every((cost, i) => cost <= TARGET * (small ?? costs)[i])
      const figures = [
        `${setup.toFixed(1)} s`,
        `${(1e9 * costs[0]).toFixed(0)} ns`,
        formatMegabytes(peakMemory),
        `${costs[1].toFixed(0)} B`,
      ]
      table.push([name, String(summary.points), ...figures, small ? verdict(met) : ''])
      missed ||= !met
      small = costs
    }
  }
  return { report: formatTable(table), missed }
}
