import { sum } from 'd3-array'
import type { Shell } from '../system/shell.ts'
import { describeFailure } from '../store/faults.ts'
import type { Stop } from '../store/runs.ts'
import type { Store } from '../store/store.ts'
import { bytesFor, machineCapacity, type Capacity } from './capacity.ts'
import { execute, type Execution } from './execute.ts'

/** How often an app looks for runs that another has left in the queue. */
const POLL_MS = 1000

/**
 * Starts runs in their order, as long as their threads fit the cores and their lattices the memory. The queue itself is
 * in the workspace, so it outlives the app.
 */
export class RunQueue {
  private readonly store: Store
  private readonly execution: Execution
  private readonly capacity: Capacity
  private readonly active = new Map<string, Capacity & { ended: Promise<void> }>()
  /** Runs that this process owns while they wait, each with what tells of its end. */
  private readonly held = new Map<string, () => void>()
  private polling?: NodeJS.Timeout
  private stop?: Stop

  constructor(shell: Shell, store: Store, checkpointSeconds: number, capacity: Capacity = machineCapacity()) {
    this.store = store
    this.capacity = capacity
    this.execution = { shell, store, checkpointSeconds, ownStop: () => this.stop }
  }

  get isBusy(): boolean {
    return this.active.size > 0
  }

  /** From now on this process works through the workspace's queue. */
  serve(): void {
    this.polling = setInterval(() => this.fill(), POLL_MS).unref()
    this.fill()
  }

  /** Leaves queued runs of this process to wait for their turn. */
  submit(...ids: string[]): void {
    for (const id of ids) this.store.runs.release(id)
    this.fill()
  }

  /** Runs a queued run of this process as soon as there is room. Resolves once its outcome is stored. */
  run(id: string): Promise<void> {
    return new Promise((resolve) => {
      this.held.set(id, resolve)
      this.fill()
    })
  }

  /** Stops the runs under way at a checkpoint, and starts no more. Queued runs that it does not hold wait for the next app. */
  async close(status: Stop = 'paused'): Promise<void> {
    this.stop ??= status
    clearInterval(this.polling)
    await Promise.all(Array.from(this.active.values(), ({ ended }) => ended))
    for (const [id, resolve] of this.held) {
      this.held.delete(id)
      this.store.runs.requestStop(id, this.stop)
      this.store.runs.release(id)
      resolve()
    }
  }

  private fill(): void {
    const { runs } = this.store
    const used = (key: keyof Capacity): number => sum(this.active.values(), (need) => need[key])
    if (this.stop) return
    try {
      if (this.polling) runs.serveQueue()
      if (used('threads') >= this.capacity.threads) return
      for (const id of [...this.held.keys(), ...(this.polling ? runs.waiting() : [])]) {
        const need = this.needOf(id)
        const fits = (['threads', 'bytes'] as const).every((key) => used(key) + need[key] <= this.capacity[key])
        if (!fits && this.isBusy) return
        if (this.held.has(id) || runs.own(id)) this.start(id, need)
      }
    } catch (error) {
      console.error(describeFailure(error))
    }
  }

  /** A run that cannot be read takes the whole machine, for the moment that `execute` needs to report that. */
  private needOf(id: string): Capacity {
    try {
      const { runs } = this.store
      return { threads: runs.threadsOf(id), bytes: bytesFor(runs.get(id)!.model) }
    } catch {
      return this.capacity
    }
  }

  private start(id: string, need: Capacity): void {
    const resolve = this.held.get(id)
    this.held.delete(id)
    const ended = execute(this.execution, id).finally(() => {
      this.active.delete(id)
      resolve?.()
      this.fill()
    })
    this.active.set(id, { ...need, ended })
  }
}
