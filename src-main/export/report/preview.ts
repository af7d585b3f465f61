/** The pages of a report for the composer, each drawn only when the screen asks for it. */
import type { Layout, Preview } from '../../shared/report/layout.ts'
import { compose } from './compose.ts'
import { paginate, pictureOf, type Sheet } from './pages/pages.ts'
import { digest } from './recent.ts'
import { fillLayout, unprintableIn } from './report.ts'
import type { Subject } from './subject.ts'

const PIXELS = 1400
/** A screen may still ask for the pages of an earlier preview, or there may be two screens. */
const MOST_KEPT = 4
const recent: Map<string, Sheet>[] = []

export async function previewOf(subject: Subject, layout: Layout): Promise<Preview> {
  const { report, outcomes } = await compose(subject, await fillLayout(subject, layout))
  const sheets = paginate(report)
  const pages = sheets.map(({ width, marks }) => digest([width, marks]))
  recent.unshift(new Map(pages.map((key, i) => [key, sheets[i]])))
  recent.splice(MOST_KEPT)
  function placeOf(section: number): number | undefined {
    const page = sheets.findIndex(({ sections }) => sections.has(section))
    return page < 0 ? undefined : page + sheets[page].sections.get(section)! / sheets[page].height
  }
  const placed = outcomes.map((outcome, section) => ({ ...outcome, at: placeOf(section) }))
  return { pages, outcomes: placed, unprintable: unprintableIn(report, layout) }
}

export async function pagePicture(key: string): Promise<Buffer | undefined> {
  const sheet = recent.find((pages) => pages.has(key))?.get(key)
  return sheet && pictureOf(sheet, PIXELS)
}
