import { formatNumber } from '../../src-solver/values/problems.ts'
import type { RunDetail, RunRequest } from '../shared/api/types.ts'
import { openBackend, type Backend } from '../backend.ts'
import { compareRun } from '../examples/reference.ts'
import { parseSettings } from '../formats/overrides.ts'
import { checkpointInterval } from '../runs/checkpoint-interval.ts'
import { createRun, requireRun } from '../runs/create.ts'
import { extendRun, resumeRun } from '../runs/resume.ts'
import { stepsSoFar } from '../shared/summaries/steps.ts'
import type { Shell } from '../system/shell.ts'
import { latestOf } from '../store/checkpoints.ts'
import type { Store } from '../store/store.ts'
import { checkFile, describeModel } from './check.ts'
import { sayAdvice } from './output/advice.ts'
import { prepareOutFolder, writeOutFolder } from './output/out-folder.ts'
import { progressDisplay } from './output/progress.ts'
import { stopRequested } from '../system/signals.ts'
import { describeRestart } from '../shared/summaries/restart-words.ts'
import { formatCount } from '../shared/text/numbers.ts'
import { formatDuration, say } from './output/terminal.ts'

const REDRAW_MS = 200
const ENDINGS: Partial<Record<RunDetail['status'], string>> = {
  cancelled: 'was cancelled',
  paused: 'was paused',
  interrupted: 'was interrupted',
}

export interface RunOptions {
  workspace: string
  out: string
  settings: string[]
  allowOutside?: boolean
  threads?: number
  vtk?: boolean
  checkpointEvery?: string
  /** ID or ID:STAGE */
  from?: string
}

/** Shows the run's progress until its end, and stops it at a checkpoint on a signal. */
async function follow({ store, queue }: Backend, id: string): Promise<RunDetail> {
  const display = progressDisplay(process.stderr)
  const redrawing = setInterval(() => {
    try {
      display.update(requireRun(store, id))
    } catch {
      // The run meets the same fault of the workspace, and reports it.
    }
  }, REDRAW_MS)
  try {
    if (await Promise.race([stopRequested().then(() => true), queue.run(id)])) {
      display.clear()
      say('Stopping after this step, with a checkpoint.')
      await queue.close('cancelled')
    }
  } finally {
    clearInterval(redrawing)
    display.clear()
  }
  const run = store.runs.get(id)
  if (!run) throw new Error(`Run ${id} was deleted from the workspace.`)
  return run
}

function startingPoint(store: Store, id: string): string {
  const checkpoint = latestOf(store.checkpoints.list(id)).at(-1)
  return checkpoint ? `t = ${formatNumber(checkpoint.time)} s, after step ${formatCount(checkpoint.step)}` : 'its start'
}

function report(store: Store, run: RunDetail): void {
  const time = formatDuration(run.seconds)
  const ending = ENDINGS[run.status] ?? 'failed'
  say(`Run ${run.id} ${run.status === 'done' ? `is done in ${time}` : `${ending} after ${stepsSoFar(run)} steps`}.`)
  if (run.message) say(run.message)
  if (run.status !== 'done') say(`"periporo resume ${run.id} --out DIR" goes on from ${startingPoint(store, run.id)}.`)
  const reference = compareRun(store, run)
  if (!reference?.complete) return
  const errors = reference.curves.flatMap(({ column, error }) =>
    error === null ? [] : `${column} ${error.toPrecision(3)} %`,
  )
  say(`Error against the reference (${reference.name}): ${errors.join(', ')}`)
}

/** Runs the run that `prepare` queues, unless it is done already, and writes its results. */
async function carryOut(shell: Shell, options: RunOptions, prepare: (store: Store) => Promise<string>): Promise<void> {
  const checkpointSeconds = checkpointInterval(options.checkpointEvery)
  const backend = openBackend(shell, options.workspace, { servesQueue: false, checkpointSeconds })
  const { store } = backend
  try {
    await prepareOutFolder(options.out)
    const prepared = requireRun(store, await prepare(store))
    const run = prepared.status === 'done' ? prepared : await follow(backend, prepared.id)
    report(store, run)
    await writeOutFolder(options.out, store, run, !!options.vtk)
    say(`The results are in ${options.out}`)
    if (run.status !== 'done') process.exitCode = 1
  } finally {
    await backend.close()
  }
}

function parseFrom(text: string): RunRequest['from'] {
  const colon = text.indexOf(':')
  return colon < 0 ? { run: text } : { run: text.slice(0, colon), stage: text.slice(colon + 1) }
}

export async function runCommand(shell: Shell, path: string, options: RunOptions): Promise<void> {
  const checked = await checkFile(shell, path, options.settings, options.allowOutside)
  const from = options.from === undefined ? undefined : parseFrom(options.from)
  await carryOut(shell, options, async (store) => {
    const id = await createRun(store, checked, { threads: options.threads, from })
    say(describeModel(checked))
    sayAdvice(checked.model)
    const { origin, restart } = requireRun(store, id)
    if (restart) say(describeRestart(restart))
    if (origin)
      say(`It starts from the end of stage ${origin.stage} of run ${origin.run}, at ${startingPoint(store, id)}.`)
    return id
  })
}

/** With no settings, a run that is done only has its results written, so that a script can repeat the command. */
export async function resumeCommand(shell: Shell, id: string, options: RunOptions): Promise<void> {
  const { settings, threads } = options
  const overrides = parseSettings(settings)
  await carryOut(shell, options, async (store) => {
    if (settings.length === 0 && requireRun(store, id).status === 'done') return id
    const queued = await (settings.length > 0
      ? extendRun(shell, store, id, overrides, threads)
      : resumeRun(store, id, threads))
    const run = requireRun(store, queued)
    say(describeModel(run))
    sayAdvice(run.model)
    if (queued !== id)
      say(`Run ${id} is a study's case, or has other outputs or settings, so its extension is a new run.`)
    if (run.restart && run.rows === 0) say(describeRestart(run.restart))
    say(`Run ${queued} goes on from ${startingPoint(store, queued)}.`)
    return queued
  })
}
