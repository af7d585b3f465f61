import { computed, type ComputedRef } from 'vue'
import { dimensionOf } from '../../../src-solver/model/schema.ts'
import { hasSoil } from '../../sketch/outline.ts'
import type { Ground } from '../../sketch/staged.ts'
import { sameJson } from '../draft/draft.ts'
import { useWorker } from '../../api/useWorker.ts'
import type { Preview } from './preview.ts'

/** All that the lattice depends on, but for imported shapes, which are compared by identity. */
function geometryOf({ model, states }: Ground): unknown {
  const shapes = model.regions.map(({ file, material, ...shape }) => [shape, material === null])
  return [model.analysis, model.lattice, shapes, states, model.analysis === '3d' && model.boundaries]
}

function sameGeometry(a: Ground, b: Ground): boolean {
  const sameFiles = (): boolean => a.model.regions.every(({ file }, i) => file === b.model.regions[i].file)
  return sameJson(geometryOf(a), geometryOf(b)) && sameFiles()
}

/** The lattice of the stage on show. The last one stays until the next is ready. */
export function usePreview(ground: () => Ground): ComputedRef<Preview | undefined> {
  const request = computed<Ground | undefined>((previous) => {
    const next = ground()
    if (!hasSoil(next.model) || next.model.lattice.spacing === 0) return undefined
    return previous && sameGeometry(previous, next) ? previous : next
  })
  const worker = new Worker(new URL('./preview.worker.ts', import.meta.url), { type: 'module' })
  const { result, error } = useWorker<Ground, Preview>(worker, () => request.value)
  return computed(() => {
    const dimension = result.value?.lattice?.grid.dimension
    const fits = request.value && (!dimension || dimension === dimensionOf(request.value.model))
    return fits && !error.value ? result.value : undefined
  })
}
