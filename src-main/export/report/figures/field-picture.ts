import { range } from 'd3-array'
import { soilBounds } from '../../../../src-solver/model/bounds.ts'
import type { Model } from '../../../../src-solver/model/schema.ts'
import { pageSchema, type FieldFigure } from '../../../shared/api/figure.ts'
import { extents } from '../../../shared/sketch/bounds.ts'
import type { RunReader } from '../../../store/readers/reader.ts'
import { printFields } from '../../print/fields.ts'
import { POINTS_PER_MM } from '../../print/paper.ts'
import type { Picture } from '../document.ts'
import { FIGURE_TEXT, imagePicture, pictures } from '../pictures.ts'
import { stateOf, type Subject } from '../subject.ts'

const DPI = 220
/** In millimetres: of a figure with one panel, and of any. */
const TALLEST = { single: 90, any: 150 }

/** The fewest with which the panels, with their axes and legend, come to about half a page. Lengths are in millimetres. */
function columnsFor(model: Model, panels: number, width: number): number {
  const [across, up] = extents(soilBounds(model))
  const heightOf = (columns: number): number =>
    Math.ceil(panels / columns) * ((((width - 35) / columns) * up) / across + 8)
  return range(1, Math.min(panels, 8)).find((columns) => heightOf(columns) <= 110) ?? Math.min(panels, 8)
}

export function fieldPicture(subject: Subject, figure: FieldFigure, width: number): Promise<Picture> {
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
