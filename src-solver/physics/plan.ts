import { constrainedModulus } from '../materials/elasticity.ts'
import { findGrades } from './ground/grades.ts'
import { findOverstress, materialAt, type Ground } from './ground/initial-stress.ts'
import { MEMORY_LIMIT } from '../kernels/heap.ts'
import { findActions, type Action } from '../lattice/actions.ts'
import { createBody, wetPart, type Body } from '../lattice/body.ts'
import { cutAtBoundaries, findBoundaries, findPatch } from '../lattice/boundaries.ts'
import { cutCells, type Cells } from '../lattice/cells.ts'
import { createGrid } from '../lattice/grid.ts'
import { findSupports, type Supports } from '../lattice/supports.ts'
import { mobilityAlong, soilsOf } from '../model/soils.ts'
import { regionStates } from '../model/construction.ts'
import { ModelError, refuse, refuseAny, type Problem } from '../values/problems.ts'
import type { Model } from '../model/schema.ts'
import { bytesPerSlot, spanOf } from '../model/size.ts'
import type { ModelSize } from '../protocol.ts'
import { CompanionSlots } from '../scheme/companions.ts'
import { Fits } from '../scheme/fits.ts'
import { findProbes, type Probe } from '../scheme/probes.ts'
import { Scheme, type Common, type Medium } from '../scheme/scheme.ts'
import { createStencil } from '../scheme/stencil.ts'

export interface StagePlan extends Ground {
  actions: Action[]
  supports: Supports
  /** By field. The displacement's components share theirs. */
  schemes: Scheme[]
  probes: Probe[]
}

/** A model laid onto the lattice, and found fit to run. Only the leading thread has it. */
export interface Plan {
  model: Model
  cells: Cells
  /** The ground before the first stage places or digs anything. */
  initial: Ground
  stages: StagePlan[]
  /** The slots that hold a point in any stage, ascending. */
  points: Int32Array
  /** The point of each companion, in the order of their slots. */
  companions: number[]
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

/** The ground before the first stage and in each. Stages with the same regions share all but the facets. */
function createGrounds(model: Model, cells: Cells): Ground[] {
  const soils = soilsOf(model)
  const soilOf = model.regions.map(({ material }) => soils.find(({ name }) => name === material)!)
  const grounds = new Map<string, Ground>()
  let earlier: Ground | undefined
  return [-1, ...model.stages.keys()].map((stage) => {
    const states = regionStates(model, stage)
    if (!grounds.has(states.join())) {
      const body = createBody(model, cells, states)
      const bodies = { body, wet: wetPart(body) }
      const grades = findGrades(model, bodies, earlier)
      grounds.set(states.join(), { ...bodies, grades, soilAt: (slot) => soilOf[body.region[slot]] })
    }
    earlier = grounds.get(states.join())!
    const { body: uncut, wet } = earlier
    const used = new Set(model.stages[stage]?.conditions.map(({ on }) => model.boundaries[on]))
    const body = cutAtBoundaries(model, uncut, [...used])
    return { ...earlier, body, wet: { ...wet, facets: [...body.facets, ...wet.facets.slice(uncut.facets.length)] } }
  })
}

/** Where the stiffness follows the stress, two soils are compared at this one. */
const TYPICAL_STRESS = Float64Array.of(-1e5, -1e5, -1e5, 0, 0, 0)

/** Gives each stage its schemes. Stages with the same soil and the same mirrors share them. */
function schemeFinder(model: Model, common: Common): (ground: Ground, supports: Supports) => Scheme[] {
  const known: { medium: string; scheme: Scheme }[] = []
  const state = { stress: TYPICAL_STRESS, internal: new Float64Array(0) }
  return (ground, { mirrors }) => {
    const { body, wet, soilAt } = ground
    function schemeOf(name: keyof typeof mirrors, own: Body, resistance: Medium['resistance']): Scheme {
      const medium = `${name} ${mirrors[name]}`
      const found = known.find((entry) => entry.medium === medium && entry.scheme.body.soil === own.soil)
      if (!found)
        known.push({
          medium,
          scheme: new Scheme(own, common, { mirrors: mirrors[name], resistance }),
        })
      return (found ?? known.at(-1)!).scheme
    }
    const solid = schemeOf('solid', body, (slot) => constrainedModulus(materialAt(ground, slot).moduli(state)))
    const fluid = schemeOf('fluid', wet, (slot, normal) => mobilityAlong(soilAt(slot), normal))
    return [...body.grid.counts.map(() => solid), fluid]
  }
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
    grounds.some(
      (other) => other.body.soil !== body.soil && findPatch(model, other.body, model.boundaries[name]).length > 0,
    )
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
  const cells = cutCells(model)
  const [initial, ...grounds] = createGrounds(model, cells)
  const bodies = grounds.map(({ body }) => body)
  const [probes, held] = gather(
    () => findProbes(model, bodies),
    () => gather(...grounds.map((_, stage) => () => holdStage(model, grounds, stage))),
    () => refuseAny(findOverstress(model, initial)),
  )
  const { grid } = cells
  const common = {
    stencil: createStencil(grid, model.lattice),
    fits: new Fits(grid.dimension),
    companionSlots: new CompanionSlots(grid),
  }
  const schemesOf = schemeFinder(model, common)
  const stages = grounds.map((ground, i) => ({
    ...ground,
    ...held[i],
    probes: probes[i],
    schemes: schemesOf(ground, held[i].supports),
  }))
  const distinct = [...new Set([initial.body, ...bodies].map(({ points }) => points))]
  const points =
    distinct.length === 1 ? distinct[0] : Int32Array.from(new Set(distinct.flatMap((own) => [...own]))).sort()
  const size = {
    points: points.length,
    unknowns: points.length * (initial.body.grid.dimension + 1),
    ...spanOf(model),
  }
  return { model, cells, initial, stages, points, companions: common.companionSlots.points, size }
}
