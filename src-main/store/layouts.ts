import { parseLayout, type Layout, type SubjectId } from '../shared/report/layout.ts'
import type { Connection } from './sqlite.ts'

/** A layout that the user has named, or the one that is being composed for a subject. */
type Owner = { name: string } | SubjectId

const keyOf = (owner: Owner): [string, string] =>
  'name' in owner ? ['named', owner.name] : 'study' in owner ? ['study', owner.study] : ['runs', owner.runs.join()]

/** The layouts of reports. */
export class Layouts {
  private readonly db: Connection

  constructor(db: Connection) {
    this.db = db
  }

  save(owner: Owner, layout: Layout): void {
    this.db
      .prepare('INSERT OR REPLACE INTO report_layouts (kind, key, content) VALUES (?, ?, ?)')
      .run(...keyOf(owner), JSON.stringify(layout))
  }

  get(owner: Owner): Layout | undefined {
    const content = this.db
      .prepare<[string, string], string>('SELECT content FROM report_layouts WHERE kind = ? AND key = ?')
      .pluck()
      .get(...keyOf(owner))
    return content === undefined ? undefined : parseLayout(JSON.parse(content))
  }

  names(): string[] {
    const sql = "SELECT key FROM report_layouts WHERE kind = 'named' ORDER BY key COLLATE NOCASE"
    return this.db.prepare<[], string>(sql).pluck().all()
  }

  /** False if there was none. */
  delete(owner: Owner): boolean {
    return this.db.prepare('DELETE FROM report_layouts WHERE kind = ? AND key = ?').run(...keyOf(owner)).changes > 0
  }
}
