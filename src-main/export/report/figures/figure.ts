/** From a section to its figure: its data are found first, and then it is drawn with the user's words. */
import { range } from 'd3-array'
import { soilBounds } from '../../../../src-solver/model/bounds.ts'
import type { Model } from '../../../../src-solver/model/schema.ts'
import { refuse } from '../../../../src-solver/values/problems.ts'
import { pageSchema, type FieldFigure } from '../../../shared/api/figure.ts'
import type { Chart } from '../../../shared/charts/chart.ts'
import { applyEdits } from '../../../shared/charts/edits.ts'
import { subjectOf } from '../../../shared/findings/findings.ts'
import type { FigureSection, SectionOf } from '../../../shared/report/sections.ts'
import { extents } from '../../../shared/sketch/bounds.ts'
import { measureTitles, studyChart } from '../../../shared/summaries/study-plot.ts'
import { columnTitle } from '../../../shared/histories/histories.ts'
import type { RunReader } from '../../../store/readers/reader.ts'
import { printFields } from '../../print/fields.ts'
import { POINTS_PER_MM } from '../../print/paper.ts'
import { HALF_WIDTH, TEXT_WIDTH, type Figure, type Picture } from '../document.ts'
import { listed, lower, type Finder } from '../finding.ts'
import { chartPicture, embeddedPicture, FIGURE_TEXT, imagePicture, pictures } from '../pictures.ts'
import { stateOf, type Subject } from '../subject.ts'
import { planDrawing } from './drawing.ts'
import { planField } from './field.ts'
import { planGround } from './ground.ts'
import { planHistory, planLoad, planReference } from './history.ts'
import type { Plan } from './plan.ts'

const DPI = 220
/** In millimetres: of a figure with one panel, and of any. */
const TALLEST = { single: 90, any: 150 }
const CHART_HEIGHT = { usual: 60 * POINTS_PER_MM, upright: 78 * POINTS_PER_MM }

function planStudy(finder: Finder, section: SectionOf<'study'>): Plan {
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

/** A picture of one run's results must never pass for another's. */
function requireOwn({ members }: Subject, runs: string[] = []): void {
  if (runs.every((id) => members.some(({ run }) => run.id === id))) return
  refuse('', `it was taken from the screen of another run (${runs.join(', ')}), and does not show this one`)
}

export async function planFigure(finder: Finder, section: FigureSection): Promise<Plan> {
  switch (section.type) {
    case 'drawing':
      return planDrawing(finder, section)
    case 'field':
      return planField(finder, section)
    case 'history':
      return planHistory(finder, section)
    case 'load':
      return planLoad(finder, section)
    case 'reference':
      return planReference(finder, section)
    case 'study':
      return planStudy(finder, section)
    case 'chart':
      requireOwn(finder.subject, section.runs)
      return { caption: subjectOf(section.chart).label, chart: section.chart }
    case 'picture':
      requireOwn(finder.subject, section.runs)
      return {
        caption: '',
        draw: (width) => embeddedPicture(section.picture, width, 1.3 * TALLEST.single * POINTS_PER_MM),
      }
    case 'site':
    case 'consolidation':
      return planGround(finder, section)
  }
}

/** The fewest with which the panels, with their axes and legend, come to about half a page. Lengths are in millimetres. */
function columnsFor(model: Model, panels: number, width: number): number {
  const [across, up] = extents(soilBounds(model))
  const heightOf = (columns: number): number =>
    Math.ceil(panels / columns) * ((((width - 35) / columns) * up) / across + 8)
  return range(1, Math.min(panels, 8)).find((columns) => heightOf(columns) <= 110) ?? Math.min(panels, 8)
}

function fieldPicture(subject: Subject, figure: FieldFigure, width: number): Promise<Picture> {
  const open = (id: string): RunReader => subject.members.find(({ run }) => run.id === id)!.reader
  return pictures.get([stateOf(subject.store, subject.members), figure, width], async () => {
    const page = pageSchema.parse({ width: width / POINTS_PER_MM, dpi: DPI, fontSize: FIGURE_TEXT })
    const columns = figure.columns ?? columnsFor(subject.model, figure.panels.length, page.width)
    const print = async (height?: number): Promise<Picture> =>
      imagePicture(await printFields(open, { ...figure, columns }, { ...page, height }), 'image/png', width, Infinity)
    const tallest = figure.panels.length > 1 ? TALLEST.any : TALLEST.single
    const picture = await print()
    return picture.height > tallest * POINTS_PER_MM ? print(tallest) : picture
  })
}

function relabelled(finder: Finder, chart: Chart, title: string | undefined): Chart {
  const [x, y] = (['x', 'y'] as const).map((role) => ({ label: finder.label(role, chart[role].label) }))
  const series =
    chart.series.length > 1 ? chart.series.map((one) => ({ ...one, name: finder.name(one.name) })) : chart.series
  return applyEdits({ ...chart, series }, { title, x, y })
}

export async function makeFigure(finder: Finder, section: FigureSection): Promise<Figure> {
  const plan = await planFigure(finder, section)
  finder.usual.caption = plan.caption
  const width = section.width === 'half' ? HALF_WIDTH : TEXT_WIDTH
  const figure = (picture: Picture): Figure => ({ kind: 'figure', caption: section.caption || plan.caption, picture })
  if ('draw' in plan) return figure(await plan.draw(width))
  if ('fields' in plan) return figure(await fieldPicture(finder.subject, plan.fields, width))
  const chart = relabelled(finder, plan.chart, section.title)
  // A longer key needs a higher chart.
  const keyLength =
    chart.series.length > 1 ? chart.series.reduce((all, { name }) => all + 4.2 * name.length + 30, 0) : 0
  const height =
    (chart.upright || section.type === 'consolidation' ? CHART_HEIGHT.upright : CHART_HEIGHT.usual) +
    12 * Math.floor((1.3 * keyLength) / width)
  return figure(await chartPicture(chart, width, height + (chart.title ? 14 : 0)))
}
