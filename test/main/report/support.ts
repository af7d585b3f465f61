import { parseLayout, type FullLayout } from '../../../src-main/shared/report/layout.ts'
import { compose } from '../../../src-main/export/report/compose.ts'
import type { ReportDocument } from '../../../src-main/export/report/document.ts'
import { subjectOfRuns } from '../../../src-main/export/report/subject.ts'

export const layoutOf = (sections: object[], more = {}) =>
  parseLayout({ reportFormat: 1, sections, ...more }) as FullLayout

export async function composed(store, runs, sections: object[], more = {}) {
  return compose(subjectOfRuns(store, runs), layoutOf(sections, more))
}

/** The rows of the table whose caption holds `words`, each by its column's heading. */
export function tableIn({ blocks }: ReportDocument, words: string): Record<string, string>[] {
  const { header = ['label', 'value'], rows } = blocks.find(
    (block) => block.kind === 'table' && block.caption?.includes(words),
  )
  return rows.map((row) => Object.fromEntries(row.map((cell, i) => [header[i].replace('\n', ' '), cell])))
}

export async function fileOf({ blocks }: ReportDocument, figure = 0): Promise<string> {
  return String((await blocks.filter(({ kind }) => kind === 'figure')[figure].picture.file()).bytes)
}
