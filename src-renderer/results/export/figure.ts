/** What the screen shows, as a figure. */
import type { Range } from '../../../src-main/shared/fields/colours.ts'
import type { FieldFigure } from '../../../src-main/shared/api/figure.ts'
import { formatValue } from '../../../src-main/shared/text/numbers.ts'
import { describePlane, keyOf } from '../../../src-main/shared/pictures/key.ts'
import type { Sizes } from '../../../src-main/shared/pictures/picture.ts'
import { shownTitle } from '../../../src-main/shared/pictures/shown.ts'
import { captionOf } from '../view/captions.ts'
import { rulersFor } from '../view/facing.ts'
import { sliceOf } from '../view/planes.ts'
import { drawingsOf, picturesOf, type Legend } from '../view/legends.ts'
import type { FrameOfRun } from '../view/requests.ts'
import { shownOf, type Scene } from '../view/scene.ts'
import type { Settings } from '../view/settings.ts'
import type { View } from '../view/useView.ts'
import { describeStretch } from '../../../src-main/shared/sketch/bounds.ts'
import { MARGIN, pan } from '../../../src-main/shared/sketch/camera.ts'
import { shapeOf } from '../../../src-main/shared/pictures/drawing.ts'
import { paneLabel, type Labels } from './labels.ts'
import type { Sheet } from './sheet.ts'

export interface FigureOptions {
  title: string
  probes: boolean
  labels: Labels
  animated: boolean
}

/** A scene with the scales that it is drawn to. */
export interface Scaled {
  scene: Scene
  legends: Legend[]
  sizes: Sizes
}

export function scaledOf({ scene, legends, drawings }: View): Scaled {
  return { scene: scene.value!, legends: legends.value, sizes: drawings.value[0].sizes }
}

export function fileNameOf({ runs, settings }: View, title: string): string {
  return title || `${runs.value.length > 1 ? 'Comparison' : runs.value[0].label} - ${shownTitle(settings)}`
}

export function sheetOf(view: View, { scene, legends, sizes }: Scaled, options: FigureOptions): Sheet {
  const { runs, settings, framing, look } = view
  const { labels, animated } = options
  const shapes = scene.panes.map(({ picture }) => shapeOf(picture, look.value))
  const panes = drawingsOf(scene, shapes, legends, sizes, settings.marks).map((drawing, i) => {
    const pane = scene.panes[i]
    const { letter } = captionOf(runs.value, scene, pane)
    const probes = options.probes ? { ...runs.value[pane.run].detail.model.probes, ...settings.probes } : {}
    const label = paneLabel(view, scene, pane, labels.panels[i], animated)
    return { drawing, probes, caption: `${scene.panes.length > 1 ? letter : ''} ${label}`.trim() }
  })
  const { cut, magnification, camera } = settings
  const widening = describeStretch(framing.stretch.value)
  const notes = [
    magnification > 0 ? `Displacement × ${formatValue(magnification, 4)}` : '',
    widening && `Widened ${widening}`,
    cut ? `${cut.mode === 'clip' ? 'Clipped' : 'Slice'} ${describePlane(cut)}` : '',
  ]
  const viewpoint = {
    bounds: framing.bounds.value,
    stretch: framing.stretch.value,
    turn: framing.turn.value,
    camera,
    paneSize: framing.paneSize.value,
  }
  const { section, titles } = rulersFor(settings, framing.stretch.value)
  return {
    ...{ title: options.title, panes, viewpoint, notes: notes.filter(Boolean) },
    legends: legends.map((legend, i) => ({ ...legend, title: labels.legends[i] || legend.title })),
    key: keyOf(scene, picturesOf(scene), sizes),
    rulers: { section, titles: titles.map((usual, a) => labels.axes[a] || usual) },
  }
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

/** A level slice is printed as seen from below, so the screen's view of it from above is drawn instead. */
function isWholeSection({ cut, facing, camera }: Settings): boolean {
  return cut?.mode === 'slice' && facing === 'cut' && !camera && !('axis' in cut && cut.axis === 1)
}

/**
 * The figure that the command line would print, for a plane body or a section at true proportions. Undefined for any
 * other, and where probes that only the screen knows are to be marked.
 */
export function printedOf(view: View, { title, probes, labels, animated }: FigureOptions): FieldFigure | undefined {
  const { runs, settings, framing } = view
  const { scene, legends } = scaledOf(view)
  if (framing.body.min.length === 3 && !isWholeSection(settings)) return undefined
  if (animated || framing.stretch.value.some((factor) => factor !== 1)) return undefined
  if (probes && Object.keys(settings.probes).length > 0) return undefined
  const frameOf = (run: number): FrameOfRun => ({ run: runs.value[run].detail.id, frame: scene.moments[run].frame })
  const panels = scene.panes.map((pane, i) => ({
    ...frameOf(pane.run),
    minus: pane.minus === undefined ? undefined : frameOf(pane.minus),
    label: paneLabel(view, scene, pane, labels.panels[i]),
  }))
  const { range, style, magnification, marks, cut } = settings
  const [across, up] = labels.axes.map((label) => label || undefined)
  const [legend, difference] = legends.map((usual, i) => labels.legends[i] || usual.title)
  const drawn = {
    ...shownOf(scene),
    arrows: scene.arrows,
    map: legends[0].scale.map,
    range,
    style,
    magnification,
    marks,
  }
  const words = { title: title || undefined, labels: { legend, difference, across, up } }
  return { ...drawn, ...words, panels, slice: cut && sliceOf(cut), window: windowOf(view), probes }
}
