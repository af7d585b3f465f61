// Cells are cut once for all stages, and regions of one material that come and go together share cells. So the stages
// after a checkpoint can give a model other cells than those that the checkpoint holds the state of.
import { regionStates, stageThat } from './construction.ts'
import type { Model } from './schema.ts'

/** Whether digging a region parts no cell: it is the only one of its soil, and no void is yet to be dug out of it. */
function digsAlongCells(model: Model, region: number): boolean {
  const { material } = model.regions[region]
  const dug = stageThat(model, 'dig', region)
  if (material === null || dug < 0) return false
  return model.regions.every((other, index) =>
    other.material === null
      ? index < region || stageThat(model, 'dig', index) < dug
      : index === region || other.material !== material,
  )
}

/** The arrangements of the regions that the cells are cut by, in their order. */
function arrangements(model: Model): string {
  const ignored = model.regions.map((_, region) => digsAlongCells(model, region))
  const phases = [-1, ...model.stages.keys()].map((stage) =>
    regionStates(model, stage)
      .map((state, region) => (ignored[region] && state === 'void' ? 'soil' : state))
      .join(),
  )
  return [...new Set(phases)].join(' ')
}

/**
 * Whether two models with the same lattice and regions are sure to have the same cells. It goes by the stages alone, so
 * it may deny that of regions which do not touch.
 */
export function haveSameCells(earlier: Model, next: Model): boolean {
  return arrangements(earlier) === arrangements(next)
}
