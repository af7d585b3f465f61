/** Two threads against one, by the run's own clock, with the work that keeps a second core busy besides. */
import { sort } from 'd3-array'
import { formatTable } from '../src-main/cli/output/terminal.ts'
import { verdict, type Finding } from './finding.ts'
import { examplePath, runPeriporo, type CommandLineRun } from './periporo.ts'

/** The small one is about the least that gets a second thread. */
const CASES = [
  { overrides: {}, pairs: 3, target: 1.7 },
  { overrides: { 'stages.0.duration': 0.8 }, pairs: 1, target: 1.7 },
  { overrides: { 'lattice.spacing': 0.1 }, pairs: 3, target: 1 },
]

const gainOf = ([one, two]: CommandLineRun[]): number => one.summary.seconds / two.summary.seconds

export async function measureThreads(): Promise<Finding> {
  const table = [['strip-wave', 'One thread', 'Cores that it kept busy', 'Two threads', 'Gain', 'Target', 'Result']]
  let missed = false
  for (const { overrides, pairs, target } of CASES) {
    const run = (threads: number): Promise<CommandLineRun> =>
      runPeriporo(examplePath('strip-wave'), overrides, undefined, ['--threads', String(threads)])
    const measured: CommandLineRun[][] = []
    while (measured.length < pairs) measured.push([await run(1), await run(2)])
    const median = sort(measured, gainOf)[pairs >> 1]
    const [one, two] = median.map(({ summary }) => `${summary.seconds.toFixed(1)} s`)
    const { summary, seconds, processorSeconds = NaN } = median[0]
    const gain = gainOf(median)
    const size = `${summary.points} points, ${summary.steps} steps`
    table.push([
      size,
      one,
      (processorSeconds / seconds).toFixed(2),
      two,
      gain.toFixed(2),
      String(target),
      verdict(gain >= target),
    ])
    missed ||= gain < target
  }
  return { report: formatTable(table), missed }
}
