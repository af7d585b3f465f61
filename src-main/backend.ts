import { RunQueue } from './runs/queue.ts'
import type { Shell } from './shells/shell.ts'
import { Store } from './store/store.ts'

/** What the routes and the commands work on: one workspace, opened by one shell. */
export interface Backend {
  shell: Shell
  store: Store
  queue: RunQueue
  /** Cancels this process's runs, waits until their results are stored, and closes the workspace. */
  close(): Promise<void>
}

export function openBackend(shell: Shell, workspace: string): Backend {
  const store = new Store(workspace)
  const queue = new RunQueue(shell, store)
  async function close(): Promise<void> {
    await queue.close()
    store.close()
  }
  return { shell, store, queue, close }
}
