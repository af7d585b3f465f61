import { regionIndex, regionStates } from '../../../src-solver/model/construction.ts'
import { SHAPE_KINDS, type Boundary, type Model, type Region, type Stage } from '../../../src-solver/model/schema.ts'

export function hasShape(region: Region): boolean {
  return SHAPE_KINDS.some((kind) => region[kind])
}

/** A model with only some of its regions, and their boundaries. Each is named by its number in the whole model. */
function keeping(model: Model, keep: (index: number) => boolean): Model {
  const regions = model.regions.flatMap((region, i) =>
    keep(i) && hasShape(region) ? { ...region, name: String(i) } : [],
  )
  const boundaries = Object.entries(model.boundaries).flatMap(([name, boundary]): [string, Boundary][] => {
    if (boundary.face) return [[name, boundary]]
    const region = String(regionIndex(model, boundary.region ?? ''))
    return regions.some((other) => other.name === region) ? [[name, { ...boundary, region }]] : []
  })
  return { ...model, regions, boundaries: Object.fromEntries(boundaries), stages: [], curves: {} }
}

/** What a lattice is laid from, and the stage on show. The regions of every stage cut its cells. */
export interface Ground {
  model: Model
  stage: number
}

/** The stages keep only what they place and dig. */
export function groundAt(whole: Model, stage: number): Ground {
  const model = keeping(whole, () => true)
  const kept = (references: Stage['place']): string[] =>
    references.map((one) => String(regionIndex(whole, one))).filter((name) => regionIndex(model, name) >= 0)
  const stages = whole.stages.map((one) => ({ ...one, place: kept(one.place), dig: kept(one.dig), conditions: [] }))
  return { model: { ...model, stages }, stage }
}

/** A model as it stands during one stage, which becomes its only one: what is dug is a void, and nothing is absent. */
export function atStage(whole: Model, stage: number): Model {
  const states = regionStates(whole, stage)
  const model = keeping(whole, (i) => states[i] !== 'absent')
  const regions = model.regions.map((region) =>
    states[Number(region.name)] === 'void' ? { ...region, material: null } : region,
  )
  const conditions = whole.stages[stage].conditions.filter(({ on }) => Object.hasOwn(model.boundaries, on))
  return { ...model, regions, stages: [{ ...whole.stages[stage], place: [], dig: [], conditions }] }
}
