import type { Shell } from '../shells/shell.ts'
import { describeFailure } from '../store/faults.ts'
import type { Stop } from '../store/runs.ts'
import type { Store } from '../store/store.ts'
import { execute, type Execution } from './execute.ts'

/** How often an idle app looks for runs that another has left in the queue. */
const POLL_MS = 1000

/** Runs one at a time, since each uses every core. The queue itself is in the workspace, so it outlives the app. */
export class RunQueue {
  private readonly store: Store
  private readonly execution: Execution
  private current?: Promise<void>
  private polling?: NodeJS.Timeout
  private stop?: Stop

  constructor(shell: Shell, store: Store, checkpointSeconds: number) {
    this.store = store
    this.execution = { shell, store, checkpointSeconds, ownStop: () => this.stop }
  }

  get isBusy(): boolean {
    return this.current !== undefined
  }

  /** From now on this process works through the workspace's queue. */
  serve(): void {
    this.polling = setInterval(() => this.next(), POLL_MS).unref()
    this.next()
  }

  /** Leaves a queued run of this process to wait for its turn. */
  submit(id: string): void {
    this.store.runs.release(id)
    this.next()
  }

  /** Runs a queued run of this process now. Resolves once its outcome is stored. */
  run(id: string): Promise<void> {
    this.current = execute(this.execution, id).finally(() => {
      this.current = undefined
      this.next()
    })
    return this.current
  }

  /** Stops the run under way at a checkpoint, and starts no more. Queued runs wait for the next app. */
  async close(status: Stop = 'paused'): Promise<void> {
    this.stop ??= status
    clearInterval(this.polling)
    await this.current
  }

  private next(): void {
    if (!this.polling || this.stop || this.current) return
    const { runs } = this.store
    try {
      const id = runs.waiting().find((candidate) => runs.own(candidate))
      if (id) void this.run(id)
    } catch (error) {
      console.error(describeFailure(error))
    }
  }
}
