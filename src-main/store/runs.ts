import { randomBytes } from 'node:crypto'
import type { Model } from '../../src-solver/model/schema.ts'
import type { Column, ModelSize, Statistics } from '../../src-solver/protocol.ts'
import type { FrameInfo, RunDetail, RunEdit, RunStatus, RunSummary } from '../api/types.ts'
import { VERSION } from '../installation.ts'
import type { Connection } from './database.ts'
import type { RunLocks } from './locks.ts'

export interface NewRun {
  model: Model
  /** The model in the user's own units. */
  written: unknown
  size: ModelSize
  example: string | null
  threads: number
}

export type Progress = Pick<RunSummary, 'step' | 'seconds' | 'secondsLeft'>

export interface Outcome {
  status: 'done' | 'failed' | 'cancelled'
  message?: string
  statistics?: Statistics
}

type SummaryRow = Omit<RunSummary, 'size'> & { size: string }
type DetailRow = SummaryRow & Record<'model' | 'version', string> & Record<JsonColumn, string | null>
type JsonColumn = 'columns' | 'fields' | 'statistics'

const ACTIVE = "status IN ('queued', 'running')"
const NOW = "strftime('%Y-%m-%dT%H:%M:%fZ')"
const SUMMARY = `id, name, notes, bytes, status, message, example, analysis, size, created_at AS createdAt, step,
  coalesce((SELECT max(end_row) FROM histories WHERE run = id), 0) AS rows,
  (SELECT count(*) FROM frames WHERE run = id) AS frameCount, seconds, seconds_left AS secondsLeft`
const INTERRUPTED = 'The process that owned this run ended before the run did. The results up to then are kept.'

export function isActive(status: RunStatus): boolean {
  return status === 'queued' || status === 'running'
}

/** The record of each run, from its place in a queue to its end. */
export class Runs {
  private readonly db: Connection
  private readonly locks: RunLocks

  constructor(db: Connection, locks: RunLocks) {
    this.db = db
    this.locks = locks
  }

  /** Adds a queued run, which this process owns until it calls `release`. */
  create({ model, written, size, example, threads }: NewRun): string {
    const id = randomBytes(6).toString('hex')
    const insert = this.db.transaction(() => {
      this.db
        .prepare(
          `INSERT INTO runs (id, name, example, analysis, version, size, threads, created_at)
           VALUES (?, ?, ?, ?, ?, ?, ?, ${NOW})`,
        )
        .run(id, model.name, example, model.analysis, VERSION, JSON.stringify(size), threads)
      this.db
        .prepare('INSERT INTO models (run, resolved, written) VALUES (?, ?, ?)')
        .run(id, JSON.stringify(model), JSON.stringify(written))
    })
    this.locks.take(id)
    try {
      insert.immediate()
    } catch (error) {
      this.release(id)
      throw error
    }
    return id
  }

  release(id: string): void {
    this.locks.release(id)
  }

  /** False if the run was cancelled or deleted while it waited. */
  start(id: string): boolean {
    const sql = `UPDATE runs SET status = 'running', started_at = ${NOW} WHERE id = ? AND status = 'queued'`
    return this.db.prepare(sql).run(id).changes > 0
  }

  edit(id: string, { name, notes }: RunEdit): void {
    this.db
      .prepare('UPDATE runs SET name = coalesce(?, name), notes = coalesce(?, notes) WHERE id = ?')
      .run(name ?? null, notes ?? null, id)
  }

  setOutputs(id: string, columns: Column[], fields: string[]): void {
    this.db
      .prepare('INSERT INTO outputs (run, columns, fields) VALUES (?, ?, ?)')
      .run(id, JSON.stringify(columns), JSON.stringify(fields))
  }

  setProgress(id: string, { step, seconds, secondsLeft }: Progress): void {
    this.db
      .prepare('UPDATE runs SET step = ?, seconds = ?, seconds_left = ? WHERE id = ?')
      .run(step, seconds, secondsLeft, id)
  }

  end(id: string, { status, message, statistics }: Outcome): void {
    this.db
      .prepare(
        `UPDATE runs SET status = ?, message = ?, statistics = ?, seconds_left = NULL, ended_at = ${NOW} WHERE id = ?`,
      )
      .run(status, message ?? null, statistics ? JSON.stringify(statistics) : null, id)
  }

  /** A queued run is cancelled at once. A running one stops when its owner, in any process, sees the request. */
  requestCancel(id: string): void {
    this.db
      .prepare(
        `UPDATE runs SET cancel_requested = 1, status = iif(status = 'queued', 'cancelled', status),
           ended_at = iif(status = 'queued', ${NOW}, NULL)
         WHERE id = ? AND ${ACTIVE}`,
      )
      .run(id)
  }

  isCancelRequested(id: string): boolean {
    return this.db.prepare('SELECT cancel_requested FROM runs WHERE id = ?').pluck().get(id) === 1
  }

  /** Newest first. */
  list(): RunSummary[] {
    this.markInterrupted()
    const sql = `SELECT ${SUMMARY} FROM runs WHERE NOT deleted ORDER BY number DESC`
    const rows = this.db.prepare<[], SummaryRow>(sql).all()
    return rows.map((row) => ({ ...row, size: JSON.parse(row.size) }))
  }

  get(id: string): RunDetail | undefined {
    this.markInterrupted()
    const row = this.db
      .prepare<[string], DetailRow>(
        `SELECT ${SUMMARY}, version, statistics, resolved AS model, columns, fields
         FROM runs JOIN models ON models.run = id LEFT JOIN outputs ON outputs.run = id WHERE id = ? AND NOT deleted`,
      )
      .get(id)
    if (!row) return undefined
    const frames = this.db
      .prepare<[string, number], FrameInfo>(
        'SELECT frame AS "index", time, stage FROM frames WHERE run = ? ORDER BY frame LIMIT ?',
      )
      .all(id, row.frameCount)
    return {
      ...row,
      size: JSON.parse(row.size),
      model: JSON.parse(row.model),
      columns: JSON.parse(row.columns ?? '[]'),
      fields: JSON.parse(row.fields ?? '[]'),
      statistics: JSON.parse(row.statistics ?? 'null'),
      frames,
    }
  }

  private markInterrupted(): void {
    for (const id of this.db.prepare<[], string>(`SELECT id FROM runs WHERE ${ACTIVE}`).pluck().all()) {
      if (this.locks.isHeld(id)) continue
      // The owner may have ended the run and let go since the query above, so the status is tested again.
      this.db
        .prepare(`UPDATE runs SET status = 'interrupted', message = ?, seconds_left = NULL WHERE id = ? AND ${ACTIVE}`)
        .run(INTERRUPTED, id)
      this.locks.release(id)
    }
  }
}
