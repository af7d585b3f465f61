import { least } from 'd3-array'
import { computed, shallowRef, type ComputedRef, type ShallowRef } from 'vue'
import type { RunDetail } from '../../src-main/api/types.ts'
import { availableFields } from '../../src-solver/model/fields.ts'
import { dimensionOf } from '../../src-solver/model/schema.ts'
import { useLatest } from '../api/useLatest.ts'
import { componentsOf, type Quantity } from './quantity.ts'
import { extremesOf } from './ranges.ts'
import { fetchValues } from './requests.ts'
import { useColouring, type Colouring, type Picture, type ReadFrame } from './useColouring.ts'
import { usePlayback, type Playback } from './usePlayback.ts'

export interface FieldView {
  quantity: ShallowRef<Quantity>
  /** The only frame that is held in memory. */
  picture: ShallowRef<Picture | undefined>
  /** The picture's time, in seconds. */
  time: ComputedRef<number>
  error: ShallowRef<unknown>
  playback: Playback
  colouring: Colouring
  /** Shows the frame nearest to a time. */
  seekTime(time: number): void
}

/** What the viewport shows of a run whose solver has started. */
export function useFieldView(run: () => RunDetail): FieldView {
  const { id, model, fields } = run()
  const dimension = dimensionOf(model)
  const [field] = availableFields(fields)
  const quantity = shallowRef<Quantity>({ field, component: componentsOf(field, dimension)[0] })
  const frameCount = computed(() => run().frames.length)
  const read: ReadFrame = (frame, wanted) => fetchValues(id, run().frames[frame].index, wanted, dimension)

  const playback: Playback = usePlayback(
    () => frameCount.value,
    () => picture.value?.frame,
  )
  const started = computed(() => frameCount.value > 0)
  const { result: picture, error } = useLatest(
    () => (started.value ? { frame: playback.position.value, quantity: quantity.value } : undefined),
    async (request): Promise<Picture> => {
      const values = await read(request.frame, request.quantity)
      return { ...request, values, extremes: extremesOf(values) }
    },
  )
  const colouring = useColouring(
    () => picture.value,
    () => frameCount.value,
    read,
  )
  const time = computed(() => (picture.value ? run().frames[picture.value.frame].time : 0))

  function seekTime(wanted: number): void {
    const { frames } = run()
    playback.seek(least(frames.keys(), (frame) => Math.abs(frames[frame].time - wanted)) ?? 0)
  }

  return { quantity, picture, time, error, playback, colouring, seekTime }
}
