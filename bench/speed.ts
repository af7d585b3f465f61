/** strip-wave against finite elements with as many unknowns, each timed as a whole process. */
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { formatCount, formatTable, say } from '../src-main/cli/terminal.ts'
import { EXAMPLES_FOLDER } from '../src-main/installation.ts'
import type { Finding } from './finding.ts'
import { runPeriporo } from './periporo.ts'
import { measure, type Cost } from './process.ts'

const PYTHON = '/usr/bin/python3'
const PEER = [join(import.meta.dirname, 'strip_fem.py'), '--half', '--h', '0.0625']
const MISSING_PEER = `The finite element peer is left out: ${PYTHON} cannot import dolfinx. On Debian 12, install it with
    apt-get install python3-dolfinx libopenblas0-pthread`

function row(name: string, { seconds, peakMemory }: Cost): string[] {
  return [name, `${seconds.toFixed(1)} s`, peakMemory ? `${Math.round(peakMemory / 2 ** 20)} MiB` : 'not measured']
}

export async function measureSpeed(): Promise<Finding> {
  const hasPeer = spawnSync(PYTHON, ['-c', 'import dolfinx'], { stdio: 'ignore' }).status === 0
  if (!hasPeer) say(MISSING_PEER)

  const ours = await runPeriporo(join(EXAMPLES_FOLDER, 'strip-wave.json'))
  if (hasPeer) say('Running the finite element peer.')
  const peer = hasPeer ? await measure(PYTHON, PEER) : undefined

  const { unknowns, steps, threads, newtonIterations = 0, linearIterations = 0 } = ours.summary
  const table = [['', 'Wall time', 'Peak memory'], row('PeriPoro', ours), ...(peer ? [row('FEniCSx', peer)] : [])]
  const report = `${formatTable(table)}

Time, PeriPoro over FEniCSx: ${peer ? (ours.seconds / peer.seconds).toFixed(2) : 'not measured, without the peer'}
PeriPoro: ${formatCount(unknowns)} unknowns, ${steps} steps, ${threads} threads
Iterations a step: ${(newtonIterations / steps).toFixed(2)} Newton, ${(linearIterations / steps).toFixed(1)} linear`
  return { report }
}
