import { MEMORY_LIMIT } from '../kernels/heap.ts'
import { SoilMemory } from '../physics/soil-memory.ts'
import { Gmres } from '../linear/gmres.ts'
import { soilsOf } from '../model/soils.ts'
import type { Model } from '../model/schema.ts'
import { bytesPerSlot, envelopeBytesPerSlot } from '../model/size.ts'
import { createLayout, Domain } from '../operators/domain.ts'
import type { Team } from '../parallel/team.ts'
import type { Plan } from '../physics/plan.ts'
import { State } from '../physics/state.ts'

/** What lasts from the first stage of a run to the last. */
export interface RunContext {
  model: Model
  /** Only the leader has it. */
  plan: Plan | undefined
  domain: Domain
  state: State
  memory: SoilMemory
  gmres: Gmres
  /** A model that nearly fills the memory goes without them. */
  keepsEnvelopes: boolean
}

/** Lays out the memory of a run. */
export function createContext(team: Team, model: Model, plan: Plan | undefined): RunContext {
  const layout = team.broadcast(() => {
    const { initial, stages, points, companions } = plan!
    const images = [...new Set(stages.flatMap(({ schemes }) => schemes))].flatMap(({ families }) => [
      ...families.images.keys(),
    ])
    const facets = Math.max(...stages.map(({ wet }) => wet.facets.length))
    return createLayout(initial.body.grid, stages[0].schemes[0].stencil, points, images, companions.length, facets)
  })
  const domain = new Domain(team, layout)
  // Half of what is to spare stays for the weights of irregular points, which an intricate shape has many of.
  const spare = MEMORY_LIMIT - layout.grid.size * bytesPerSlot(model)
  const envelopes = layout.grid.size * envelopeBytesPerSlot(model)
  const keepsEnvelopes = envelopes > 0 && envelopes <= spare / 4
  return {
    model,
    plan,
    domain,
    state: new State(domain),
    memory: new SoilMemory(domain, soilsOf(model)),
    gmres: new Gmres(domain, spare / 2),
    keepsEnvelopes,
  }
}
