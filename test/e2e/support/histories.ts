import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import type { HistoryPage, RunDetail, RunSummary } from '../../../src-main/shared/api/types.ts'
import type { App } from './fixture.ts'
import { ROOT } from './shells.ts'

export type Row = Record<string, number>

export function readReference(example: string): Row[] {
  const text = readFileSync(join(ROOT, 'examples', `${example}.reference.csv`), 'utf8')
  return Papa.parse<Row>(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data
}

/** The stored history of the newest run. */
export async function readHistory(app: App): Promise<Row[]> {
  const [{ id }] = await app.get<RunSummary[]>('runs')
  const { columns, rows: total } = await app.get<RunDetail>(`runs/${id}`)
  const rows: number[][] = []
  while (rows.length < total) rows.push(...(await app.get<HistoryPage>(`runs/${id}/history?from=${rows.length}`)).rows)
  return rows.map((row) => Object.fromEntries(columns.map(({ name }, c) => [name, row[c]])))
}

/** The relative L2 error in per cent, between two histories with the same times. */
export function percentError(history: Row[], reference: Row[], column: string): number {
  const expected = reference.map((row) => row[column])
  return (100 * Math.hypot(...expected.map((value, i) => history[i][column] - value))) / Math.hypot(...expected)
}
