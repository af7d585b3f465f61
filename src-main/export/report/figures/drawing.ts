import { soilBounds } from '../../../../src-solver/model/bounds.ts'
import { dimensionOf, type Model } from '../../../../src-solver/model/schema.ts'
import { refuse } from '../../../../src-solver/values/problems.ts'
import type { SectionOf } from '../../../shared/report/sections.ts'
import { amountsOf } from '../../../shared/summaries/load-words.ts'
import { formatLength } from '../../../shared/text/units.ts'
import { wrapText } from '../../print/paper.ts'
import { TEXT_WIDTH, type Picture } from '../document.ts'
import { drawSection, type Drawing } from '../drawing/section.ts'
import { drawSolid } from '../drawing/solid.ts'
import { duringStage, ofFirst, type Finder } from '../finding.ts'
import { text } from '../marks.ts'
import { drawingPicture, FIGURE_TEXT, inPixels } from '../pictures.ts'
import type { Plan } from './plan.ts'

/** A drawing of more shapes than this is smaller, and quicker to show, as pixels. */
const MOST_SHAPES = 3000
const TITLE_ROOM = 15

/** Of the stages that have the ground in its last shape, the last with the most loads. */
function tellingStage({ stages }: Model): number {
  const first = Math.max(
    0,
    stages.findLastIndex(({ place, dig }) => place.length + dig.length > 0),
  )
  const counts = stages.map(({ conditions }, i) => (i < first ? -1 : conditions.flatMap(amountsOf).length))
  return counts.lastIndexOf(Math.max(...counts))
}

/** Where a section across z shows most: through a load that covers a part of a face, or else through a probe. */
export function tellingPlace(model: Model): number {
  const { min, max } = soilBounds(model)
  const loaded = model.stages.flatMap(({ conditions }) => conditions.filter((one) => amountsOf(one).length > 0))
  const patch = loaded.map(({ on }) => model.boundaries[on].within).find(Boolean)
  const [low, high] = [Math.max(patch?.min[2] ?? -Infinity, min[2]), Math.min(patch?.max[2] ?? Infinity, max[2])]
  return Object.values(model.probes).find(([, , z]) => z >= low && z <= high)?.[2] ?? (low + high) / 2
}

async function pictureOf({ shapes, top, bottom }: Drawing, title: string | undefined, width: number): Promise<Picture> {
  const heading = wrapText(title ?? '', 1.1 * FIGURE_TEXT, TEXT_WIDTH, 1)
  const all = [
    ...shapes,
    ...heading.map((line) => text(line, TEXT_WIDTH / 2, top - 5, 1.1 * FIGURE_TEXT, { align: 'center' })),
  ]
  const view = { top: top - (heading.length > 0 ? TITLE_ROOM : 1), bottom }
  const picture = drawingPicture(all, view, width)
  return all.length <= MOST_SHAPES ? picture : inPixels(picture)
}

export function planDrawing(finder: Finder, section: SectionOf<'drawing'>): Plan {
  const { model, members } = finder.subject
  const stage = finder.stage(section.stage) ?? tellingStage(model)
  const whose = `${ofFirst(finder.subject)}${duringStage(model, stage)}`
  const plan = (caption: string, draw: () => Drawing): Plan => ({
    caption,
    draw: (width) => pictureOf(draw(), section.title, width),
  })
  if (dimensionOf(model) === 2) {
    if (section.view === 'solid') refuse('', 'the model is plane, and has no 3D view')
    return plan(`The model${whose}`, () => drawSection(model, stage, finder.name))
  }
  if (section.view === 'solid') {
    const { reader } = members[0]
    const frame = reader.run.frames.findLastIndex((stored) => stored.stage === stage)
    if (frame < 0) refuse('', 'the run has not reached the stage that is to be drawn')
    return plan(`The model${whose}`, () => drawSolid(model, stage, finder.name, reader.lattice(frame)))
  }
  const [low, high] = [soilBounds(model).min[2], soilBounds(model).max[2]]
  const z = section.z ?? tellingPlace(model)
  if (z < low || z > high)
    refuse('', `z = ${formatLength(z)} misses the model, which spans ${formatLength(low)} to ${formatLength(high)}`)
  const hair = 1e-6 * (high - low)
  const inside = Math.min(Math.max(z, low + hair), high - hair)
  return plan(`Section at z = ${formatLength(z)} through the model${whose}`, () =>
    drawSection(model, stage, finder.name, inside),
  )
}
