import { useDevicePixelRatio, useEventListener } from '@vueuse/core'
import { onScopeDispose, ref, watch, type Ref } from 'vue'
import type { Mesh } from '../../src-solver/protocol.ts'
import type { Camera, Size } from './camera.ts'
import type { ColourScale } from './colours.ts'
import { createScene, type Scene } from './scene.ts'

export interface SceneInputs {
  mesh: Mesh
  /** One value a point. */
  values: Float32Array
  scale: ColourScale
}

/** Keeps a scene in step with its inputs. It draws once for any number of changes, and never while nothing changes. */
export function useScene(
  container: Readonly<Ref<HTMLElement | null>>,
  inputs: Readonly<SceneInputs>,
  camera: Readonly<Ref<Camera>>,
  size: Readonly<Ref<Size>>,
): { unsupported: Ref<boolean> } {
  const unsupported = ref(false)
  const recoveries = ref(0)
  let scene: Scene | undefined
  let coloured = false
  let request = 0

  function requestDraw(): void {
    request ||= requestAnimationFrame(() => {
      request = 0
      if (!scene || size.value.width === 0 || size.value.height === 0) return
      if (!coloured) scene.colour(inputs.values, inputs.scale)
      coloured = true
      scene.draw(camera.value, size.value)
    })
  }

  function recolour(): void {
    coloured = false
    requestDraw()
  }

  watch([container, () => inputs.mesh, recoveries], ([element, mesh], _, onCleanup) => {
    if (!element) return
    scene = createScene(element, mesh)
    unsupported.value = !scene
    recolour()
    onCleanup(() => {
      scene?.dispose()
      scene = undefined
    })
  })
  watch([() => inputs.values, () => inputs.scale], recolour)
  watch([camera, size, useDevicePixelRatio().pixelRatio], requestDraw)
  // The graphics driver can drop a context, as after sleep.
  useEventListener(container, 'webglcontextrestored', () => recoveries.value++, { capture: true })
  onScopeDispose(() => cancelAnimationFrame(request))
  return { unsupported }
}
