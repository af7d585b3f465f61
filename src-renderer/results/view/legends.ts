/** The colour scales of a scene: one for all its runs, and another for a difference, which that one would hide. */
import { bandedScale } from '../../../src-main/shared/fields/bands.ts'
import type { ColourScale, Range } from '../../../src-main/shared/fields/colours.ts'
import type { Mark } from '../../../src-main/shared/fields/marks.ts'
import { trimmedRange, union } from '../../../src-main/shared/fields/ranges.ts'
import type { Drawing, Shape } from '../../../src-main/shared/pictures/drawing.ts'
import type { Picture, Sizes } from '../../../src-main/shared/pictures/picture.ts'
import { shownMap, shownTitle } from '../../../src-main/shared/pictures/shown.ts'
import { displayUnit, type DisplayUnit } from '../../../src-main/shared/text/units.ts'
import { FIELDS, MAGNITUDE } from '../../../src-solver/model/fields.ts'
import type { Pane, Scene } from './scene.ts'
import type { Settings } from './settings.ts'

export interface Legend {
  title: string
  unit: DisplayUnit
  scale: ColourScale
  /** The least and greatest value in the pictures, which the scale may cut off. */
  extremes: Range
}

type Colouring = Pick<Settings, 'map' | 'range' | 'style'>

function legendOf(scene: Scene, panes: Pane[], colouring: Colouring, title: string, atLeast?: Range): Legend {
  const filled = panes.map(({ picture }) => picture).filter(({ lattice }) => lattice.points.length > 0)
  const spanOf = (ranges: Range[]): Range => (ranges.length > 0 ? ranges.reduce(union) : [0, 0])
  const extremes = spanOf(filled.map((picture) => picture.extremes))
  const fixed = Array.isArray(colouring.range) ? colouring.range : undefined
  const own = colouring.range === 'trimmed' ? spanOf(filled.map(({ values }) => trimmedRange(values))) : extremes
  const range = fixed ?? union(own, atLeast ?? own)
  const unit = displayUnit(FIELDS[scene.quantity.field], Math.max(...range.map(Math.abs)))
  const map = colouring.map ?? shownMap(scene)
  const scale = colouring.style === 'bands' ? bandedScale(map, range, unit, !!fixed) : { map, range }
  return { title, unit, scale, extremes }
}

/** Unless it is fixed, each legend also takes in its range of `atLeast`, such as that of all frames. */
export function legendsOf(scene: Scene, colouring: Colouring, atLeast: (Range | undefined)[] = []): Legend[] {
  const ofRuns = scene.panes.filter(({ minus }) => minus === undefined)
  const legends = [legendOf(scene, ofRuns, colouring, shownTitle(scene), atLeast[0])]
  if (!scene.difference) return legends
  const ofVectors = scene.quantity.component === MAGNITUDE && !scene.envelope
  const own: Colouring = {
    map: ofVectors ? 'inferno' : 'diverging',
    range: colouring.range === 'trimmed' ? 'trimmed' : 'frame',
    style: colouring.style,
  }
  const title = ofVectors ? 'Size of the difference' : 'Difference'
  return [...legends, legendOf(scene, scene.panes.slice(-1), own, title, atLeast[1])]
}

export const picturesOf = ({ panes }: Scene): Picture[] => panes.map(({ picture }) => picture)

export function drawingsOf(scene: Scene, shapes: Shape[], legends: Legend[], sizes: Sizes, marks: Mark[]): Drawing[] {
  return scene.panes.map(({ minus }, i) => {
    const { scale, unit } = legends[minus === undefined ? 0 : 1]
    return { shape: shapes[i], scale, unit, sizes, marks }
  })
}
