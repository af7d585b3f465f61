import { computed, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import type { Boundary } from '../../../src-solver/model/schema.ts'
import { formatPlace } from '../../../src-solver/values/problems.ts'
import type { Pixel } from '../../../src-main/shared/sketch/camera.ts'
import { addBoundary, addProbe, addRegion } from '../document/add.ts'
import { sameJson } from '../draft/draft.ts'
import { useEditor } from '../document/store.ts'
import { isShapeTool, readPlace, shapeThrough, TOOLS, type Tool } from './drawing.ts'
import { partBetween, type SurfacePick } from './surfaces.ts'
import { usePicking, type Picking } from './usePicking.ts'
import type { View } from './view.ts'

/** Where a click would land. */
export type Target = Partial<SurfacePick> & { place: number[] }

export interface Tools {
  tool: Ref<Tool>
  snapping: Ref<boolean>
  /** Whether a new shape cuts a void. */
  cutting: Ref<boolean>
  picking: Picking
  /** The pointer, while it is over the picture. */
  pointer: Ref<Pixel | undefined>
  target: ComputedRef<Target | undefined>
  /** The places given so far for what is being drawn. */
  given: Ref<Target[]>
  /** The boundary that a click would make. */
  candidate: ComputedRef<Boundary | undefined>
  prompt: ComputedRef<string>
  click(pixel: Pixel): void
  /** Takes typed coordinates as a click there. Gives the reason if it cannot. */
  type(text: string): string | undefined
  /** Closes a polygon. */
  finish(): void
  /** Drops what is half drawn, or else the tool. */
  cancel(): void
}

export function useTools(view: View): Tools {
  const editor = useEditor()
  const tool = ref<Tool>('select')
  const [snapping, cutting] = [ref(true), ref(false)]
  const pointer = shallowRef<Pixel>()
  const given = shallowRef<Target[]>([])
  const picking = usePicking(view, () => snapping.value)
  const picksSurface = (): boolean => tool.value === 'boundary' || tool.value === 'part'

  function targetAt(pixel: Pixel): Target | undefined {
    if (picksSurface() || (editor.dimension === 3 && !isShapeTool(tool.value))) return picking.surface(pixel)
    const place = picking.place(pixel, given.value[0]?.place[2])
    return place && { place }
  }

  function boundaryTo(target: Target | undefined): Boundary | undefined {
    if (!picksSurface() || !target) return undefined
    return given.value.length > 0 ? partBetween(given.value[0] as SurfacePick, target as SurfacePick) : target.boundary
  }

  function finish(points: Target[] = given.value): void {
    if (!isShapeTool(tool.value)) return
    const shape = shapeThrough(
      tool.value,
      points.map(({ place }) => place),
      view.bounds.value,
    )
    if (!shape) return
    editor.edit((draft) => addRegion(draft, shape, cutting.value))
    tool.value = 'select'
    cutting.value = false
  }

  function give(target: Target): void {
    const [first, last] = [given.value.at(0), given.value.at(-1)]
    if (sameJson(last?.place, target.place)) return
    if (tool.value === 'probe') editor.edit((draft) => addProbe(draft, target.place))
    else if (tool.value === 'boundary' || (tool.value === 'part' && first)) {
      const boundary = boundaryTo(target)!
      editor.edit((draft) => addBoundary(draft, boundary))
      given.value = []
    } else if (tool.value === 'polygon' && sameJson(first?.place, target.place)) finish()
    else if (tool.value === 'polygon' || !first) given.value = [...given.value, target]
    else finish([first, target])
  }

  function click(pixel: Pixel): void {
    if (tool.value === 'select') return editor.select(picking.item(pixel) ?? ['general'])
    const target = targetAt(pixel)
    if (target) view.steadily(() => give(target))
  }

  function type(text: string): string | undefined {
    if (text.trim() === '') return void finish()
    const read = readPlace(text, editor.dimension)
    if ('error' in read) return read.error
    const place = view.bounds.value.max.map((front, a) => read.place[a] ?? front)
    const target = picksSurface() ? picking.surfaceAt(place) : { place }
    if (!target) return `The soil has no surface at ${formatPlace(place)}`
    give(target)
  }

  function cancel(): void {
    if (given.value.length === 0) tool.value = 'select'
    given.value = []
  }

  watch(tool, () => (given.value = []), { flush: 'sync' })
  watch([() => editor.id, () => editor.dimension], () => (tool.value = 'select'))

  const target = computed(() => pointer.value && targetAt(pointer.value))
  const candidate = computed(() => boundaryTo(target.value))
  const prompt = computed(() => TOOLS[tool.value].prompts.at(given.value.length > 0 ? -1 : 0)!)
  const state = { tool, snapping, cutting, picking, pointer, target, given, candidate, prompt }
  return { ...state, click, type, finish: () => view.steadily(finish), cancel }
}
