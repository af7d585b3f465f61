import type { Context } from 'hono'
import { streamSSE } from 'hono/streaming'
import type { Store } from '../store/store.ts'
import type { RunsEvent } from '../shared/api/types.ts'

const POLL_MS = 200

/** Sends the list of runs whenever it changes. It reads the database, so that other processes' runs show too. */
export function streamRuns(c: Context, store: Store): Response {
  return streamSSE(c, async (stream) => {
    let sent = ''
    while (!stream.aborted && store.isOpen) {
      const data = JSON.stringify(store.runs.list() satisfies RunsEvent)
      if (data !== sent) await stream.writeSSE({ event: 'runs', data })
      sent = data
      await stream.sleep(POLL_MS)
    }
  })
}
