import type { FrameInfo } from '../shared/api/types.ts'
import { fromBlob, toBlob } from './blobs.ts'
import type { Connection } from './sqlite.ts'

export class Frames {
  private readonly db: Connection

  constructor(db: Connection) {
    this.db = db
  }

  /** Stores a frame with all its fields, or nothing. */
  add(id: string, { index, time, stage }: FrameInfo, fields: Record<string, Float32Array>): void {
    const addFrame = this.db.prepare('INSERT INTO frames (run, frame, time, stage) VALUES (?, ?, ?, ?)')
    const addField = this.db.prepare('INSERT INTO frame_fields (run, frame, name, data) VALUES (?, ?, ?, ?)')
    const add = this.db.transaction(() => {
      addFrame.run(id, index, time, stage)
      for (const [name, values] of Object.entries(fields)) addField.run(id, index, name, toBlob(values))
    })
    add.immediate()
  }

  /** Removes the last frame, unless no more than `kept` are left. False once there is none to remove. */
  removeLast(id: string, kept: number): boolean {
    const sql = `DELETE FROM frames WHERE run = @id AND frame >= @kept
      AND frame = (SELECT max(frame) FROM frames WHERE run = @id)`
    return this.db.prepare(sql).run({ id, kept }).changes > 0
  }

  /** The names of all that a frame stores. */
  names(id: string, index: number): string[] {
    return this.db
      .prepare<[string, number], string>('SELECT name FROM frame_fields WHERE run = ? AND frame = ? ORDER BY name')
      .pluck()
      .all(id, index)
  }

  field(id: string, index: number, name: string): Float32Array {
    const blob = this.db
      .prepare<[string, number, string], Buffer>(
        'SELECT data FROM frame_fields WHERE run = ? AND frame = ? AND name = ?',
      )
      .pluck()
      .get(id, index, name)
    if (!blob) throw new Error(`Frame ${index} of run ${id} has no stored field "${name}".`)
    return new Float32Array(fromBlob(blob))
  }
}
