import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { refuse } from '../../src-solver/model/problems.ts'
import { reasonOf } from '../errors.ts'
import { makeFolder } from '../folders.ts'
import { Comparisons } from './comparisons.ts'
import { openDatabase, shrinkLog, type Connection } from './database.ts'
import { Frames } from './frames.ts'
import { Histories } from './histories.ts'
import { RunLocks } from './locks.ts'
import { Meshes } from './meshes.ts'
import { Runs } from './runs.ts'

export const DATABASE_FILE = 'periporo.sqlite'

const DOOMED = 'run IN (SELECT id FROM runs WHERE deleted)'
/** Each is repeated until it finds nothing. The first two take the bulk away in pieces. */
const PURGES = [
  `DELETE FROM frame_fields WHERE rowid IN (SELECT rowid FROM frame_fields WHERE ${DOOMED} LIMIT 4)`,
  `DELETE FROM histories WHERE rowid IN (SELECT rowid FROM histories WHERE ${DOOMED} LIMIT 256)`,
  'DELETE FROM runs WHERE deleted',
]

/** A workspace's runs and results. Several processes can have one open at once. */
export class Store {
  readonly folder: string
  readonly runs: Runs
  readonly meshes: Meshes
  readonly histories: Histories
  readonly frames: Frames
  readonly comparisons: Comparisons
  private readonly db: Connection
  private readonly locks: RunLocks

  constructor(folder: string) {
    try {
      makeFolder(folder)
      this.db = openDatabase(join(folder, DATABASE_FILE))
    } catch (error) {
      refuse('', `The workspace ${folder} cannot be opened: ${reasonOf(error)}. --workspace chooses another.`)
    }
    this.folder = folder
    this.locks = new RunLocks(folder)
    this.runs = new Runs(this.db, this.locks)
    this.meshes = new Meshes(this.db)
    this.histories = new Histories(this.db)
    this.frames = new Frames(this.db)
    this.comparisons = new Comparisons(this.db)
  }

  get isOpen(): boolean {
    return this.db.open
  }

  /** Stores all that `write` writes, or none of it. */
  atomically(write: () => void): void {
    this.db.transaction(write).immediate()
  }

  /** Hides a run at once, then gives its space back in short calls. It also finishes any deletion that was cut off. */
  async deleteRun(id: string): Promise<void> {
    this.db.prepare('UPDATE runs SET deleted = 1 WHERE id = ?').run(id)
    for (const sql of PURGES) {
      while (this.isOpen && this.db.prepare(sql).run().changes > 0) await setImmediate()
    }
    while (this.isOpen && this.db.pragma('freelist_count', { simple: true }) !== 0) {
      this.db.exec('PRAGMA incremental_vacuum(256)')
      await setImmediate()
    }
    if (this.isOpen) shrinkLog(this.db)
  }

  close(): void {
    this.locks.releaseAll()
    this.db.close()
  }
}
