/** The words of a figure that the user can change. */
import { sectionAxes } from '../../../src-main/shared/pictures/section.ts'
import { captionOf } from '../view/captions.ts'
import { rulersFor } from '../view/facing.ts'
import type { Pane, Scene } from '../view/scene.ts'
import type { View } from '../view/useView.ts'

/** One that is missing or empty stays as usual. Units are added to those of legends and axes. */
export type Labels = Record<'legends' | 'axes' | 'panels', string[]>

/** In an `animated` figure a pane's own label is followed by its time, which goes on changing. */
export function paneLabel({ runs }: View, scene: Scene, pane: Pane, own?: string, animated: boolean = false): string {
  if (own && !animated) return own
  const { title, moment, behind } = captionOf(runs.value, scene, pane)
  return [own || (scene.panes.length > 1 && title), moment, behind && 'short of the clock'].filter(Boolean).join(', ')
}

/** A `printed` section has two axes, and a 3D view three. */
export function usualLabels(view: View, printed: boolean): Labels {
  const { settings, framing, legends } = view
  const scene = view.scene.value!
  const ofSection = printed && settings.cut && sectionAxes(settings.cut).map(({ title }) => title)
  return {
    legends: legends.value.map(({ title }) => title),
    axes: ofSection || rulersFor(settings, framing.stretch.value).titles,
    panels: scene.panes.map((pane) => paneLabel(view, scene, pane)),
  }
}
