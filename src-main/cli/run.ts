import { openBackend, type Backend } from '../backend.ts'
import type { RunDetail } from '../api/types.ts'
import { compareRun } from '../examples/reference.ts'
import type { QueuedRun } from '../runs/queue.ts'
import type { Shell } from '../shells/shell.ts'
import type { Store } from '../store/store.ts'
import { checkFile, describeModel } from './check.ts'
import { prepareOutFolder, writeOutFolder } from './out-folder.ts'
import { progressDisplay } from './progress.ts'
import { stopRequested } from './signals.ts'
import { formatCount, formatDuration, say } from './terminal.ts'

const REDRAW_MS = 200

export interface RunOptions {
  workspace: string
  out: string
  settings: string[]
  allowOutside?: boolean
  threads?: number
  vtk?: boolean
}

/** Shows the run's progress until its end, and cancels it on a signal. */
async function follow({ store }: Backend, { id, ended }: QueuedRun, stop: Promise<void>): Promise<RunDetail> {
  const display = progressDisplay(process.stderr)
  const redrawing = setInterval(() => {
    const run = store.runs.get(id)
    if (run) display.update(run)
  }, REDRAW_MS)
  try {
    if (await Promise.race([ended, stop.then(() => true)])) {
      store.runs.requestCancel(id)
      display.clear()
      say('Cancelling after this step.')
      await ended
    }
  } finally {
    clearInterval(redrawing)
    display.clear()
  }
  const run = store.runs.get(id)
  if (!run) throw new Error(`Run ${id} was deleted from the workspace.`)
  return run
}

function report(store: Store, run: RunDetail): void {
  const [time, step, steps] = [formatDuration(run.seconds), formatCount(run.step), formatCount(run.size.steps)]
  const ending = run.status === 'cancelled' ? 'was cancelled' : 'failed'
  say(`Run ${run.id} ${run.status === 'done' ? `is done in ${time}` : `${ending} after ${step} of ${steps} steps`}.`)
  if (run.message) say(run.message)
  const reference = compareRun(store, run)
  if (!reference?.complete) return
  const errors = reference.curves.flatMap(({ column, error }) =>
    error === null ? [] : `${column} ${error.toPrecision(3)} %`,
  )
  say(`Error against the reference (${reference.name}): ${errors.join(', ')}`)
}

export async function runCommand(shell: Shell, path: string, options: RunOptions): Promise<void> {
  const checked = await checkFile(shell, path, options.settings, options.allowOutside)
  const backend = openBackend(shell, options.workspace)
  try {
    await prepareOutFolder(options.out)
    const stop = stopRequested()
    say(describeModel(checked))
    const run = await follow(backend, backend.queue.add(checked, options), stop)
    report(backend.store, run)
    await writeOutFolder(options.out, backend.store, run, !!options.vtk)
    say(`The results are in ${options.out}`)
    if (run.status !== 'done') process.exitCode = 1
  } finally {
    await backend.close()
  }
}
