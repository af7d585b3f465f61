import { useDevicePixelRatio, useEventListener } from '@vueuse/core'
import { computed, ref, shallowRef, watch, watchEffect, type ComputedRef, type Ref } from 'vue'
import { useTheme } from '../../ui/theme.ts'
import { colourOf } from '../../../src-main/shared/sketch/colours.ts'
import { sameJson } from '../draft/draft.ts'
import { useEditor } from '../document/store.ts'
import { paint, type Paints } from './paint.ts'
import { createLatticeScene, type LatticeScene } from './scene.ts'
import type { View } from './view.ts'

/** Keeps the WebGL picture of the lattice in step with the view. Tells whether there is such a picture. */
export function useLatticeScene(container: Readonly<Ref<HTMLElement | null>>, view: View): ComputedRef<boolean> {
  const editor = useEditor()
  const theme = useTheme()
  const scene = shallowRef<LatticeScene>()
  const restorations = ref(0)

  const paints = computed((previous: Paints | undefined): Paints => {
    const { panel, water, load, reference } = theme.value.palette
    const { conditions } = view.staged.value.stages[0]
    const tinted = (types: string[], colour: string): Paints['tints'] =>
      conditions.filter(({ type }) => types.includes(type)).map(({ on }) => [on, colour])
    const tints = [...tinted(['pressure', 'traction'], load), ...tinted(['drained', 'water'], water)]
    // A footing on a drained surface must show over it.
    tints.sort(([a], [b]) => Number(isPart(a)) - Number(isPart(b)))
    if (editor.selection[0] === 'boundaries') tints.push([editor.selection[1], reference])
    const regions = editor.draft.regions.map(({ material }) => colourOf(editor.draft.materials, material ?? ''))
    const next = { panel, regions, tints: editor.dimension === 3 ? tints : [] }
    return previous && sameJson(previous, next) ? previous : next
  })

  function isPart(boundary: string): boolean {
    return !!view.staged.value.boundaries[boundary].within
  }

  watch([container, restorations], ([element], _, onCleanup) => {
    const made = (scene.value = element ? createLatticeScene(element) : undefined)
    onCleanup(() => made?.dispose())
  })
  // The graphics driver can drop a context, as after sleep.
  useEventListener(container, 'webglcontextrestored', () => restorations.value++, { capture: true })

  const { lattice, camera, size } = view
  watchEffect(() => lattice.value && scene.value?.setSurface(paint(lattice.value, paints.value)))
  watchEffect(() => lattice.value && scene.value?.setDots(lattice.value.dots))
  watch([scene, lattice, paints, camera, size, useDevicePixelRatio().pixelRatio], (_now, _before, onCleanup) => {
    if (size.value.width === 0 || size.value.height === 0) return
    const frame = requestAnimationFrame(() => scene.value?.draw(lattice.value?.grid, camera.value, size.value))
    onCleanup(() => cancelAnimationFrame(frame))
  })
  return computed(() => !!scene.value && !!lattice.value)
}
