import type { Action } from '../lattice/actions.ts'
import { middleOf } from '../lattice/body.ts'
import { placeOf } from '../lattice/cells.ts'
import type { StagePlan } from '../physics/plan.ts'
import { meanStress } from '../values/invariants.ts'
import { formatNumber, formatPlace, formatStress } from '../values/problems.ts'
import { AXES } from '../model/schema.ts'
import type { RunContext } from './context.ts'
import type { StageSolver } from './stage.ts'

/** The point that failed, or else the one that is most out of balance. */
function findCulprit({ domain }: RunContext, { equations, residual }: StageSolver): number {
  const { points } = equations.lattice!.body
  const scaled = domain.view(residual.scaled, domain.fields.length)
  const imbalance = (slot: number): number => {
    const size = Math.hypot(...domain.fields.map((field) => scaled[field * domain.stride + slot]))
    return Number.isNaN(size) ? Infinity : size
  }
  return (
    points.find((slot) => equations.law.faultAt(slot) !== undefined) ??
    points.reduce((worst, slot) => (imbalance(slot) > imbalance(worst) ? slot : worst))
  )
}

/** How far the water table stands above a free face near a point, if that face has no load and is not pumped dry. */
function missingWater({ model }: RunContext, { body, wet, actions }: StagePlan, slot: number): number {
  const { spacing } = body.grid
  const isSeenTo = ({ condition }: Action): boolean =>
    condition.type === 'drained' ? condition.datum === 'atmospheric' : condition.type !== 'flux'
  const seenTo = new Set(actions.filter(isSeenTo).flatMap(({ patch }) => patch))
  const place = placeOf(body.cells, slot)
  return body.facets.reduce((deepest, facet, i) => {
    if (seenTo.has(i) || wet.region[facet.slot] < 0) return deepest
    const middle = middleOf(body.grid, facet)
    const depth = (model.waterTable ?? -Infinity) - middle[1]
    const isNear = Math.hypot(...middle.map((at, axis) => at - place[axis])) <= depth + 3 * spacing
    return isNear && depth > spacing / 2 ? Math.max(deepest, depth) : deepest
  }, 0)
}

function likelyCause(context: RunContext, { equations, residual, stage }: StageSolver, slot: number): string {
  const { domain, memory } = context
  const loose = domain.axes.find((c) => equations.lattice!.supports.holders[c].every((holder) => holder < 0))
  if (!equations.dynamic && loose !== undefined)
    return `nothing holds the body along ${AXES[loose]}, so it is free to drift. Give it a support`
  const depth = missingWater(context, equations.lattice!, slot)
  if (depth > 0)
    return `the water table stands up to ${Number(depth.toPrecision(2))} m above the ground there, with no standing water to weigh on it, so the pore pressure lifts the soil. Add a "water" condition, or lower the table`
  const fault = equations.law.faultAt(slot)
  if (fault)
    return `${fault}. The deformation is more than the lattice can follow: reduce the load, or raise stabilization.G`
  if (!Number.isFinite(domain.view(residual.scaled)[slot] ** 2))
    return 'the forces are too large for the numbers of a computer. Check the loads and their units'
  const yielded = (point: number): boolean => memory.materialAt(point).yieldValue(memory.stateAt(point)) > -0.01
  const { points } = equations.lattice!.body
  const share = points.filter(yielded).length / points.length
  if (share > 0) {
    const stress = formatStress(meanStress(memory.records.subarray(slot * memory.width)))
    const remedy =
      stage.type === 'dynamic'
        ? 'raise its strength, or stabilization.G'
        : 'reduce the load, prescribe a displacement, or follow the collapse in a dynamic stage'
    return `${Math.ceil(100 * share)} % of the soil is at yield, and p′ there is ${stress}. It has probably lost its strength or collapsed: ${remedy}`
  }
  if (stage.type !== 'dynamic')
    return 'the body, or a part of it, is probably free to drift. Give it supports in every direction'
  return 'the equations are too ill-conditioned to solve. Shorten the time step, or raise stabilization.G'
}

/** Says when, where and why a step has failed. The leader calls it, before the step is undone. */
export function diagnose(context: RunContext, solver: StageSolver, time: number, dt: number): string {
  const slot = findCulprit(context, solver)
  const place = formatPlace(placeOf(context.plan!.cells, slot))
  const { name } = context.memory.soils[context.memory.soilIndex[slot]]
  const { stage, loads } = solver
  // The time of a static stage is only a measure of its load.
  const percent = Number(((100 * Math.max(0, loads.time - dt)) / stage.duration).toFixed(1))
  const how = stage.type === 'static' ? `of which ${percent} % was done` : `even with a step of ${dt.toPrecision(2)} s`
  return (
    `No balance was found after ${formatNumber(time)} s, in stage "${stage.name}", ${how}. ` +
    `The trouble is at ${place}, in "${name}": ${likelyCause(context, solver, slot)}. The results up to then are kept.`
  )
}
