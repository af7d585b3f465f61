import { join } from 'node:path'
import { parseWith } from '../../../src-solver/model/parse.ts'
import { ModelError } from '../../../src-solver/values/problems.ts'
import type { RunDetail } from '../../shared/api/types.ts'
import { reasonOf } from '../../system/errors.ts'
import { fileStem, type OutputFile } from '../../system/files.ts'
import { prepareExport } from '../../export/prepare.ts'
import { CHART_FORMATS, exportSchema, type ExportRequest } from '../../shared/api/figure.ts'
import { distinctNames } from '../../shared/text/names.ts'
import { RunReader } from '../../store/readers/reader.ts'
import { requireRun } from '../../runs/create.ts'
import { Store } from '../../store/store.ts'
import { prepareOutFolder, writeFiles, writeOutFolder } from '../output/out-folder.ts'
import { say } from '../output/terminal.ts'
import { againstLoad, withAxisOptions } from './axes.ts'
import { addOverlay, historyCharts } from './charts.ts'
import { chooseMoments, fieldCharts, fieldFigure, readQuantity } from './fields.ts'
import { findingCharts } from './findings.ts'
import { checkCombination, type ExportOptions } from './options.ts'

/** The option that sets each key of an export. */
const FLAGS: Record<string, string> = {
  ...Object.fromEntries(
    ['dpi', 'range', 'columns', 'window', 'slice', 'arrows', 'since', 'title', 'sheet', 'decimal', 'encoding'].map(
      (key) => [key, `--${key}`],
    ),
  ),
  width: '--size',
  height: '--size',
  fontSize: '--font-size',
  magnification: '--deform',
  labels: '--label',
  label: '--label',
}
/** A figure must not take the name of one of these. */
const RESERVED = ['history', 'materials']

/** Runs of one model often have one name, so then their ids tell them apart. */
function toldApart(runs: RunDetail[]): RunDetail[] {
  const shared = (run: RunDetail): boolean => runs.some((other) => other.id !== run.id && other.name === run.name)
  return runs.map((run) => (shared(run) ? { ...run, name: `${run.name} (${run.id.slice(0, 6)})` } : run))
}

async function figureRequests(store: Store, runs: RunDetail[], options: ExportOptions): Promise<ExportRequest[]> {
  const page = { width: options.size?.[0], height: options.size?.[1], dpi: options.dpi, fontSize: options.fontSize }
  const charts = [...historyCharts(store, runs, options), ...(await findingCharts(store, runs, options))]
  const figures: ExportRequest[] = []
  const readers = options.field ? runs.map((run) => new RunReader(store, run)) : []
  const moments = options.field ? chooseMoments(store, readers, options) : []
  for (const name of options.field ?? []) {
    const quantity = readQuantity(name, readers)
    figures.push({ kind: 'fields', name, figure: fieldFigure(quantity, moments, options), page })
    charts.push(...(await fieldCharts(name, quantity, moments, options)))
  }
  if (options.overlay !== undefined) addOverlay(charts, options.overlay, options)
  // Some file systems take two names that differ in case for one.
  const wanted = [...RESERVED, ...[...figures, ...charts].map(({ name }) => fileStem(name!))]
  const names = distinctNames(wanted, (name) => name.toLowerCase()).slice(RESERVED.length)
  const models = runs.map(({ model }) => model)
  const chartFiles = charts.flatMap(({ chart }, i) => {
    const name = names[figures.length + i]
    return (options.format ?? CHART_FORMATS).map((format) => ({
      kind: 'chart' as const,
      name,
      format,
      // A table keeps its column of time, which scripts read.
      chart: withAxisOptions(format === 'csv' ? chart : againstLoad(chart, models, options), options),
      page,
    }))
  })
  return [...figures.map((figure, i) => ({ ...figure, name: names[i] })), ...chartFiles]
}

async function warnOfMissingLetters(texts: (string | undefined)[]): Promise<void> {
  const letters = (await import('../../export/print/paper.ts')).lettersWithoutFont(texts.join(' '))
  if (letters.length === 0) return
  say(`No font here has ${letters.join(' ')}, so a PNG or PDF shows boxes for them. Install one, or use the SVG.`)
}

async function makeFigures(store: Store, runs: RunDetail[], options: ExportOptions): Promise<OutputFile[]> {
  const named = toldApart(runs)
  const files: OutputFile[] = []
  try {
    for (const request of await figureRequests(store, named, options)) {
      const file = await prepareExport(store, parseWith(exportSchema, request), (id) =>
        named.find((run) => run.id === id)!,
      )
      // The stem is safe already, and shortening it again could cut off what tells it from another.
      files.push({ ...file, name: request.name + file.name.slice(file.name.lastIndexOf('.')) })
    }
  } catch (error) {
    if (!(error instanceof ModelError)) throw error
    const flag = (path: string): string => FLAGS[path.split('.').find((key) => Object.hasOwn(FLAGS, key)) ?? ''] ?? path
    throw new ModelError(error.problems.map(({ path, message }) => ({ path: flag(path), message })))
  }
  const drawn = files.some(({ name }) => /\.(png|pdf)$/.test(name))
  if (drawn)
    await warnOfMissingLetters([
      options.title,
      ...(options.label ?? []),
      ...(options.chart ?? []),
      ...runs.map(({ name }) => name),
    ])
  return files
}

/** Several runs get a folder each, and share the figures. All figures are made before any file is written. */
export async function exportCommand(workspace: string, ids: string[], options: ExportOptions): Promise<void> {
  checkCombination(options)
  const store = new Store(workspace)
  try {
    const runs = [...new Set(ids)].map((id) => requireRun(store, id))
    const figures = await makeFigures(store, runs, options)
    await prepareOutFolder(options.out)
    for (const run of runs) {
      if (run.status !== 'done') say(`Run ${run.id} has the status "${run.status}"; these are its results so far.`)
      const folder = runs.length > 1 ? join(options.out, run.id) : options.out
      await writeOutFolder(folder, store, run, !!options.vtk)
      if (options.report)
        await writeFiles(folder, [
          await prepareExport(store, { kind: 'report', run: run.id, name: 'report' }, () => run),
        ])
    }
    await writeFiles(options.out, figures).catch((cause: unknown) => {
      throw new Error(`Cannot write the figures to ${options.out}: ${reasonOf(cause)}.`, { cause })
    })
    for (const { name } of figures) say(`Wrote ${name}`)
    say(`The results are in ${options.out}`)
  } finally {
    store.close()
  }
}
