import { join } from 'node:path'
import Database from 'better-sqlite3'
import { PACKAGE_FOLDER } from '../../../src-main/system/installation.ts'
import { nodeShell } from '../../../src-main/shells/browser/shell.ts'
import { DATABASE_FILE, type Store } from '../../../src-main/store/store.ts'
import { openApi, tinyModel } from '../support.ts'

/** The command line with the real solver. */
export const REAL_CLI = [process.execPath, join(PACKAGE_FOLDER, 'src-main/cli/main.ts')]

/** The backend with the real solver, and a way to run a model to its end. */
export function openRealApi(workspace?: string) {
  const opened = openApi(nodeShell(), workspace)
  return { ...opened, store: opened.backend.store, finish: (json) => opened.start(json, { status: 'done' }) }
}

/** A block that is loaded and then drains, for four steps each. */
export function twoStages() {
  const model = tinyModel('Load')
  const [load] = model.stages
  const conditions = [...load.conditions!, { on: 'top', type: 'drained' }]
  return { ...model, stages: [load, { ...load, name: 'Drain', type: 'consolidation', conditions }] }
}

/** Adding zero makes the two zeros one. */
export function historyOf(store: Store, id: string): number[][] {
  return [...store.histories.pages(store.runs.get(id)!)].flat().map((row) => row.map((value) => value + 0))
}

export function resultsOf(store: Store, id: string) {
  const { frames, fields, columns } = store.runs.get(id)!
  const pictures = frames.map((frame) => [
    frame,
    fields.map((name) => store.frames.field(id, frame.index, name).join()),
  ])
  return { columns, history: historyOf(store, id), pictures, mesh: store.meshes.get(id) }
}

export function withDatabase<Result>(workspace: string, use: (db: Database.Database) => Result): Result {
  const db = new Database(join(workspace, DATABASE_FILE))
  try {
    return use(db)
  } finally {
    db.close()
  }
}

/** What SQLite finds wrong with a workspace's database. */
export function faultsOf(workspace: string): unknown[] {
  return withDatabase(workspace, (db) => [
    ...db.prepare("SELECT * FROM pragma_integrity_check WHERE integrity_check != 'ok'").all(),
    ...db.prepare('SELECT * FROM pragma_foreign_key_check').all(),
  ])
}
