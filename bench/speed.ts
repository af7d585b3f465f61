/** The three big examples against the finite element run that has as many unknowns as strip-wave. */
import { formatTable } from '../src-main/cli/output/terminal.ts'
import { formatMegabytes, verdict, type Finding } from './finding.ts'
import { runPeer } from './peer.ts'
import { examplePath, runPeriporo } from './periporo.ts'

/** The most of the peer's time, and the most memory, that each may take. */
const TARGETS = [
  { example: 'strip-wave', ratio: 0.33, memory: 500e6 },
  { example: 'column-step', ratio: 1, memory: Infinity },
  { example: 'biaxial', ratio: 0.5, memory: Infinity },
]

export async function measureSpeed(): Promise<Finding> {
  const peer = await runPeer('--half', '--h', '0.0625')
  const costs = [
    ['', 'Wall time', 'Ratio', 'Target', 'Peak memory', 'Newton, linear iterations a step', 'Result'],
    ['FEniCSx', `${peer.seconds.toFixed(1)} s`, '1', '', formatMegabytes(peer.peakMemory), '', ''],
  ]
  const shares: string[][] = []
  let missed = false
  for (const { example, ratio, memory } of TARGETS) {
    const { seconds, peakMemory = 0, summary } = await runPeriporo(examplePath(example))
    const met = seconds <= ratio * peer.seconds && peakMemory <= memory
    const iterations = [summary.newtonIterations!, summary.linearIterations!].map((count) =>
      (count / summary.steps).toFixed(1),
    )
    const figures = [
      `${seconds.toFixed(1)} s`,
      (seconds / peer.seconds).toFixed(2),
      String(ratio),
      formatMegabytes(peakMemory),
    ]
    costs.push([example, ...figures, iterations.join(', '), verdict(met)])
    const phases = {
      ...summary.phases!,
      'start and check': seconds - Object.values(summary.phases!).reduce((a, b) => a + b),
    }
    if (shares.length === 0) shares.push(['Share of the time', ...Object.keys(phases)])
    shares.push([example, ...Object.values(phases).map((spent) => `${((100 * spent) / seconds).toFixed(0)} %`)])
    missed ||= !met
  }
  return { report: `${formatTable(costs)}\n\n${formatTable(shares)}`, missed }
}
