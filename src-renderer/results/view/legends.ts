/** The colour scales of a scene: one for all its runs, and another for a difference, which that one would hide. */
import { max } from 'd3-array'
import type { ColourScale, Range } from '../../../src-main/shared/fields/colours.ts'
import { defaultMap, MAGNITUDE, titleOf } from '../../../src-main/shared/fields/quantity.ts'
import { trimmedRange, union } from '../../../src-main/shared/fields/ranges.ts'
import { displayUnit, formatQuantity, type DisplayUnit } from '../../../src-main/shared/text/units.ts'
import { FIELDS } from '../../../src-solver/model/fields.ts'
import { longestOf } from '../../viewport/arrows.ts'
import type { Drawing, Shape } from '../../viewport/drawing.ts'
import type { Pane, Scene } from './scene.ts'
import type { Settings } from './settings.ts'

export interface Legend {
  title: string
  unit: DisplayUnit
  scale: ColourScale
  /** The least and greatest value in the pictures, which the scale may cut off. */
  extremes: Range
}

type Colouring = Pick<Settings, 'map' | 'range'>

function legendOf({ quantity }: Scene, panes: Pane[], colouring: Colouring, title: string, overRun?: Range): Legend {
  const filled = panes.map(({ picture }) => picture).filter(({ lattice }) => lattice.points.length > 0)
  const spanOf = (ranges: Range[]): Range => (ranges.length > 0 ? ranges.reduce(union) : [0, 0])
  const extremes = spanOf(filled.map((picture) => picture.extremes))
  let range = extremes
  if (Array.isArray(colouring.range)) range = colouring.range
  else if (colouring.range === 'trimmed') range = spanOf(filled.map(({ values }) => trimmedRange(values)))
  else if (colouring.range === 'run' && overRun) range = union(range, overRun)
  const unit = displayUnit(FIELDS[quantity.field].unit, Math.max(...range.map(Math.abs)))
  return { title, unit, scale: { map: colouring.map ?? defaultMap(quantity), range }, extremes }
}

/** `overRun` is the quantity's range over all frames; the frame's stands in for it while it is being read. */
export function legendsOf(scene: Scene, colouring: Colouring, overRun?: Range): Legend[] {
  const ofRuns = scene.panes.filter(({ minus }) => minus === undefined)
  const legends = [legendOf(scene, ofRuns, colouring, titleOf(scene.quantity), overRun)]
  if (!scene.difference) return legends
  const ofVectors = scene.quantity.component === MAGNITUDE
  const own: Colouring = {
    map: ofVectors ? 'inferno' : 'diverging',
    range: colouring.range === 'trimmed' ? 'trimmed' : 'frame',
  }
  return [...legends, legendOf(scene, scene.panes.slice(-1), own, ofVectors ? 'Size of the difference' : 'Difference')]
}

export function longestVectorOf({ panes }: Scene): number {
  return max(panes, ({ picture: { vectors, lattice } }) => vectors && longestOf(vectors, lattice.mesh.dimension)) ?? 0
}

export function drawingsOf(scene: Scene, shapes: Shape[], legends: Legend[], longestVector: number): Drawing[] {
  const scaleOf = ({ minus }: Pane): ColourScale => legends[minus === undefined ? 0 : 1].scale
  return scene.panes.map((pane, i) => ({ shape: shapes[i], scale: scaleOf(pane), longestVector }))
}

/** What a reader must know besides the colours. */
export function notesOf({ quantity, arrows }: Scene, longestVector: number): string[] {
  const notes = FIELDS[quantity.field].rank === 'tensor' ? ['Tension is positive'] : []
  if (!arrows) return notes
  const { label, unit } = FIELDS[arrows]
  return [...notes, `${label}: longest arrow ${formatQuantity(longestVector, unit, 3).replace(' ', '\u00a0')}`]
}
