import { Gmres } from '../linear/gmres.ts'
import { soilsOf } from '../materials/soil.ts'
import type { Model } from '../model/schema.ts'
import { createLayout, Domain } from '../operators/domain.ts'
import type { Team } from '../threads/team.ts'
import type { Plan } from './plan.ts'
import type { RunContext } from './stage.ts'
import { State } from './state.ts'

/** Lays out the memory of a run and puts the initial state into it. Only the leader passes the plan. */
export function createContext(team: Team, model: Model, plan: Plan | undefined): RunContext {
  const layout = team.broadcast(() => {
    const { body, stages } = plan!
    const spares = Math.max(...stages.flatMap(({ families }) => families.map(({ spareSlots }) => spareSlots)))
    return createLayout(body.grid, body.stencil, body.points, spares, body.facets.length)
  })
  const domain = new Domain(team, layout)
  const state = new State(domain)
  const soils = soilsOf(model)
  const initialStress = domain.arrays(8, 6)
  const soilIndex = team.heap.integers(domain.arrays(4, 1), layout.stride)
  team.broadcast(() => {
    const { points, region } = plan!.body
    const soilOfRegion = model.regions.map(({ material }) => soils.findIndex(({ name }) => name === material))
    const pressure = domain.view(state.now.value + domain.offset(8, domain.dimension))
    const stress = domain.view(initialStress, 6)
    soilIndex.fill(-1)
    for (const slot of points) {
      soilIndex[slot] = soilOfRegion[region[slot]]
      pressure[slot] = model.initial.porePressure
      model.initial.effectiveStress.forEach((value, i) => (stress[i * layout.stride + slot] = value))
    }
  })
  return { model, plan, domain, state, soils, soilIndex, initialStress, gmres: new Gmres(domain) }
}
