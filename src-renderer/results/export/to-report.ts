/** The picture on the screen, as a section of a report. */
import { fieldViewSchema, pageSchema } from '../../../src-main/shared/api/figure.ts'
import { stageSpan } from '../../../src-main/shared/histories/stages.ts'
import type { Section } from '../../../src-main/shared/report/sections.ts'
import { quantityWords } from '../../../src-main/shared/report/words.ts'
import { fetchExport } from '../../api/save.ts'
import { embed } from '../../report/pictures.ts'
import type { View } from '../view/useView.ts'
import { printedOf, scaledOf, sheetOf, type FigureOptions } from './figure.ts'
import { drawSheet, pngOf } from './sheet.ts'

const USUAL: FigureOptions = {
  title: '',
  animated: false,
  probes: false,
  labels: { legends: [], axes: [], panels: [] },
}
const PAGE = pageSchema.parse({ width: 170, dpi: 220, fontSize: 8 })

/** Where it can, the section says how to draw the picture, and so serves for another run. Otherwise it holds the pixels. */
export async function sectionOf(view: View, { title, probes, labels }: FigureOptions = USUAL): Promise<Section> {
  const { runs, settings, painter } = view
  const options = { ...USUAL, probes, labels }
  const figure = printedOf(view, options)
  const isPlain = runs.value.length === 1 || (settings.clock === 'time' && !settings.difference)
  if (figure && isPlain && !labels.panels.some(Boolean)) {
    const { panels, window } = figure
    const { model, frames } = runs.value[0].detail
    const { time, stage } = frames[panels[0].frame]
    const [start, end] = stageSpan(model, stage)
    const { name, type } = model.stages[stage]
    const at = time >= end * (1 - 1e-12) ? 'end' : [Math.max(time - start, 0)]
    const [x, y, legend] = [labels.axes[0], labels.axes[1], labels.legends[0]].map((words) => words || undefined)
    return {
      ...{ type: 'field', window, at, probes, title: title || undefined, labels: { x, y, legend } },
      view: fieldViewSchema.strip().parse(figure),
      stage: model.stages.length > 1 ? { name, type } : undefined,
    }
  }
  const pixels = figure
    ? await fetchExport({ kind: 'fields', figure, page: PAGE })
    : await pngOf(drawSheet(painter.value!, sheetOf(view, scaledOf(view), options), PAGE))
  const ids = runs.value.map(({ detail }) => detail.id)
  return {
    type: 'picture',
    picture: await embed(pixels, 'The view'),
    caption: quantityWords(settings.quantity),
    title: title || undefined,
    runs: ids,
  }
}
