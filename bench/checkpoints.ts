/**
 * What checkpoints cost strip-wave. A run takes so few that they are lost in the noise of its wall time, so a second
 * run takes one at every step, and the difference prices each.
 */
import { join } from 'node:path'
import { formatTable } from '../src-main/cli/output/terminal.ts'
import { EXAMPLES_FOLDER } from '../src-main/system/installation.ts'
import { Store } from '../src-main/store/store.ts'
import type { Finding } from './finding.ts'
import { runPeriporo } from './periporo.ts'

const LIMIT_PERCENT = 5

interface Trial {
  seconds: number
  count: number
  /** Of the largest checkpoint. */
  bytes: number
}

/** An empty `interval` is the default. */
async function trial(interval: string): Promise<Trial> {
  let [count, bytes] = [0, 0]
  process.env.PERIPORO_CHECKPOINT_SECONDS = interval
  const { summary } = await runPeriporo(join(EXAMPLES_FOLDER, 'strip-wave.json'), {}, async (workspace, id) => {
    const store = new Store(workspace)
    for (const { number, sizes } of store.checkpoints.list(id)) {
      // A new workspace numbers its checkpoints from 1, and keeps the last.
      count = Math.max(count, number)
      bytes = Math.max(
        bytes,
        Object.values(sizes).reduce((sum, size) => sum + size, 0),
      )
    }
    store.close()
  }).finally(() => delete process.env.PERIPORO_CHECKPOINT_SECONDS)
  return { seconds: summary.seconds, count, bytes }
}

export async function measureCheckpoints(): Promise<Finding> {
  const [usual, dense] = [await trial(''), await trial('0')]
  const each = (dense.seconds - usual.seconds) / (dense.count - usual.count)
  const percent = (100 * each * usual.count) / usual.seconds
  const row = (name: string, { count, seconds }: Trial): string[] => [name, String(count), `${seconds.toFixed(1)} s`]
  const report = `${formatTable([['', 'Checkpoints', 'Wall time'], row('By default', usual), row('At every step', dense)])}

A checkpoint of ${(usual.bytes / 2 ** 20).toFixed(1)} MiB adds ${(1000 * each).toFixed(0)} ms.
By default they cost ${percent.toFixed(2)} % of the run's time; the limit is ${LIMIT_PERCENT} %.`
  return { report, missed: !(percent < LIMIT_PERCENT) }
}
