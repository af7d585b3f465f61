import { findOverstress, type Ground } from '../physics/ground/initial-stress.ts'
import { MEMORY_LIMIT } from '../kernels/heap.ts'
import { findActions, type Action } from '../lattice/actions.ts'
import { belowLevel, createBody, partAtInterfaces } from '../lattice/body.ts'
import { findBoundaries, findPatch } from '../lattice/boundaries.ts'
import { findFamilies, type Families } from '../lattice/families.ts'
import { createGrid } from '../lattice/grid.ts'
import { findProbes, type Probe } from '../lattice/probes.ts'
import { findSupports, type Supports } from '../lattice/supports.ts'
import { soilsOf, type Soil } from '../materials/soil.ts'
import { regionStates } from '../model/construction.ts'
import { ModelError, refuse, refuseAny, type Problem } from '../model/problems.ts'
import type { Model } from '../model/schema.ts'
import { bytesPerSlot, spanOf } from '../model/size.ts'
import type { ModelSize } from '../protocol.ts'

export interface StagePlan extends Ground {
  actions: Action[]
  supports: Supports
  families: Families[]
  probes: Probe[]
}

/** A model laid onto the lattice, and found fit to run. Only the leading thread has it. */
export interface Plan {
  model: Model
  /** The ground before the first stage places or digs anything. */
  initial: Ground
  stages: StagePlan[]
  /** The slots that hold a point in any stage, ascending. */
  points: Int32Array
  size: ModelSize
}

/** Runs independent checks, so that the user hears of all their faults at once. */
function gather<Results extends unknown[]>(...checks: { [K in keyof Results]: () => Results[K] }): Results {
  const problems = new Map<string, Problem>()
  const results = checks.map((check) => {
    try {
      return check()
    } catch (error) {
      if (!(error instanceof ModelError)) throw error
      for (const problem of error.problems) problems.set(problem.path, problems.get(problem.path) ?? problem)
    }
  })
  refuseAny([...problems.values()])
  return results as Results
}

/** The ground before the first stage and in each. Stages that change nothing share theirs. */
function createGrounds(model: Model): Ground[] {
  const soils = soilsOf(model)
  const soilOf = model.regions.map(({ material }) => soils.find(({ name }) => name === material)!)
  const grounds = new Map<string, Ground>()
  return [-1, ...model.stages.keys()].map((stage) => {
    const states = regionStates(model, stage)
    if (!grounds.has(states.join())) {
      const body = createBody(model, states)
      const soilAt = (slot: number): Soil => soilOf[body.region[slot]]
      const saturated = model.gravity ? belowLevel(body, model.waterTable ?? -Infinity) : body
      const wet = partAtInterfaces(saturated, (slot, axis) => soilAt(slot).mobility[axis])
      grounds.set(states.join(), { body, wet, soilAt })
    }
    return grounds.get(states.join())!
  })
}

function refuseIfTooLarge(model: Model): void {
  const { size, counts } = createGrid(model)
  const bytes = size * bytesPerSlot(model)
  if (bytes <= MEMORY_LIMIT) return
  const need = `${counts.join(' × ')} cells that need about ${(bytes / 2 ** 30).toFixed(1)} GiB`
  refuse('lattice.spacing', `gives ${need}, but the solver can address 4 GiB; widen it`)
}

function holdStage(model: Model, grounds: Ground[], stage: number): Pick<StagePlan, 'actions' | 'supports'> {
  const { body, wet } = grounds[stage]
  const isElsewhere = (name: string): boolean =>
    grounds.some((other) => other.body !== body && findPatch(model, other.body, model.boundaries[name]).length > 0)
  const patches = findBoundaries(model, body, isElsewhere)
  const buried = model.stages[stage].conditions.findIndex(({ on }) => patches.get(on)!.length === 0)
  if (buried >= 0) {
    const message = `"${model.stages[stage].conditions[buried].on}" catches no points in this stage: it is buried, dug out or not yet placed`
    refuse(`stages.${stage}.conditions.${buried}.on`, message)
  }
  const actions = findActions(model, stage, body, wet, patches)
  const supports = findSupports(model, stage, body, wet, actions)
  const inflow = actions.find(({ condition }) => condition.type === 'flux' && condition.value !== 0)
  if (inflow && model.stages[stage].type === 'static' && supports.holders.at(-1)!.every((holder) => holder < 0)) {
    refuse(
      `stages.${stage}.conditions.${inflow.source}`,
      'a static stage has steady flow, and this inflow has no way out; add a drained boundary',
    )
  }
  return { actions, supports }
}

/** Makes every check that needs the lattice. Throws a `ModelError`. */
export function planAnalysis(model: Model): Plan {
  refuseIfTooLarge(model)
  const [initial, ...grounds] = createGrounds(model)
  const bodies = grounds.map(({ body }) => body)
  const [probes, held] = gather(
    () => findProbes(model, bodies),
    () => gather(...grounds.map((_, stage) => () => holdStage(model, grounds, stage))),
    () => refuseAny(findOverstress(model, initial)),
  )
  const stages = grounds.map((ground, i) => ({
    ...ground,
    ...held[i],
    probes: probes[i],
    families: findFamilies(ground.body, ground.wet, held[i].supports),
  }))
  const distinct = [...new Set(bodies)]
  const points =
    distinct.length === 1
      ? bodies[0].points
      : Int32Array.from(new Set(distinct.flatMap((body) => [...body.points]))).sort()
  const size = {
    points: points.length,
    unknowns: points.length * (initial.body.grid.dimension + 1),
    ...spanOf(model),
  }
  return { model, initial, stages, points, size }
}
