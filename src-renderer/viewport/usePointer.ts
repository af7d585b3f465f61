import { clamp, useEventListener } from '@vueuse/core'
import { computed, shallowRef, type Ref, type ShallowRef } from 'vue'
import { boundsOf } from '../../src-main/shared/sampling/bounds.ts'
import { pan, type Pixel } from '../../src-main/shared/sketch/camera.ts'
import type { Shape } from '../../src-main/shared/pictures/drawing.ts'
import { roundPlace, type Line, type Tool } from './marks.ts'
import type { Setting } from './paint.ts'
import { projectCorners, sightOf } from '../../src-main/shared/pictures/sight.ts'
import { pick } from './pick.ts'

export interface PointerActions {
  /** The place on the undeformed body that the pointer is over. */
  hover(place: number[] | undefined): void
  probe(place: number[]): void
  line(line: Line): void
}

/** Turns the pointer on a pane into places on the body. It returns the line that is being drawn. */
export function usePointer(
  canvas: Readonly<Ref<HTMLElement | null>>,
  inputs: () => { shape: Shape; setting: Setting; tool: Tool },
  actions: PointerActions,
): Readonly<ShallowRef<Line | undefined>> {
  const draft = shallowRef<Line>()
  const pixels = computed(() => projectCorners(inputs().shape, sightOf(inputs().setting.camera, inputs().setting.size)))
  const placeUnder = ({ offsetX, offsetY }: PointerEvent): number[] | undefined =>
    pick(inputs().shape, pixels.value, [offsetX, offsetY])?.place

  /** Beside a plane body, a press means the nearest place of its box: that is how one reaches the very surface. */
  function placeMeant(event: PointerEvent): number[] | undefined {
    const { shape, setting } = inputs()
    const { camera, size } = setting
    const { mesh } = shape.picture.lattice
    const { min, max } = boundsOf(mesh)
    const toMiddle: Pixel = [size.width / 2 - event.offsetX, size.height / 2 - event.offsetY]
    const place = placeUnder(event) ?? (mesh.dimension === 2 ? pan(camera, toMiddle).focus : undefined)
    const inBox = (value: number, a: number): number => clamp(value, min[a], max[a])
    return place && roundPlace(place, camera).map((value, a) => Number(inBox(value, a).toPrecision(12)))
  }

  /** With Shift the line keeps to the axis along which it is longest. */
  function endOf(from: number[], event: PointerEvent): number[] | undefined {
    const to = placeMeant(event)
    if (!to || !event.shiftKey) return to
    const spans = to.map((value, a) => Math.abs(value - from[a]) * inputs().setting.camera.stretch[a])
    const axis = spans.indexOf(Math.max(...spans))
    return from.with(axis, to[axis])
  }

  useEventListener(canvas, 'pointerdown', (event) => {
    if (inputs().tool === 'move' || event.button !== 0) return
    // The camera listens further out.
    event.stopPropagation()
    const place = placeMeant(event)
    if (!place) return
    if (inputs().tool === 'probe') return actions.probe(place)
    canvas.value?.setPointerCapture(event.pointerId)
    draft.value = { from: place, to: place }
  })
  useEventListener(canvas, 'pointermove', (event) => {
    actions.hover(placeUnder(event))
    if (draft.value) draft.value = { ...draft.value, to: endOf(draft.value.from, event) ?? draft.value.to }
  })
  useEventListener(canvas, 'lostpointercapture', () => {
    const line = draft.value
    draft.value = undefined
    if (line?.from.some((start, a) => start !== line.to[a])) actions.line(line)
  })
  useEventListener(canvas, 'pointerleave', () => actions.hover(undefined))
  return draft
}
