import { matchExample } from '../examples/match.ts'
import type { Shell } from '../shells/shell.ts'
import type { NewRun } from '../store/runs.ts'
import type { Store } from '../store/store.ts'
import type { CheckedModel } from './check.ts'
import { execute } from './execute.ts'
import { defaultThreads } from './threads.ts'

export interface QueuedRun {
  id: string
  /** Resolves once the outcome is stored. Rejects only if the store itself fails. */
  ended: Promise<void>
}

/** This process's runs, one at a time, since each uses every core. */
export class RunQueue {
  private readonly shell: Shell
  private readonly store: Store
  private readonly open = new Set<string>()
  private last: Promise<void> = Promise.resolve()
  private closed = false

  constructor(shell: Shell, store: Store) {
    this.shell = shell
    this.store = store
  }

  get isBusy(): boolean {
    return this.open.size > 0
  }

  add(checked: CheckedModel, { example, threads }: { example?: string; threads?: number } = {}): QueuedRun {
    if (this.closed) throw new Error('PeriPoro is closing, and starts no more runs.')
    const run: NewRun = {
      ...checked,
      example: example ?? matchExample(checked.model)?.id ?? null,
      threads: threads ?? defaultThreads(),
    }
    const id = this.store.runs.create(run)
    this.open.add(id)
    const ended = this.last.then(() => this.take(id, run))
    this.last = ended.catch(() => {})
    return { id, ended }
  }

  async close(): Promise<void> {
    this.closed = true
    for (const id of this.open) this.store.runs.requestCancel(id)
    await this.last
  }

  private async take(id: string, run: NewRun): Promise<void> {
    try {
      if (this.store.runs.start(id)) await execute(this.shell, this.store, id, run)
    } finally {
      this.open.delete(id)
      this.store.runs.release(id)
    }
  }
}
