import { tickStep } from 'd3-array'
import { computed, type ComputedRef, type Ref } from 'vue'
import type { Box, Model } from '../../../src-solver/model/schema.ts'
import { hasSoil, modelBounds } from '../../../src-main/shared/sketch/outline.ts'
import { atStage, groundAt } from '../../../src-main/shared/sketch/staged.ts'
import { project, type Pixel, type Size } from '../../../src-main/shared/sketch/camera.ts'
import { sameJson } from '../draft/draft.ts'
import { useEditor } from '../document/store.ts'
import { unproject } from './rays.ts'
import type { Lattice } from './preview.ts'
import { useFraming, type Framing } from './useFraming.ts'
import { usePreview, type LivePreview } from './usePreview.ts'

/** What the layers and the tools of the viewport share. */
export interface View extends Framing, LivePreview {
  size: Readonly<Ref<Size>>
  /** The stage on show. */
  staged: ComputedRef<Model>
  /** Around all soil; while there is none, the ground on which to draw. */
  bounds: ComputedRef<Box>
  lattice: ComputedRef<Lattice | undefined>
  /** The step of the snapping grid along each axis, in metres. */
  steps: ComputedRef<number[]>
  /** In 2D, the part of the plane that is in sight. */
  visible: ComputedRef<Box>
  toPixel(place: number[]): Pixel
}

const BLANK_GROUND = { min: [0, 0, 0], max: [50, 30, 10] }
const PIXELS_A_STEP = 14

export function boundsOf(model: Model, dimension: number): Box {
  if (hasSoil(model)) return modelBounds(model)
  return { min: BLANK_GROUND.min.slice(0, dimension), max: BLANK_GROUND.max.slice(0, dimension) }
}

export function useView(size: Readonly<Ref<Size>>): View {
  const editor = useEditor()
  const staged = computed(() => atStage(editor.drawable, editor.stage))
  const bounds = computed((previous: Box | undefined): Box => {
    const next = boundsOf(editor.drawable, editor.dimension)
    return previous && sameJson(previous, next) ? previous : next
  })
  const framing = useFraming(bounds, size)
  const { camera } = framing
  const { preview, familyOf } = usePreview(() => groundAt(editor.drawable, editor.stage))
  return {
    ...framing,
    size,
    staged,
    bounds,
    preview,
    familyOf,
    lattice: computed(() => preview.value?.lattice),
    steps: computed(() =>
      camera.value.stretch.map((factor) => tickStep(0, PIXELS_A_STEP / (camera.value.pixelsPerMetre * factor), 1)),
    ),
    visible: computed(() => {
      const corner = (pixel: Pixel): number[] => unproject(camera.value, size.value, pixel)
      return { min: corner([0, size.value.height]), max: corner([size.value.width, 0]) }
    }),
    toPixel: (place) => project(camera.value, size.value, place),
  }
}
