import { computed, type ComputedRef, type Ref } from 'vue'
import type { Model } from '../../../src-solver/model/schema.ts'
import { hasSoil } from '../../model/outline.ts'
import { sameJson } from '../document/draft.ts'
import { useWorker } from '../useWorker.ts'
import type { Preview } from './preview.ts'

/** All that the lattice depends on, but for imported shapes, which are compared by identity. */
function geometryOf({ analysis, lattice, regions, boundaries }: Model): unknown {
  const shapes = regions.map(({ file, material, ...shape }) => [shape, material === null])
  return [analysis, lattice, shapes, analysis === '3d' && boundaries]
}

function sameGeometry(a: Model, b: Model): boolean {
  return sameJson(geometryOf(a), geometryOf(b)) && a.regions.every(({ file }, i) => file === b.regions[i].file)
}

/** The lattice of the stage on show. The last one stays until the next is ready. */
export function usePreview(model: Readonly<Ref<Model>>): ComputedRef<Preview | undefined> {
  const request = computed<Model | undefined>((previous) => {
    if (!hasSoil(model.value) || model.value.lattice.spacing === 0) return undefined
    return previous && sameGeometry(previous, model.value) ? previous : model.value
  })
  const worker = new Worker(new URL('./preview.worker.ts', import.meta.url), { type: 'module' })
  const { result, error } = useWorker<Model, Preview>(worker, () => request.value)
  return computed(() => {
    const fits = (result.value?.lattice?.grid.dimension === 3) === (model.value.analysis === '3d')
    return request.value && !error.value && (fits || !result.value?.lattice) ? result.value : undefined
  })
}
