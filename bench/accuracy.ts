/** Each code's quickest settings that keep every strip-wave probe within 2.5 %, on the whole domain. */
import { join } from 'node:path'
import { formatTable } from '../src-main/cli/output/terminal.ts'
import { readHistoryCsv, type History } from '../src-main/formats/history-csv.ts'
import { EXAMPLES_FOLDER } from '../src-main/system/installation.ts'
import { verdict, type Finding } from './finding.ts'
import { runPeer } from './peer.ts'
import { examplePath, runPeriporo } from './periporo.ts'
import { relativeError } from './problems/solve.ts'

const LIMIT = 0.025
const TARGET = 3

type Attempt = [settings: string, run: () => Promise<{ seconds: number; history: History }>]

/** From the quickest: order 4, with the default G. */
const OURS = [0.25, 0.2, 1 / 6, 0.125].map((spacing): Attempt => {
  const settings = { 'lattice.spacing': spacing, 'lattice.order': 4, 'output.frames': 0 }
  return [`PeriPoro, spacing ${spacing.toPrecision(3)} m`, () => runPeriporo(examplePath('strip-wave'), settings)]
})
const PEERS = [0.5, 0.4, 1 / 3, 0.25].map((h): Attempt => [
  `FEniCSx, elements of ${h.toPrecision(3)} m`,
  () => runPeer('--h', String(h)),
])

export async function measureAccuracy(): Promise<Finding> {
  const reference = Object.entries(readHistoryCsv(join(EXAMPLES_FOLDER, 'strip-wave.reference.csv')))
  const table = [['', 'Worst error', 'Wall time']]
  async function quickest(attempts: Attempt[]): Promise<number> {
    for (const [settings, run] of attempts) {
      const { seconds, history } = await run()
      const error = Math.max(...reference.map(([column, values]) => relativeError(history[column], values)))
      table.push([settings, `${(100 * error).toFixed(2)} %`, `${seconds.toFixed(1)} s`])
      if (error <= LIMIT) return seconds
    }
    return NaN
  }
  const ratio = (await quickest(OURS)) / (await quickest(PEERS))
  const met = ratio <= TARGET
  return {
    report: `${formatTable(table)}\n\nRatio ${ratio.toFixed(2)}, target ${TARGET}: ${verdict(met)}`,
    missed: !met,
  }
}
