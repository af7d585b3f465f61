/** What the screen shows, as a figure. */
import type { Range } from '../../../src-main/shared/fields/colours.ts'
import type { FieldFigure } from '../../../src-main/shared/api/figure.ts'
import { formatValue } from '../../../src-main/shared/text/numbers.ts'
import { titleOf } from '../../../src-main/shared/fields/quantity.ts'
import { formatLength } from '../../../src-main/shared/text/units.ts'
import { AXES } from '../../../src-solver/model/schema.ts'
import { captionOf } from '../view/captions.ts'
import { drawingsOf, notesOf, type Legend } from '../view/legends.ts'
import type { FrameOfRun } from '../view/requests.ts'
import type { Pane, Scene } from '../view/scene.ts'
import type { View } from '../view/useView.ts'
import { describeStretch } from '../../../src-main/shared/sketch/bounds.ts'
import { MARGIN, pan } from '../../../src-main/shared/sketch/camera.ts'
import { shapeOf } from '../../viewport/drawing.ts'
import type { Sheet } from './sheet.ts'

export interface FigureOptions {
  title: string
  probes: boolean
}

/** A scene with the scales that it is drawn to. */
export interface Scaled {
  scene: Scene
  legends: Legend[]
  longestVector: number
}

export function scaledOf({ scene, legends, drawings }: View): Scaled {
  return { scene: scene.value!, legends: legends.value, longestVector: drawings.value[0].longestVector }
}

export function fileNameOf({ runs, settings }: View, title: string): string {
  return title || `${runs.value.length > 1 ? 'Comparison' : runs.value[0].label} - ${titleOf(settings.quantity)}`
}

function labelOf({ runs }: View, scene: Scene, pane: Pane): string {
  const { title, moment, behind } = captionOf(runs.value, scene, pane)
  return [scene.panes.length > 1 && title, moment, behind && 'short of the clock'].filter(Boolean).join(', ')
}

export function sheetOf(view: View, { scene, legends, longestVector }: Scaled, options: FigureOptions): Sheet {
  const { runs, settings, framing, look } = view
  const shapes = scene.panes.map(({ picture }) => shapeOf(picture, look.value))
  const panes = drawingsOf(scene, shapes, legends, longestVector).map((drawing, i) => {
    const pane = scene.panes[i]
    const { letter } = captionOf(runs.value, scene, pane)
    const probes = options.probes ? { ...runs.value[pane.run].detail.model.probes, ...settings.probes } : {}
    return { drawing, probes, caption: `${scene.panes.length > 1 ? letter : ''} ${labelOf(view, scene, pane)}`.trim() }
  })
  const { cut, magnification, camera } = settings
  const widening = describeStretch(framing.stretch.value)
  const notes = [
    ...notesOf(scene, longestVector),
    magnification > 0 ? `Displacement × ${formatValue(magnification, 4)}` : '',
    widening && `Widened ${widening}`,
    cut ? `${cut.mode === 'clip' ? 'Clipped' : 'Slice'} at ${AXES[cut.axis]} = ${formatLength(cut.at)}` : '',
  ]
  const viewpoint = {
    bounds: framing.bounds.value,
    stretch: framing.stretch.value,
    camera,
    paneSize: framing.paneSize.value,
  }
  return { title: options.title, panes, legends, notes: notes.filter(Boolean), viewpoint }
}

/** The part of the plane that a moved camera shows; undefined for all of it. */
function windowOf({ settings: { camera }, framing }: View): FieldFigure['window'] {
  if (!camera) return undefined
  const { width, height } = framing.paneSize.value
  const low = pan(camera, [width / 2 - MARGIN.left, MARGIN.bottom - height / 2]).focus
  const high = pan(camera, [-width / 2, height / 2]).focus
  const { min, max } = framing.bounds.value
  const [across, up] = [0, 1].map((a): Range => [Math.max(low[a], min[a]), Math.min(high[a], max[a])])
  return across[0] < across[1] && up[0] < up[1] ? { across, up } : undefined
}

/**
 * The figure that the command line would print, for a plane body at true proportions. Undefined for any other, and
 * where probes that only the screen knows are to be marked.
 */
export function printedOf(view: View, { title, probes }: FigureOptions): FieldFigure | undefined {
  const { runs, settings, framing } = view
  const { scene, legends } = scaledOf(view)
  if (framing.body.min.length === 3 || framing.stretch.value.some((factor) => factor !== 1)) return undefined
  if (probes && Object.keys(settings.probes).length > 0) return undefined
  const frameOf = (run: number): FrameOfRun => ({ run: runs.value[run].detail.id, frame: scene.moments[run].frame })
  const panels = scene.panes.map((pane) => ({
    ...frameOf(pane.run),
    minus: pane.minus === undefined ? undefined : frameOf(pane.minus),
    label: labelOf(view, scene, pane),
  }))
  const { range, style, magnification } = settings
  const { quantity, arrows } = scene
  const drawn = { quantity, map: legends[0].scale.map, range, style, magnification, arrows }
  return { ...drawn, marks: [], title: title || undefined, panels, window: windowOf(view), probes }
}
