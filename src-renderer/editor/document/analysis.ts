import type { Box } from '../../../src-solver/model/schema.ts'
import { setAnalysis } from '../draft/dimension.ts'
import type { Draft } from '../draft/draft.ts'
import { renewLayers } from '../draft/layers.ts'
import { addBoundary } from './add.ts'

/** A plane model that is supported goes on in plane strain in 3D: between rollers, or repeating as it does along x. */
export function setAnalysisWithSupports(draft: Draft, analysis: Draft['analysis'], bounds: Box | undefined): void {
  if (draft.analysis === analysis) return
  setAnalysis(draft, analysis, bounds)
  renewLayers(draft)
  if (analysis !== '3d') return
  if (draft.lattice.periodic?.includes('x')) return void draft.lattice.periodic.push('z')
  for (const { conditions = [] } of draft.stages) {
    const isHeld = (face: string): boolean =>
      conditions.some(({ on, type }) => ['roller', 'absorbing'].includes(type) && draft.boundaries?.[on]?.face === face)
    if (!isHeld('xmin') || !isHeld('xmax')) continue
    for (const face of ['zmin', 'zmax'] as const)
      conditions.push({ on: addBoundary(draft, { face })[1] as string, type: 'roller' })
  }
}
