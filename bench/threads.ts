/** Two threads against one, by the run's own clock, on a large model and a small one. */
import { formatTable } from '../src-main/cli/terminal.ts'
import { verdict, type Finding } from './finding.ts'
import { examplePath, runPeriporo } from './periporo.ts'

/** The small one is about the least that gets a second thread. */
const CASES = [
  { spacing: 0.05, target: 1.7 },
  { spacing: 0.1, target: 1 },
]

export async function measureThreads(): Promise<Finding> {
  const table = [['strip-wave', 'One thread', 'Two threads', 'Gain', 'Target', 'Result']]
  let missed = false
  for (const { spacing, target } of CASES) {
    const run = async (threads: number) =>
      (
        await runPeriporo(examplePath('strip-wave'), { 'lattice.spacing': spacing }, undefined, [
          '--threads',
          String(threads),
        ])
      ).summary
    const [one, two] = [await run(1), await run(2)]
    const gain = one.seconds / two.seconds
    const times = [one, two].map(({ seconds }) => `${seconds.toFixed(1)} s`)
    table.push([`${one.points} points`, ...times, gain.toFixed(2), String(target), verdict(gain >= target)])
    missed ||= gain < target
  }
  return { report: formatTable(table), missed }
}
