import type { Address } from '../kernels/load.ts'
import type { Gmres } from '../linear/gmres.ts'
import type { Soil } from '../materials/soil.ts'
import type { Model, Stage } from '../model/schema.ts'
import type { Domain } from '../operators/domain.ts'
import { packFamilies } from '../operators/tables.ts'
import { Workspace } from '../operators/workspace.ts'
import { openScope } from '../threads/team.ts'
import type { Surface } from './blocks.ts'
import type { Equations } from './equations.ts'
import { HeldValues, startHolding } from './held.ts'
import { timeScheme } from './integrators.ts'
import { LinearLaw } from './linear-law.ts'
import { findLoadPatterns, Loads, type LoadPattern } from './loads.ts'
import { Newton, type Effort } from './newton.ts'
import type { Plan } from './plan.ts'
import { createProperties } from './properties.ts'
import { Residual } from './residual.ts'
import type { State, TimeFactors } from './state.ts'
import { CoupledSystem } from './system.ts'
import { Linearization } from './tangent.ts'

/** What lasts from the first stage of a run to the last. */
export interface RunContext {
  model: Model
  /** Only the leader has it. */
  plan: Plan | undefined
  domain: Domain
  state: State
  soils: Soil[]
  /** Each slot's place in `soils`, or −1. */
  soilIndex: Int32Array
  initialStress: Address
  gmres: Gmres
}

/** The equations of one stage, and the means to take a step of it. Every thread makes one. */
export class StageSolver {
  readonly stage: Stage
  readonly equations: Equations
  readonly residual: Residual
  readonly loads: Loads
  readonly loadPatterns: LoadPattern[]
  private readonly state: State
  private readonly held: HeldValues
  private readonly newton: Newton
  private readonly work: Workspace
  private readonly surface: Surface | undefined
  private prepared?: { factors: TimeFactors; system: CoupledSystem; free: () => void }

  constructor({ model, plan, domain, state, soils, soilIndex, initialStress, gmres }: RunContext, index: number) {
    const { team, heap, layout } = domain
    this.stage = model.stages[index]
    this.state = state
    this.surface = plan && { body: plan.body, walls: plan.stages[index].supports.walls }
    const { tables, properties, holders, patterns } = team.broadcast(() => {
      const { body, stages } = plan!
      const { supports, families } = stages[index]
      startHolding(domain, state, body, supports, stages[index - 1]?.supports)
      const soilAt = (slot: number): Soil => soils[soilIndex[slot]]
      const moduliAt = (slot: number) =>
        soilAt(slot).material.moduli({ stress: new Float64Array(0), internal: new Float64Array(0) })
      return {
        tables: packFamilies(heap, layout, families),
        properties: createProperties(heap, layout.stride, {
          model,
          body,
          walls: supports.walls,
          families,
          soilAt,
          moduliAt,
        }),
        holders: supports.holders,
        patterns: findLoadPatterns(plan!, index, layout),
      }
    })
    const law = new LinearLaw(domain, properties, state.gradient, initialStress)
    this.equations = { domain, model, tables, properties, law }
    this.held = new HeldValues(domain, state, model, this.stage.conditions, holders)
    this.loadPatterns = patterns
    this.loads = new Loads(domain, model, this.stage.conditions, patterns)
    this.residual = new Residual(this.equations, state, this.loads.vector)
    this.newton = new Newton(this.equations, state, this.residual, gmres)
    this.work = new Workspace(domain, 4, tables)
    this.loads.set(0)
    this.residual.evaluate()
  }

  /** Goes from `time` of the stage to `time + dt`. If that fails, it leaves the state as it was and returns false. */
  step(time: number, dt: number, effort: Effort): boolean {
    const { state } = this
    const { factors, substeps } = timeScheme(this.stage.integrator ?? { type: 'newmark', betas: [0.605, 0.6, 0.6] }, dt)
    const system = this.systemFor(factors)
    state.copy(state.last, state.now)
    for (const { at, heldAt, predict } of substeps) {
      predict(state)
      this.held.impose(
        heldAt.map((share) => time + share * dt),
        factors,
      )
      this.loads.set(time + at * dt)
      if (this.newton.solve(system, factors, effort)) continue
      state.copy(state.now, state.last)
      return false
    }
    return true
  }

  /** The linear system, which is kept while the length of the step stays the same. */
  systemFor(factors: TimeFactors): CoupledSystem {
    if (this.prepared?.factors.velocity !== factors.velocity) {
      this.prepared?.free()
      const free = openScope(this.equations.domain.team)
      const linearization = new Linearization(this.equations, this.work, factors)
      this.prepared = { factors, free, system: new CoupledSystem(linearization, this.surface, this.residual.scales) }
    }
    return this.prepared.system
  }
}
