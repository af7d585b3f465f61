// The loads that depend on how a stage finds the soil. All of this is the leader's work.
import type { Loads } from '../equations/loads.ts'
import type { Equations } from '../equations/equations.ts'
import type { Residual } from '../equations/residual.ts'
import { isDashpot } from '../ground/dashpots.ts'
import { addWeight } from '../ground/weight.ts'
import { dilate } from '../lattice/grid.ts'
import type { RunContext } from './context.ts'

/** The weight, and what the leak of a sealed static stage needs to aim at the initial pore pressure. */
export function addSteadyLoads({ domain, model, properties, lattice }: Equations, loads: Loads): void {
  const { stride, dimension, layout } = domain
  const steady = domain.view(loads.steady, dimension + 1)
  if (model.gravity)
    addWeight(lattice!, lattice!.supports.walls[1], steady.subarray(stride), steady.subarray(stride + layout.heldStart))
  if (properties.leak)
    steady.set(
      domain.view(properties.leak[8]).map((leak) => leak * model.initial.porePressure),
      dimension * stride,
    )
}

/** A dashpot bears no static force, so the soil beside it keeps the force that its support gave it until now. */
export function keepReactions(
  { model, memory }: RunContext,
  index: number,
  { domain, lattice }: Equations,
  residual: Residual,
  loads: Loads,
): void {
  const { body, actions } = lattice!
  const marks = new Uint8Array(body.grid.size)
  for (const { patch } of actions.filter(isDashpot)) for (const { facet } of patch) marks[body.facets[facet].slot] = 1
  const { effectiveStress, porePressure } = model.initial
  const unstressed =
    index === 0 && !model.gravity && porePressure === 0 && effectiveStress.every((stress) => stress === 0)
  if (unstressed || !marks.includes(1)) return
  const near = dilate(body.grid, marks, 3 * body.grid.reach)
  const [internal, applied, steady] = [residual.byValue.result, loads.vector, loads.steady].map((vector) =>
    domain.view(vector, domain.dimension),
  )
  for (const slot of body.points.filter((point) => near[point])) {
    for (let at = slot; at < steady.length; at += domain.stride) {
      steady[at] += internal[at] - (index === 0 ? applied[at] : steady[at] + memory.lastLoads[at])
    }
  }
}

/** Keeps the forces of a stage's surface loads at its end, for `keepReactions`. */
export function rememberLoads({ domain, memory }: RunContext, loads: Loads): void {
  const [applied, steady] = [loads.vector, loads.steady].map((vector) => domain.view(vector, domain.dimension))
  memory.lastLoads.forEach((_, at) => (memory.lastLoads[at] = applied[at] - steady[at]))
}

/** Cancels what is out of balance now with a load that fades out over the stage. */
export function fadeImbalance({ domain, lattice, transient }: Equations, residual: Residual, loads: Loads): void {
  const { fields, axes, dimension, stride } = domain
  const [internal, applied, fading] = [residual.byValue.result, loads.vector, loads.fading].map((vector) =>
    domain.view(vector, fields.length),
  )
  for (const field of transient ? axes : fields) {
    for (const slot of lattice![field < dimension ? 'body' : 'wet'].points) {
      fading[field * stride + slot] = internal[field * stride + slot] - applied[field * stride + slot]
    }
  }
}
