/** From a section to its figure: its data are found first, and then it is drawn with the user's words. */
import { refuse } from '../../../../src-solver/values/problems.ts'
import type { Chart } from '../../../shared/charts/chart.ts'
import { applyEdits } from '../../../shared/charts/edits.ts'
import { subjectOf } from '../../../shared/findings/findings.ts'
import type { FigureSection } from '../../../shared/report/sections.ts'
import { POINTS_PER_MM } from '../../print/paper.ts'
import { HALF_WIDTH, TEXT_WIDTH, type Figure, type Picture } from '../document.ts'
import type { Finder } from '../finding.ts'
import { chartPicture, embeddedPicture, withTitle } from '../pictures.ts'
import type { Subject } from '../subject.ts'
import { planDrawing } from './drawing.ts'
import { fieldPicture } from './field-picture.ts'
import { planField } from './field.ts'
import { planGround } from './ground.ts'
import { planHistory } from './history.ts'
import { planLoad, planReference } from './inputs.ts'
import type { Plan } from './plan.ts'
import { planStudy } from './study.ts'

const CHART_HEIGHT = { usual: 60 * POINTS_PER_MM, upright: 78 * POINTS_PER_MM }
const TALLEST_PICTURE = 120 * POINTS_PER_MM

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
        draw: async (width) => withTitle(await embeddedPicture(section.picture, width, TALLEST_PICTURE), section.title),
      }
    case 'site':
    case 'consolidation':
      return planGround(finder, section)
  }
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
