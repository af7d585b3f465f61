import { refuse } from '../../../../src-solver/values/problems.ts'
import { columnTitle } from '../../../shared/histories/histories.ts'
import type { SectionOf } from '../../../shared/report/sections.ts'
import { measureTitles, studyChart } from '../../../shared/summaries/study-plot.ts'
import { listed, lower, type Finder } from '../finding.ts'
import type { Plan } from './plan.ts'

export function planStudy(finder: Finder, section: SectionOf<'study'>): Plan {
  const { detail, results } = finder.subject.study ?? refuse('', 'the report is not of a study')
  const { measure = 'peak', against } = section
  const column =
    results.columns.find(({ name }) => name === section.column) ??
    refuse('', `the cases have no history “${section.column}” that is other than zero`)
  const index = Math.max(
    0,
    detail.parameters.findIndex(({ path }) => path === against),
  )
  const { path, title } = detail.parameters[index] ?? refuse('', 'the study varies nothing')
  if (against !== undefined && against !== path)
    finder.remarks.add(`The study does not vary ${listed([against])}, so “${title}” stands in for it.`)
  const words = measureTitles(detail)[measure]
  const chart = studyChart(detail, results, column, measure, index) ?? refuse('', `no case has the result “${words}”`)
  return {
    caption: `${columnTitle(column)}: ${words.toLowerCase()} against ${lower(chart.x.label)}`,
    chart,
  }
}
