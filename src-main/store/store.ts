import { setImmediate } from 'node:timers/promises'
import { refuse } from '../../src-solver/values/problems.ts'
import { Checkpoints } from './checkpoints.ts'
import { Comparisons } from './comparisons.ts'
import { Frames } from './frames.ts'
import { Histories } from './histories.ts'
import { shrinkLog } from './journal.ts'
import { Layouts } from './layouts.ts'
import { RunLocks } from './locks.ts'
import { Meshes } from './meshes.ts'
import { openWorkspace } from './open.ts'
import type { Presence } from './presence.ts'
import { Reserve } from './reserve.ts'
import { Runs, type NewRun } from './runs.ts'
import type { Connection } from './sqlite.ts'
import { Studies } from './studies.ts'

export { DATABASE_FILE } from './open.ts'

/** Each is repeated until it finds nothing. All but the last take the bulk away in pieces. */
const PURGES = [
  'DELETE FROM frame_fields WHERE rowid IN (SELECT rowid FROM frame_fields WHERE run = ? LIMIT 4)',
  'DELETE FROM histories WHERE rowid IN (SELECT rowid FROM histories WHERE run = ? LIMIT 256)',
  `DELETE FROM checkpoint_pieces WHERE rowid IN (SELECT rowid FROM checkpoint_pieces
   WHERE checkpoint IN (SELECT number FROM checkpoints WHERE run = ?) LIMIT 4)`,
  'DELETE FROM runs WHERE id = ?',
]

/** A workspace's runs and results. Several processes of one host can have one open at once. */
export class Store {
  readonly folder: string
  readonly runs: Runs
  readonly meshes: Meshes
  readonly histories: Histories
  readonly frames: Frames
  readonly checkpoints: Checkpoints
  readonly comparisons: Comparisons
  readonly studies: Studies
  readonly layouts: Layouts
  readonly reserve: Reserve
  private readonly db: Connection
  private readonly presence: Presence
  private readonly locks: RunLocks

  constructor(folder: string) {
    const { db, presence } = openWorkspace(folder)
    this.db = db
    this.presence = presence
    this.folder = folder
    this.locks = new RunLocks(folder)
    this.reserve = new Reserve(folder)
    this.runs = new Runs(this.db, this.locks)
    this.meshes = new Meshes(this.db)
    this.histories = new Histories(this.db)
    this.frames = new Frames(this.db)
    this.checkpoints = new Checkpoints(this.db)
    this.comparisons = new Comparisons(this.db)
    this.studies = new Studies(this.db, this.locks)
    this.layouts = new Layouts(this.db)
  }

  get isOpen(): boolean {
    return this.db.open
  }

  /** Stores all that `write` writes, or none of it. */
  atomically(write: () => void): void {
    this.db.transaction(write).immediate()
  }

  /** Creates a run that shows only once `fill` has given it all its data, in as many calls as that takes. */
  async buildRun(run: NewRun, fill: (id: string) => Promise<void>): Promise<string> {
    const id = this.runs.create({ ...run, hidden: true })
    try {
      await fill(id)
      this.runs.reveal(id)
      return id
    } catch (error) {
      this.locks.release(id)
      // The first fault is the one to tell, and a later purge takes what this one leaves.
      await this.purge().catch(() => {})
      throw error
    }
  }

  /** Cuts a run's results back, from the end and in short calls. */
  async rewind(id: string, { rows, frames }: { rows: number; frames: number }): Promise<void> {
    while (this.frames.removeLast(id, frames) || this.histories.removeLast(id, rows)) await setImmediate()
  }

  /** Hides a run at once, then gives its space back. */
  async deleteRun(id: string): Promise<void> {
    if (!this.locks.take(id)) refuse('', `Run ${id} is in use; stop it first.`)
    try {
      // The next run fills it again.
      this.reserve.spend()
      this.db.prepare('UPDATE runs SET hidden = 1 WHERE id = ?').run(id)
    } finally {
      this.locks.release(id)
    }
    await this.purge()
  }

  close(): void {
    this.locks.releaseAll()
    this.db.close()
    this.presence.leave()
  }

  /** Removes, in short calls, every hidden run that has no owner: also those whose removal or import was cut off. */
  async purge(): Promise<void> {
    const hidden = this.db.prepare<[], string>('SELECT id FROM runs WHERE hidden').pluck()
    for (const id of hidden.all()) {
      if (!this.isOpen || this.locks.isHeld(id) || !this.locks.take(id)) continue
      try {
        // Its owner may have revealed it since the listing.
        if (!hidden.all().includes(id)) continue
        for (const sql of PURGES) {
          while (this.isOpen && this.db.prepare(sql).run(id).changes > 0) await setImmediate()
        }
        this.locks.discard(id)
      } finally {
        this.locks.release(id)
      }
    }
    while (this.isOpen && this.db.pragma('freelist_count', { simple: true }) !== 0) {
      this.db.exec('PRAGMA incremental_vacuum(256)')
      await setImmediate()
    }
    if (this.isOpen) shrinkLog(this.db)
  }
}
