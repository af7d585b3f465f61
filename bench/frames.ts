/** How long a frame of strip-wave takes from its request to being ready to draw, through the built browser shell. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { median } from 'd3-array'
import type { MeshLayout, RunDetail } from '../src-main/shared/api/types.ts'
import { formatCount } from '../src-main/shared/text/numbers.ts'
import { formatTable } from '../src-main/cli/output/terminal.ts'
import { paint } from '../src-main/shared/fields/colours.ts'
import { buildSurface } from '../src-main/shared/surfaces/surface.ts'
import { Lattice } from '../src-main/shared/sampling/lattice.ts'
import { componentsOf, defaultMap, pickQuantity } from '../src-main/shared/fields/quantity.ts'
import { extremesOf } from '../src-main/shared/fields/ranges.ts'
import { applyWeights } from '../src-main/shared/sampling/weights.ts'
import { EXAMPLES_FOLDER } from '../src-main/system/installation.ts'
import { availableFields } from '../src-solver/model/fields.ts'
import type { Finding } from './finding.ts'
import { COMMAND, runPeriporo } from './periporo.ts'

const LIMIT_MS = 100

type Get = (path: string) => Promise<Response>

async function timeFrames(get: Get): Promise<Finding> {
  const bytes = async (path: string): Promise<ArrayBuffer> => (await get(path)).arrayBuffer()
  const run: RunDetail = await (await get('')).json()
  const layout: MeshLayout = await (await get('/mesh')).json()
  const [cells, materials] = [
    new Int32Array(await bytes('/mesh/cells')),
    new Uint16Array(await bytes('/mesh/materials')),
  ]
  const lattice = new Lattice({ ...layout, cells, materials })
  const weights = buildSurface(lattice).corners.weights(false)
  const texels = new Uint8Array(4 * cells.length)

  const rows: { field: string; times: number[] }[] = []
  for (const field of availableFields(run.fields)) {
    const quantity = { field, component: componentsOf(field, layout.dimension)[0] }
    const times: number[] = []
    for (const { index } of run.frames) {
      const start = performance.now()
      const [stored, moved] = await Promise.all(
        [field, 'displacement'].map((name) => bytes(`/frames/${index}/${name}`)),
      )
      const values = pickQuantity(new Float32Array(stored), quantity, layout.dimension)
      paint(texels, lattice.points, values, { map: defaultMap(quantity), range: extremesOf(values) })
      applyWeights(weights, values)
      applyWeights(weights, new Float32Array(moved), layout.dimension)
      times.push(performance.now() - start)
    }
    rows.push({ field, times })
  }

  const ms = (time: number = NaN): string => `${time.toFixed(0)} ms`
  const slowest = Math.max(...rows.flatMap(({ times }) => times))
  const table = rows.map(({ field, times }) => [field, ms(median(times)), ms(Math.max(...times))])
  const report = `${formatTable([['Field', 'Median', 'Slowest'], ...table])}

Each of ${run.frames.length} frames of ${formatCount(cells.length)} points is fetched with its displacement, coloured and put on the cells' corners.
The slowest took ${ms(slowest)}, ${slowest > LIMIT_MS ? 'over' : 'within'} the limit of ${ms(LIMIT_MS)}.`
  return { report, missed: slowest > LIMIT_MS }
}

async function timeServer(workspace: string, id: string): Promise<Finding> {
  const server = spawn(process.execPath, [COMMAND, 'serve', '--workspace', workspace], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const ended = once(server, 'exit')
  try {
    for await (const line of createInterface(server.stdout)) {
      const { origin, search } = new URL(line)
      return await timeFrames(async (path) => {
        const response = await fetch(`${origin}/api/runs/${id}${path}${search}`)
        if (!response.ok) throw new Error(`${path} was answered with ${await response.text()}`)
        return response
      })
    }
    throw new Error('periporo serve ended before it gave its address.')
  } finally {
    server.kill()
    await ended
  }
}

export async function measureFrames(): Promise<Finding> {
  let finding: Finding | undefined
  await runPeriporo(join(EXAMPLES_FOLDER, 'strip-wave.json'), {}, async (workspace, id) => {
    finding = await timeServer(workspace, id)
  })
  return finding!
}
