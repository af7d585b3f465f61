import { useEventListener } from '@vueuse/core'
import { computed, type ComputedRef, type Ref } from 'vue'
import type { Pixel } from '../../../src-main/shared/sketch/camera.ts'
import { useEditor } from '../document/store.ts'
import { isShapeTool, TOOLS, type Tool } from './drawing.ts'
import { handlesOf, type Handle } from './handles.ts'
import { REACH } from './surfaces.ts'
import type { Tools } from './useTools.ts'
import type { View } from './view.ts'

/** A press that moves less than this many pixels is a click. */
const SLACK = 4
const KEY_STEP = 30
const MOVES: Record<string, Pixel> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }

const distance = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1])

/** Turns the mouse and the keys over the picture into clicks of the tool, drags of a handle and moves of the camera. */
export function useGestures(
  element: Readonly<Ref<HTMLElement | null>>,
  view: View,
  tools: Tools,
): { handles: ComputedRef<Handle[]>; cursor: ComputedRef<string> } {
  const editor = useEditor()
  const { tool, pointer, given } = tools
  const handles = computed(() => {
    const steps = tools.snapping.value ? view.steps.value : []
    return tool.value === 'select' ? handlesOf(editor.drawable, editor.selection, steps) : []
  })
  let press: { start: Pixel; last: Pixel; moved: boolean; handle?: Handle; draws: boolean } | undefined

  function pixelOf({ clientX, clientY }: MouseEvent): Pixel {
    const { left, top } = element.value!.getBoundingClientRect()
    return [clientX - left, clientY - top]
  }

  function handleAt(pixel: Pixel): Handle | undefined {
    const gap = ({ place }: Handle): number => distance(view.toPixel(place), pixel)
    return handles.value.filter((handle) => gap(handle) <= REACH).sort((a, b) => gap(a) - gap(b))[0]
  }

  function dragHandle(handle: Handle, pixel: Pixel): void {
    const own = editor.selection[0] === 'regions' ? editor.selection[1] : undefined
    const to = tools.picking.place(pixel, handle.place[2], own)
    if (to) view.steadily(() => editor.edit((draft) => handle.drag(draft, to), 'drag'))
  }

  useEventListener(element, 'pointerdown', (event) => {
    element.value!.setPointerCapture(event.pointerId)
    const start = pixelOf(event)
    const plain = event.button === 0 && !event.shiftKey
    const draws = plain && isShapeTool(tool.value) && tool.value !== 'polygon' && given.value.length === 0
    press = { start, last: start, moved: false, handle: plain ? handleAt(start) : undefined, draws }
    if (draws) tools.click(start)
  })
  useEventListener(element, 'pointermove', (event) => {
    const pixel = (pointer.value = pixelOf(event))
    if (!press || !(press.moved ||= distance(pixel, press.start) > SLACK)) return
    if (press.handle) dragHandle(press.handle, pixel)
    else if (!press.draws)
      view.drag([pixel[0] - press.last[0], pixel[1] - press.last[1]], event.shiftKey || event.buttons !== 1)
    press.last = pixel
  })
  useEventListener(element, 'pointerup', (event) => {
    if (press && event.button === 0 && !press.handle && press.moved === press.draws) tools.click(pixelOf(event))
    press = undefined
    editor.seal()
  })
  useEventListener(element, 'pointercancel', () => (press = undefined))
  useEventListener(element, 'pointerleave', () => (pointer.value = undefined))
  useEventListener(element, 'dblclick', tools.finish)
  useEventListener(element, 'contextmenu', (event) => event.preventDefault())
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault()
    view.zoomBy(Math.exp(-event.deltaY / 500), pixelOf(event))
  }
  useEventListener(element, 'wheel', onWheel, { passive: false })

  function actionOf({ key, shiftKey }: KeyboardEvent): (() => unknown) | undefined {
    if (key in MOVES) return () => view.drag(MOVES[key].map((sign) => sign * KEY_STEP) as Pixel, shiftKey)
    const named = (Object.keys(TOOLS) as Tool[]).find((name) => TOOLS[name].key === key.toUpperCase())
    if (named && TOOLS[named].names[editor.dimension - 2]) return () => (tool.value = named)
    return {
      '+': () => view.zoomBy(1.25),
      '=': () => view.zoomBy(1.25),
      '-': () => view.zoomBy(0.8),
      f: view.refit,
      enter: tools.finish,
      escape: tools.cancel,
      backspace: () => (given.value = given.value.slice(0, -1)),
    }[key.toLowerCase()]
  }
  useEventListener(element, 'keydown', (event) => {
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actionOf(event)
    if (action) event.preventDefault()
    action?.()
  })

  const cursor = computed(() => {
    if (tool.value !== 'select') return 'crosshair'
    return pointer.value && handleAt(pointer.value) ? 'move' : 'default'
  })
  return { handles, cursor }
}
