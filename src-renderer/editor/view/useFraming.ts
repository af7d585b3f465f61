import { clamp } from '@vueuse/core'
import { computed, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import type { Box } from '../../../src-solver/model/schema.ts'
import { legibleStretch } from '../../../src-main/shared/sketch/bounds.ts'
import { fit, orbit, pan, zoom, type Camera, type Pixel, type Size } from '../../../src-main/shared/sketch/camera.ts'
import { useEditor } from '../document/store.ts'

/** Room around a fitted body for its symbols and rulers, in pixels, by dimension. */
const ROOM = { 2: 50, 3: 90 }
/** Pixels a metre: from a valley to a grain. */
const [LEAST_SCALE, MOST_SCALE] = [0.01, 1e6]

export interface Framing {
  camera: ComputedRef<Camera>
  /** Whether a slender body is drawn wider than it is, and by how much it can be. */
  widened: Ref<boolean>
  widening: ComputedRef<number[]>
  refit(): void
  /** Looks at a 3D body along z, or obliquely again. */
  faceFront(front: boolean): void
  zoomBy(factor: number, anchor?: Pixel): void
  drag(by: Pixel, panning: boolean): void
  /** Makes an edit without moving the picture under the user's hand. */
  steadily(edit: () => void): void
}

/** A camera that follows typed changes of the body's size, until the user moves it. */
export function useFraming(bounds: Readonly<Ref<Box>>, size: Readonly<Ref<Size>>): Framing {
  const editor = useEditor()
  const framed = shallowRef(bounds.value)
  const moved = shallowRef<Camera>()
  const widened = ref(true)
  const widening = computed(() => legibleStretch(framed.value))
  const fitted = computed(() => {
    const room = ROOM[editor.dimension]
    const inner = { width: size.value.width - room, height: size.value.height - room }
    return fit(
      framed.value,
      inner,
      widening.value.map((factor) => (widened.value ? factor : 1)),
    )
  })
  const camera = computed(() => moved.value ?? fitted.value)
  let steady = false

  function refit(): void {
    framed.value = bounds.value
    moved.value = undefined
  }

  watch([() => editor.id, () => editor.dimension, widened], refit, { flush: 'sync' })
  watch(bounds, () => void (steady || moved.value || refit()), { flush: 'sync' })

  return {
    camera,
    widened,
    widening,
    refit,
    faceFront(front) {
      refit()
      if (front) moved.value = { ...fitted.value, azimuth: 0, elevation: 0 }
    },
    zoomBy(factor, anchor = [size.value.width / 2, size.value.height / 2]) {
      const now = camera.value.pixelsPerMetre
      moved.value = zoom(camera.value, size.value, clamp(now * factor, LEAST_SCALE, MOST_SCALE) / now, anchor)
    },
    drag(by, panning) {
      moved.value = (panning || editor.dimension === 2 ? pan : orbit)(camera.value, by)
    },
    steadily(edit) {
      steady = true
      try {
        edit()
      } finally {
        steady = false
      }
    },
  }
}
