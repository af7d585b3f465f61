import type { RunDetail } from '../shared/api/types.ts'
import type { Export } from '../shared/api/figure.ts'
import { shownTitle } from '../shared/pictures/shown.ts'
import { chartCsv } from '../formats/chart-csv.ts'
import { historyCsv } from '../formats/history-csv.ts'
import { sweepCsv } from '../formats/study-csv.ts'
import { RunReader } from '../store/readers/reader.ts'
import type { Store } from '../store/store.ts'
import { describeStudy } from '../studies/record.ts'
import { studyResults } from '../studies/results.ts'
import { fileStem, type OutputFile } from '../system/files.ts'
import { vtkFiles, zipped } from './vtk.ts'

export function historyFile(store: Store, run: RunDetail): OutputFile {
  // A run that never started has no columns, and its header still replaces any earlier run's history.
  const names = run.columns.length > 0 ? run.columns.map(({ name }) => name) : ['time']
  return { name: 'history.csv', content: () => historyCsv(names, store.histories.pages(run)) }
}

/**
 * The file that an export asks for. Bad input is refused here, before anything is written or sent. The libraries that
 * draw are loaded on first use, since they take longer to load than all the rest.
 */
export async function prepareExport(
  store: Store,
  request: Export,
  find: (id: string) => RunDetail,
): Promise<OutputFile> {
  const named = (usual: string, ending: string): string => `${fileStem(request.name || usual)}.${ending}`
  switch (request.kind) {
    case 'chart': {
      const { chart, format, page } = request
      const name = named(chart.title || chart.y.label, format)
      if (format === 'csv') return { name, content: () => chartCsv(chart) }
      const picture = await (await import('./print/chart.ts')).printChart(chart, format, page)
      return { name, content: () => [picture] }
    }
    case 'fields': {
      const { figure, page } = request
      const open = (id: string): RunReader => new RunReader(store, find(id))
      const picture = await (await import('./print/fields.ts')).printFields(open, figure, page)
      return { name: named(figure.title || shownTitle(figure), 'png'), content: () => [picture] }
    }
    case 'vtk': {
      const run = find(request.run)
      const files = vtkFiles(new RunReader(store, run))
      return { name: named(run.name, 'zip'), content: () => zipped(files) }
    }
    case 'report': {
      const run = find(request.run)
      const report = await (await import('./report/report.ts')).writeReport(store, run)
      return { name: named(run.name, 'html'), content: () => [report] }
    }
    case 'study': {
      const study = describeStudy(store, request.study)
      const results = await studyResults(store, study, request)
      return { name: named(study.name, 'csv'), content: () => sweepCsv(study, results) }
    }
    case 'history': {
      const run = find(request.run)
      return { ...historyFile(store, run), name: named(run.name, 'csv') }
    }
  }
}
