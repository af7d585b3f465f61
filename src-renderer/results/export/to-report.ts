/** The picture on the screen, as a section of a report. */
import { fieldFigureSchema, pageSchema } from '../../../src-main/shared/api/figure.ts'
import { stageSpan } from '../../../src-main/shared/histories/stages.ts'
import type { Section } from '../../../src-main/shared/report/sections.ts'
import { quantityWords } from '../../../src-main/shared/report/words.ts'
import { fetchExport } from '../../api/save.ts'
import { embed } from '../../report/pictures.ts'
import type { View } from '../view/useView.ts'
import { printedOf, scaledOf, sheetOf } from './figure.ts'
import { drawSheet, pngOf } from './sheet.ts'

const OPTIONS = { title: '', probes: false, animated: false, labels: { legends: [], axes: [], panels: [] } }
const PAGE = pageSchema.parse({ width: 170, dpi: 220, fontSize: 8 })

/** Where it can, the section says how to draw the picture, and so serves for another run. Otherwise it holds the pixels. */
export async function sectionOf(view: View): Promise<Section> {
  const { runs, settings, painter } = view
  const figure = printedOf(view, OPTIONS)
  const isPlain = runs.value.length === 1 || (settings.clock === 'time' && !settings.difference)
  if (figure && isPlain) {
    const {
      title: _title,
      labels: _labels,
      columns: _columns,
      probes: _probes,
      panels,
      window,
      ...drawn
    } = fieldFigureSchema.parse(figure)
    const { model, frames } = runs.value[0].detail
    const { time, stage } = frames[panels[0].frame]
    const [start, end] = stageSpan(model, stage)
    const { name, type } = model.stages[stage]
    const at = time >= end * (1 - 1e-12) ? 'end' : [Math.max(time - start, 0)]
    return { type: 'field', view: drawn, window, at, stage: model.stages.length > 1 ? { name, type } : undefined }
  }
  const pixels = figure
    ? await fetchExport({ kind: 'fields', figure, page: PAGE })
    : await pngOf(drawSheet(painter.value!, sheetOf(view, scaledOf(view), OPTIONS), PAGE))
  const ids = runs.value.map(({ detail }) => detail.id)
  return {
    type: 'picture',
    picture: await embed(pixels, 'The view'),
    caption: quantityWords(settings.quantity),
    runs: ids,
  }
}
