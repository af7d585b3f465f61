import { max, min } from 'd3-array'
import { computed, shallowRef, type ComputedRef, type ShallowRef } from 'vue'
import { boundsOf } from '../../../src-main/shared/sampling/bounds.ts'
import { MAGNITUDE } from '../../../src-solver/model/fields.ts'
import { AXES, type Box } from '../../../src-solver/model/schema.ts'
import { useLatestOf } from '../../api/useLatest.ts'
import { extents, legibleStretch } from '../../../src-main/shared/sketch/bounds.ts'
import type { Size, Turn } from '../../../src-main/shared/sketch/camera.ts'
import { turnOf } from './facing.ts'
import { fetchRange } from './requests.ts'
import type { Settings } from './settings.ts'
import type { ShownRun } from './useRunData.ts'

/** The share of the body's size that the largest displacement is first drawn at. */
const SHOWN_MOVE = 0.05

export interface Framing {
  /** The box of all runs' bodies, as built. */
  body: Box
  /** The box that holds them in every frame, as drawn. */
  bounds: ComputedRef<Box>
  stretch: ComputedRef<number[]>
  /** That of the view that is chosen for a 3D body. */
  turn: ComputedRef<Turn | undefined>
  /** The size of a pane on the screen, to which a moved camera refers. */
  paneSize: ShallowRef<Size>
  /** A round factor that makes the displacement plain to see; at least 1. */
  suggestMagnification(): Promise<number>
}

export function useFraming(runs: () => ShownRun[], settings: Settings): Framing {
  const ids = runs().map(({ detail }) => detail.id)
  const boxes = runs().map(({ mesh }) => boundsOf(mesh))
  const axes = [...boxes[0].min.keys()]
  const body: Box = {
    min: axes.map((a) => min(boxes, (box) => box.min[a])!),
    max: axes.map((a) => max(boxes, (box) => box.max[a])!),
  }
  const size = Math.max(...extents(body))
  const { result: moves } = useLatestOf(
    () => (settings.magnification > 0 ? runs().map(({ detail }) => detail.frames.length) : undefined),
    () => Promise.all(axes.map((a) => fetchRange(ids, { quantity: { field: 'displacement', component: AXES[a] } }))),
  )
  const bounds = computed((): Box => {
    const move = (a: number, end: number): number => settings.magnification * (moves.value?.[a][end] ?? 0)
    return {
      min: axes.map((a) => body.min[a] - Math.min(Math.max(-move(a, 0), 0), size)),
      max: axes.map((a) => body.max[a] + Math.min(Math.max(move(a, 1), 0), size)),
    }
  })
  const stretch = computed(() => legibleStretch(body).map((factor) => (settings.widened ? factor : 1)))

  async function suggestMagnification(): Promise<number> {
    const [, largest] = await fetchRange(ids, { quantity: { field: 'displacement', component: MAGNITUDE } })
    return largest > 0 ? Math.max(Number(((SHOWN_MOVE * size) / largest).toPrecision(1)), 1) : 1
  }

  const turn = computed(() => turnOf(settings, stretch.value))
  return { body, bounds, stretch, turn, paneSize: shallowRef({ width: 0, height: 0 }), suggestMagnification }
}
