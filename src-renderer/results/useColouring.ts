import { computed, ref, watch, type ComputedRef, type Ref } from 'vue'
import { FIELDS } from '../../src-solver/model/fields.ts'
import { useLatest } from '../api/useLatest.ts'
import { displayUnit, type DisplayUnit } from '../format/units.ts'
import type { ColourScale, Range } from '../viewport/colours.ts'
import { isSigned, type Quantity } from './quantity.ts'
import { extremesOf, trimmedRange, union, type RangeMode } from './ranges.ts'

/** A frame's values together with what they are, so that the legend and the clock always describe the picture. */
export interface Picture {
  frame: number
  quantity: Quantity
  values: Float32Array
  extremes: Range
}

export type ReadFrame = (frame: number, quantity: Quantity) => Promise<Float32Array>

export interface Colouring {
  mode: Ref<RangeMode>
  map: Ref<ColourScale['map']>
  /** The user's own range, in `unit`. */
  fixed: Ref<Range>
  scale: ComputedRef<ColourScale>
  unit: ComputedRef<DisplayUnit>
  /** Whether the whole run's range is still being read; the frame's stands in for it meanwhile. */
  scanning: ComputedRef<boolean>
}

/** A quantity's extremes over all frames. It reads each frame once and keeps only the two numbers. */
function useRunRange(
  quantity: () => Quantity | undefined,
  frameCount: () => number,
  read: ReadFrame,
): () => Range | undefined {
  let scan: { quantity: Quantity; frames: number; range: Range } | undefined
  const request = (): [Quantity, number] | undefined => quantity() && [quantity()!, frameCount()]
  const { result } = useLatest(request, async ([wanted, count], superseded) => {
    if (scan?.quantity !== wanted) scan = { quantity: wanted, frames: 0, range: [Infinity, -Infinity] }
    for (; scan.frames < count && !superseded(); scan.frames++) {
      scan.range = union(scan.range, extremesOf(await read(scan.frames, wanted)))
    }
    return { ...scan }
  })
  return () => (result.value?.quantity === quantity() ? result.value?.range : undefined)
}

/** The colour scale for the picture, and the user's choices that decide it. */
export function useColouring(picture: () => Picture | undefined, frameCount: () => number, read: ReadFrame): Colouring {
  const mode = ref<RangeMode>('frame')
  const map = ref<ColourScale['map']>('sequential')
  const fixed = ref<Range>([0, 1])
  const quantity = computed(() => picture()?.quantity)
  const runRange = useRunRange(() => (mode.value === 'run' ? quantity.value : undefined), frameCount, read)
  /** The last automatic range, from which a fixed one starts. */
  const automatic = computed((previous?: Range): Range => {
    const shown = picture()
    if (!shown || mode.value === 'fixed') return previous ?? [0, 0]
    if (mode.value === 'trimmed') return trimmedRange(shown.values)
    return union(shown.extremes, runRange() ?? shown.extremes)
  })
  const unit = computed(() =>
    displayUnit(quantity.value ? FIELDS[quantity.value.field].unit : '', Math.max(...automatic.value.map(Math.abs))),
  )
  const scale = computed((): ColourScale => {
    if (mode.value !== 'fixed') return { map: map.value, range: automatic.value }
    const [a, b] = fixed.value.map((value) => value * unit.value.size)
    return { map: map.value, range: [Math.min(a, b), Math.max(a, b)] }
  })

  watch(mode, () => {
    fixed.value = automatic.value.map((value) => Number((value / unit.value.size).toPrecision(3))) as Range
  })
  watch(quantity, (shown) => {
    map.value = shown && isSigned(shown) ? 'diverging' : 'sequential'
    if (mode.value === 'fixed') mode.value = 'frame'
  })
  return { mode, map, fixed, scale, unit, scanning: computed(() => mode.value === 'run' && !runRange()) }
}
