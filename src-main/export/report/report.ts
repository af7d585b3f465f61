/** A report as a file. */
import type { RunDetail } from '../../shared/api/types.ts'
import {
  emptyLayout,
  type FullLayout,
  type Layout,
  type Outcome,
  type ReportFormat,
} from '../../shared/report/layout.ts'
import type { Store } from '../../store/store.ts'
import { lettersWithoutFont } from '../print/paper.ts'
import { compose } from './compose.ts'
import type { ReportDocument } from './document.ts'
import { writeHtml } from './html.ts'
import { writePdf } from './pages/pages.ts'
import { subjectOfRuns, type Subject } from './subject.ts'
import { usualSections } from './usual.ts'

export { openSubject } from './subject.ts'

export interface Printed {
  title: string
  content: string | Buffer
  warnings: string[]
  outcomes: Outcome[]
  /** The letters that a PDF shows as boxes. */
  unprintable: string[]
}

export async function fillLayout(subject: Subject, layout: Layout): Promise<FullLayout> {
  return { ...layout, sections: layout.sections ?? (await usualSections(subject)) }
}

/** The layout has the words that stand inside figures. */
export function unprintableIn(report: ReportDocument, layout: Layout): string[] {
  return lettersWithoutFont(JSON.stringify([report, layout]).replace(/[ -~]+/g, ''))
}

export async function printReport(subject: Subject, layout: FullLayout, format: ReportFormat): Promise<Printed> {
  const { report, outcomes } = await compose(subject, layout)
  const content = format === 'pdf' ? writePdf(report) : await writeHtml(report)
  return {
    title: report.title,
    warnings: report.warnings,
    content,
    outcomes,
    unprintable: format === 'pdf' ? unprintableIn(report, layout) : [],
  }
}

/** One run in the usual layout, as HTML. */
export async function writeReport(store: Store, run: RunDetail): Promise<string | Buffer> {
  const subject = subjectOfRuns(store, [run])
  return (await printReport(subject, await fillLayout(subject, emptyLayout()), 'html')).content
}
