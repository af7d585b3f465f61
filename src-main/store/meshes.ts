import type { Mesh } from '../../src-solver/protocol.ts'
import { fromBlob, toBlob } from './blobs.ts'
import type { Connection } from './database.ts'

export class Meshes {
  private readonly db: Connection

  constructor(db: Connection) {
    this.db = db
  }

  remove(id: string): void {
    this.db.prepare('DELETE FROM meshes WHERE run = ?').run(id)
  }

  add(id: string, { cells, materials, ...layout }: Mesh): void {
    this.db
      .prepare('INSERT INTO meshes (run, layout, cells, materials) VALUES (?, ?, ?, ?)')
      .run(id, JSON.stringify(layout), toBlob(cells), toBlob(materials))
  }

  get(id: string): Mesh | undefined {
    const row = this.db
      .prepare<[string], { layout: string; cells: Buffer; materials: Buffer }>('SELECT * FROM meshes WHERE run = ?')
      .get(id)
    if (!row) return undefined
    const [cells, materials] = [new Int32Array(fromBlob(row.cells)), new Uint16Array(fromBlob(row.materials))]
    return { ...JSON.parse(row.layout), cells, materials }
  }
}
