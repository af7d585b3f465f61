import { clamp, useEventListener } from '@vueuse/core'
import { computed, shallowRef, watch, type Ref } from 'vue'
import { orbit, pan, zoom, type Camera, type Pixel, type Size } from '../../src-main/shared/sketch/camera.ts'

const ARROWS: Record<string, Pixel> = {
  ArrowLeft: [-30, 0],
  ArrowRight: [30, 0],
  ArrowUp: [0, -30],
  ArrowDown: [0, 30],
}
const ZOOM_KEYS: Record<string, number> = { '+': 1.25, '=': 1.25, '-': 0.8 }
/** The limits of magnification, relative to the fitted view. */
const [LEAST_ZOOM, MOST_ZOOM] = [0.2, 500]

export interface CameraControls {
  camera: Readonly<Ref<Camera>>
  zoomBy(factor: number): void
  reset(): void
}

/**
 * A camera that the mouse and keyboard move. Until they do, it is the `fitted` one. `element` may
 * hold several canvases, each of `size`, which then share it.
 */
export function useCamera(
  element: Readonly<Ref<HTMLElement | null>>,
  fitted: Readonly<Ref<Camera>>,
  size: Readonly<Ref<Size>>,
  moved: Ref<Camera | undefined> = shallowRef(),
): CameraControls {
  const camera = computed(() => moved.value ?? fitted.value)
  let pointer: Pixel = [0, 0]

  function reset(): void {
    moved.value = undefined
  }

  function zoomBy(factor: number, anchor: Pixel = [size.value.width / 2, size.value.height / 2]): void {
    const now = camera.value.pixelsPerMetre / fitted.value.pixelsPerMetre
    moved.value = zoom(camera.value, size.value, clamp(now * factor, LEAST_ZOOM, MOST_ZOOM) / now, anchor)
  }

  function drag(by: Pixel, panning: boolean): void {
    moved.value = (panning || fitted.value.focus.length === 2 ? pan : orbit)(camera.value, by)
  }

  watch(() => String(fitted.value.stretch), reset)
  useEventListener(element, 'pointerdown', (event) => {
    element.value?.setPointerCapture(event.pointerId)
    pointer = [event.clientX, event.clientY]
  })
  useEventListener(element, 'pointermove', (event) => {
    if (!element.value?.hasPointerCapture(event.pointerId)) return
    drag([event.clientX - pointer[0], event.clientY - pointer[1]], event.shiftKey || event.buttons !== 1)
    pointer = [event.clientX, event.clientY]
  })
  useEventListener(
    element,
    'wheel',
    (event) => {
      event.preventDefault()
      const { left, top } = ((event.target as Element).closest('canvas') ?? element.value!).getBoundingClientRect()
      zoomBy(Math.exp(-event.deltaY / 500), [event.clientX - left, event.clientY - top])
    },
    { passive: false },
  )
  useEventListener(element, 'keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return
    if (event.key in ARROWS) drag(ARROWS[event.key], event.shiftKey)
    else if (event.key in ZOOM_KEYS) zoomBy(ZOOM_KEYS[event.key])
    else if (event.key.toLowerCase() === 'f') reset()
    else return
    event.preventDefault()
  })
  useEventListener(element, 'dblclick', reset)
  useEventListener(element, 'contextmenu', (event) => event.preventDefault())
  return { camera, zoomBy, reset }
}
