import type { RunSummary } from '../shared/api/types.ts'
import { stepsTaken } from '../shared/summaries/steps.ts'
import { Store } from '../store/store.ts'
import { collectOrSay } from './studies.ts'
import { formatCount } from '../shared/text/numbers.ts'
import { formatCreated, formatDuration, formatTable, printable, say } from './output/terminal.ts'

const HEADER = ['ID', 'CREATED', 'STATUS', 'POINTS', 'STEPS', 'TIME', 'NAME']

function cells(run: RunSummary): string[] {
  const { id, createdAt, status, size, step, seconds, name } = run
  // A stage that chooses its own steps adds to those that were planned.
  const added = Math.max(0, stepsTaken(run) - step)
  const steps = `${step + added}/${size.steps + added}`
  return [
    id,
    formatCreated(createdAt),
    status,
    formatCount(size.points),
    steps,
    formatDuration(seconds),
    printable(name),
  ]
}

export async function runsCommand(workspace: string, json: boolean): Promise<void> {
  const store = new Store(workspace)
  try {
    await collectOrSay(store)
    const runs = store.runs.list()
    if (json) console.log(JSON.stringify(runs, null, 2))
    else if (runs.length > 0) console.log(formatTable([HEADER, ...runs.map(cells)]))
    else say(`There are no runs in ${workspace}`)
  } finally {
    store.close()
  }
}
