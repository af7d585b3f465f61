import { randomBytes } from 'node:crypto'
import { rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const RESERVE_BYTES = 2 ** 19

/** Space that is held back, so that on a full disk a run's outcome can still be stored and its results read. */
export class Reserve {
  private readonly path: string

  constructor(workspace: string) {
    this.path = join(workspace, 'reserve')
  }

  fill(): void {
    try {
      if (statSync(this.path, { throwIfNoEntry: false })?.size === RESERVE_BYTES) return
      // A file system that compresses would keep zeros in no space at all.
      writeFileSync(this.path, randomBytes(RESERVE_BYTES))
    } catch {
      this.spend()
    }
  }

  spend(): void {
    try {
      rmSync(this.path, { force: true })
    } catch {
      // The write that needs the space reports the fault.
    }
  }
}
