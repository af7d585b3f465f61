import type { RunSummary } from '../api/types.ts'
import { Store } from '../store/store.ts'
import { formatCount, formatDuration, formatTable, printable, say } from './terminal.ts'

const HEADER = ['ID', 'CREATED', 'STATUS', 'POINTS', 'STEPS', 'TIME', 'NAME']

function cells({ id, createdAt, status, size, step, seconds, name }: RunSummary): string[] {
  // Swedish writes local time in the order of ISO 8601.
  const created = new Date(createdAt).toLocaleString('sv-SE', { dateStyle: 'short', timeStyle: 'short' })
  const steps = `${step}/${size.steps}`
  return [id, created, status, formatCount(size.points), steps, formatDuration(seconds), printable(name)]
}

export function runsCommand(workspace: string, json: boolean): void {
  const store = new Store(workspace)
  try {
    const runs = store.runs.list()
    if (json) console.log(JSON.stringify(runs, null, 2))
    else if (runs.length > 0) console.log(formatTable([HEADER, ...runs.map(cells)]))
    else say(`There are no runs in ${workspace}`)
  } finally {
    store.close()
  }
}
