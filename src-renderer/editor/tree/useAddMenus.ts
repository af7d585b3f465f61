import { computed, type ComputedRef } from 'vue'
import { FACES, type Curve } from '../../../src-solver/model/schema.ts'
import type { MenuItem } from '../../ui/menu.ts'
import { inWords } from '../../../src-solver/model/describe.ts'
import { STAGE_TYPES } from '../../../src-main/shared/summaries/model-words.ts'
import { addBoundary, addCurve, addMaterial, addProbe, addRegion, shapeIn } from '../document/add.ts'
import { addStage } from '../document/stages.ts'
import { addStandardSupports } from '../document/supports.ts'
import { centreOf } from '../../../src-main/shared/sketch/bounds.ts'
import type { DraftStage, Listed, Named } from '../draft/draft.ts'
import { CURVE_NAMES, shapeName, surfaceName } from '../draft/names.ts'
import { useEditor, type Recipe } from '../document/store.ts'
import { SOILS } from '../library/soils.ts'
import { boundsOf } from '../view/view.ts'

/** What each branch of the tree can add. `added` follows every addition. */
export function useAddMenus(
  importGeometry: () => void,
  added: () => void,
): ComputedRef<Record<Named | Listed, (MenuItem | null)[]>> {
  const editor = useEditor()
  const adds = (label: string, recipe: Recipe): MenuItem => ({
    label,
    run() {
      editor.edit(recipe)
      added()
    },
  })

  return computed(() => {
    const { draft: now, drawable, dimension } = editor
    const bounds = boundsOf(drawable, dimension)
    const shapes =
      dimension === 2 ? (['box', 'polygon', 'circle'] as const) : (['box', 'polygon', 'cylinder', 'sphere'] as const)
    return {
      regions: [
        ...shapes.map((kind) => adds(shapeName(kind, dimension), (draft) => addRegion(draft, shapeIn(kind, bounds)))),
        null,
        { label: 'From DXF, STL or Gmsh…', run: importGeometry },
      ],
      materials: Object.entries(SOILS).map(([name, soil]) =>
        adds(inWords(name), (draft) => addMaterial(draft, name, soil)),
      ),
      boundaries: [
        { label: 'Standard supports', run: () => editor.edit((draft) => addStandardSupports(draft)) },
        null,
        ...FACES.slice(0, 2 * dimension).map((face) =>
          adds(surfaceName(now, face), (draft) => addBoundary(draft, { face })),
        ),
        ...now.regions.map((_, region) => adds(surfaceName(now, region), (draft) => addBoundary(draft, { region }))),
      ],
      curves: Object.entries(CURVE_NAMES).map(([type, label]) =>
        adds(label, (draft) => addCurve(draft, type as Curve['type'])),
      ),
      stages: Object.entries(STAGE_TYPES).map(([type, label]) =>
        adds(label, (draft) => addStage(draft, type as DraftStage['type'])),
      ),
      probes: [adds('In the middle', (draft) => addProbe(draft, centreOf(bounds)))],
    }
  })
}
