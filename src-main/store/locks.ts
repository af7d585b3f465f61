import { rmSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import { codeOf } from '../system/errors.ts'
import { makeFolder } from '../system/folders.ts'

/** Long enough to outlast another process's `isHeld`, which locks the file for an instant. */
const TAKE_TIMEOUT_MS = 250

/**
 * Gives a run one owner at a time, and tells whether it is alive. The owner holds a lock on an empty file, which the
 * operating system frees however it dies. Unlike a process id or a heartbeat, this holds across a reboot, a container
 * and a sleep. SQLite does the locking, since Node has none.
 */
export class RunLocks {
  private readonly folder: string
  private readonly held = new Map<string, Database.Database>()

  constructor(workspace: string) {
    this.folder = join(workspace, 'locks')
  }

  /** False if the run has an owner, in this process or another. */
  take(id: string): boolean {
    if (this.held.has(id)) return false
    makeFolder(this.folder)
    const lock = new Database(join(this.folder, id), { timeout: TAKE_TIMEOUT_MS })
    try {
      lock.pragma('journal_mode = MEMORY')
      lock.exec('BEGIN EXCLUSIVE')
    } catch (error) {
      lock.close()
      if (codeOf(error) === 'SQLITE_BUSY') return false
      throw error
    }
    this.held.set(id, lock)
    return true
  }

  isHeld(id: string): boolean {
    if (this.held.has(id)) return true
    let probe: Database.Database | undefined
    try {
      probe = new Database(join(this.folder, id), { readonly: true, timeout: 0 })
      probe.pragma('schema_version')
      return false
    } catch (error) {
      return codeOf(error) === 'SQLITE_BUSY'
    } finally {
      probe?.close()
    }
  }

  /** The file stays: were it removed, one process could lock the old file and another a new one. */
  release(id: string): void {
    this.held.get(id)?.close()
    this.held.delete(id)
  }

  /** For a run that is no more. */
  discard(id: string): void {
    this.release(id)
    try {
      rmSync(join(this.folder, id), { force: true })
    } catch {
      // Windows keeps a file that another process is probing. Unlocked, it means the same as none.
    }
  }

  releaseAll(): void {
    for (const id of this.held.keys()) this.release(id)
  }
}
