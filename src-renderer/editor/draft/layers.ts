/** The open model lists the layers of its boreholes among its regions, as a checked model does. Its file does not. */
import { produce } from 'immer'
import { checkBoreholes } from '../../../src-solver/model/boreholes/checks.ts'
import { layersOf, replaceLayers } from '../../../src-solver/model/boreholes/layers.ts'
import { boreholes as schema, type Boreholes } from '../../../src-solver/model/boreholes/schema.ts'
import { dimensionOf } from '../../../src-solver/model/schema.ts'
import { toSI } from '../../forms/quantity.ts'
import type { Draft, DraftRegion } from './draft.ts'

/** In SI; undefined while there are none, or they have a fault. */
export function readBoreholes(draft: Pick<Draft, 'boreholes' | 'analysis'>): Boreholes | undefined {
  const { data } = schema.safeParse(draft.boreholes)
  return data && checkBoreholes(data, dimensionOf(draft)).next().done ? data : undefined
}

/** Makes the layers anew, in place. While the boreholes have a fault, the last layers stay in the picture. */
export function renewLayers(draft: Draft): void {
  const boreholes = readBoreholes(draft)
  if (!boreholes) return
  const taken = draft.regions.flatMap(({ name, layer }) => (layer ? [] : (name ?? [])))
  const spacing = Math.max(0, toSI(draft.lattice.spacing, 'length') ?? 0)
  const layers: DraftRegion[] = layersOf(boreholes, dimensionOf(draft), spacing, taken)
  const standing = draft.regions.slice(0, draft.regions.findLastIndex(({ layer }) => layer) + 1)
  if (JSON.stringify(layers) !== JSON.stringify(standing)) replaceLayers(draft, layers)
}

/** Whether an edit may have changed the layers. */
export function touchesLayers(before: Draft, after: Draft): boolean {
  return (
    !!after.boreholes &&
    (['boreholes', 'analysis', 'lattice', 'regions'] as const).some((key) => before[key] !== after[key])
  )
}

/** A file, or a run's model, as the editor holds it. A water table that came from the logs goes on following them. */
export function withLayers(file: Draft): Draft {
  return produce(file, (draft) => {
    draft.regions ??= []
    if (draft.boreholes?.takenWaterTable !== undefined) {
      if (draft.waterTable === draft.boreholes.takenWaterTable) delete draft.waterTable
      delete draft.boreholes.takenWaterTable
    }
    renewLayers(draft)
  })
}

export function withoutLayers(draft: Draft): Draft {
  if (!draft.boreholes) return draft
  return produce(draft, (changing) => {
    replaceLayers(changing, [])
    if (changing.regions.length === 0) Reflect.deleteProperty(changing, 'regions')
  })
}
