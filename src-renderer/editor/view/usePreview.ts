import { computed, onScopeDispose, type ComputedRef } from 'vue'
import { regionStates } from '../../../src-solver/model/construction.ts'
import { dimensionOf, type Model } from '../../../src-solver/model/schema.ts'
import { hasSoil } from '../../../src-main/shared/sketch/outline.ts'
import type { Ground } from '../../../src-main/shared/sketch/staged.ts'
import { sameJson } from '../draft/draft.ts'
import { useLatest } from '../../api/useLatest.ts'
import type { Family } from './family.ts'
import { PreviewClient } from './preview-client.ts'
import type { Preview, PreviewRequest } from './preview.ts'

export interface LivePreview {
  /** The lattice of the stage on show. The last one stays until the next is ready. */
  preview: ComputedRef<Preview | undefined>
  familyOf(slot: number): Promise<Family | undefined>
}

/** All that the cells depend on, but for imported shapes, which are compared by identity. */
function shapesOf({ analysis, lattice, gravity, waterTable, regions, stages }: Model): unknown {
  const construction = stages.map(({ place, dig }) => [place, dig])
  return [analysis, lattice, gravity, waterTable, regions.map(({ file, ...region }) => region), construction]
}

function sameCells(a: Model, b: Model): boolean {
  return sameJson(shapesOf(a), shapesOf(b)) && a.regions.every(({ file }, i) => file === b.regions[i].file)
}

/** What else the picture depends on. */
function showingOf({ model, stage }: Ground): unknown {
  return [regionStates(model, stage), model.analysis === '3d' && model.boundaries]
}

let cuts = 0

/** The request for a ground: the last one itself, if it gives the same picture. */
export function nextRequest(ground: Ground, last?: PreviewRequest): PreviewRequest {
  if (!last || !sameCells(last.ground.model, ground.model)) return { ground, shapes: ++cuts }
  return sameJson(showingOf(last.ground), showingOf(ground)) ? last : { ground, shapes: last.shapes }
}

export function usePreview(ground: () => Ground): LivePreview {
  const request = computed<PreviewRequest | undefined>((last) => {
    const next = ground()
    return hasSoil(next.model) && next.model.lattice.spacing > 0 ? nextRequest(next, last) : undefined
  })
  const client = new PreviewClient()
  let disposed = false
  onScopeDispose(() => {
    disposed = true
    client.stop()
  })
  const { result, error } = useLatest(
    () => request.value,
    async (asked): Promise<Preview | undefined> =>
      (await client.show(asked, () => disposed || request.value?.shapes !== asked.shapes)) ?? result.value,
  )

  const preview = computed(() => {
    const dimension = result.value?.lattice?.grid.dimension
    const fits = request.value && (!dimension || dimension === dimensionOf(request.value.ground.model))
    return fits && !error.value ? result.value : undefined
  })

  return { preview, familyOf: (slot) => client.familyOf(slot) }
}
