import { regionIndex, regionStates } from '../../src-solver/model/construction.ts'
import { SHAPE_KINDS, type Boundary, type Model, type Region } from '../../src-solver/model/schema.ts'

export function hasShape(region: Region): boolean {
  return SHAPE_KINDS.some((kind) => region[kind])
}

/**
 * A model as it stands during one stage, which becomes its only one: what is dug is a void, and what is not yet
 * placed is left out, with its boundaries. Each region is named by its number in the whole model.
 */
export function atStage(model: Model, stage: number): Model {
  const states = regionStates(model, stage)
  const regions = model.regions.flatMap((region, i): Region[] => {
    if (states[i] === 'absent' || !hasShape(region)) return []
    return [{ ...region, name: String(i), material: states[i] === 'soil' ? region.material : null }]
  })
  const boundaries = Object.entries(model.boundaries).flatMap(([name, boundary]): [string, Boundary][] => {
    if (boundary.face) return [[name, boundary]]
    const region = String(regionIndex(model, boundary.region ?? ''))
    return regions.some((other) => other.name === region) ? [[name, { ...boundary, region }]] : []
  })
  const conditions = model.stages[stage].conditions.filter(({ on }) => boundaries.some(([name]) => name === on))
  const stages = [{ ...model.stages[stage], place: [], dig: [], conditions }]
  return { ...model, regions, boundaries: Object.fromEntries(boundaries), stages }
}
