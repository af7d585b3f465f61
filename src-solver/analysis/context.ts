import { MEMORY_LIMIT } from '../kernels/heap.ts'
import { SoilMemory } from '../physics/points/records.ts'
import { Gmres } from '../linear/gmres.ts'
import { soilsOf } from '../materials/soil.ts'
import type { Model } from '../model/schema.ts'
import { bytesPerSlot } from '../model/size.ts'
import { createLayout, Domain } from '../operators/domain.ts'
import type { Team } from '../parallel/team.ts'
import type { Plan } from './plan.ts'
import { State } from './state.ts'

/** What lasts from the first stage of a run to the last. */
export interface RunContext {
  model: Model
  /** Only the leader has it. */
  plan: Plan | undefined
  domain: Domain
  state: State
  memory: SoilMemory
  gmres: Gmres
}

/** Lays out the memory of a run. */
export function createContext(team: Team, model: Model, plan: Plan | undefined): RunContext {
  const layout = team.broadcast(() => {
    const { initial, stages, points } = plan!
    const spares = Math.max(...stages.flatMap(({ families }) => families.map(({ spareSlots }) => spareSlots)))
    const facets = Math.max(...stages.map(({ wet }) => wet.facets.length))
    return createLayout(initial.body.grid, initial.body.stencil, points, spares, facets)
  })
  const domain = new Domain(team, layout)
  // Half of what is to spare stays for the lists of cut families, which an intricate shape has many of.
  const spare = MEMORY_LIMIT - layout.grid.size * bytesPerSlot(model)
  return {
    model,
    plan,
    domain,
    state: new State(domain),
    memory: new SoilMemory(domain, soilsOf(model)),
    gmres: new Gmres(domain, spare / 2),
  }
}
