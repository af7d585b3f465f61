import { useEventListener } from '@vueuse/core'
import { onScopeDispose, shallowRef, type ShallowRef } from 'vue'
import { createPainter, type Painter } from './painter.ts'

/** A painter for as long as a screen is open; undefined where the machine has no WebGL 2. */
export function usePainter(antialias: boolean): Readonly<ShallowRef<Painter | undefined>> {
  const painter = shallowRef(createPainter(antialias))
  // The graphics driver can drop a context, as after sleep.
  useEventListener(
    () => painter.value?.canvas,
    'webglcontextrestored',
    () => {
      painter.value?.dispose()
      painter.value = createPainter(antialias)
    },
  )
  onScopeDispose(() => painter.value?.dispose())
  return painter
}
