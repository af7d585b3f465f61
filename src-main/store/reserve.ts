import { randomBytes } from 'node:crypto'
import { rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/** Enough to write SQLite's log back into the database, without which not even a deletion can be stored. */
const RESERVE_BYTES = 16 * 2 ** 20

/** Space that is held back, so that on a full disk a run's outcome can still be stored, and a run deleted. */
export class Reserve {
  private readonly path: string

  constructor(workspace: string) {
    this.path = join(workspace, 'reserve')
  }

  fill(): void {
    try {
      if (statSync(this.path, { throwIfNoEntry: false })?.size === RESERVE_BYTES) return
      // A file system that compresses would keep zeros in no space at all.
      const piece = randomBytes(2 ** 20)
      for (let at = 0; at < RESERVE_BYTES; at += piece.length)
        writeFileSync(this.path, piece, { flag: at === 0 ? 'w' : 'a' })
    } catch {
      // What was written stays held back. The run meets the same fault, and reports it.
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
