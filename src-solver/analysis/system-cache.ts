import type { Equations } from '../equations/equations.ts'
import { CoupledSystem } from '../equations/system.ts'
import { Linearization } from '../equations/tangent.ts'
import type { Address } from '../kernels/load.ts'
import type { SoilMemory } from '../laws/records.ts'
import { Workspace } from '../operators/workspace.ts'
import { openScope } from '../threads/team.ts'
import type { TimeFactors } from './state.ts'

/** The preconditioner is made anew when a modulus has changed by this factor. */
const DRIFT = 2

/** Keeps the linear system while the length of the step, and roughly the soil's stiffness, stay the same. */
export class SystemCache {
  /** The moduli that the preconditioner is made for: λ and μ, an array each. */
  readonly moduli: Float32Array
  private readonly address: Address
  private readonly equations: Equations
  private readonly memory: SoilMemory
  private readonly scales: Address
  private readonly work: Workspace
  private kept?: { factors?: TimeFactors; system: CoupledSystem; free: () => void }

  constructor(equations: Equations, memory: SoilMemory, scales: Address) {
    const { domain, tables } = equations
    this.equations = equations
    this.memory = memory
    this.scales = scales
    this.work = new Workspace(domain, 4, tables)
    this.address = domain.arrays(4, 2)
    this.moduli = domain.singleView(this.address, 2)
    this.readModuli()
  }

  get(factors: TimeFactors): CoupledSystem {
    const { equations, kept } = this
    if (kept?.factors && (kept.factors.velocity === factors.velocity || !equations.transient)) return kept.system
    kept?.free()
    const free = openScope(equations.domain.team)
    const moduli = { lame: this.address, shear: this.address + equations.domain.offset(4, 1) }
    const system = new CoupledSystem(new Linearization(equations, this.work, factors), moduli, this.scales)
    this.kept = { factors, system, free }
    return system
  }

  /** Follows a stiffness that depends on the stress. The whole team calls it, between steps. */
  review(): void {
    const { memory, moduli } = this
    const { team, allCore, stride } = this.equations.domain
    if (memory.soils.every(({ material }) => !material.stiffens)) return
    const drifted = team.sum(allCore.length, (index) => {
      for (let slot = allCore[index].start; slot < allCore[index].end; slot++) {
        if (memory.soilIndex[slot] < 0) continue
        const { bulk, shear } = memory.moduliAt(slot)
        const ratio = (bulk + (4 * shear) / 3) / (moduli[slot] + 2 * moduli[stride + slot])
        if (ratio > DRIFT || ratio < 1 / DRIFT) return 1
      }
      return 0
    })
    if (drifted === 0) return
    this.readModuli()
    if (this.kept) this.kept.factors = undefined
  }

  private readModuli(): void {
    const { core, stride } = this.equations.domain
    for (const { start, end } of core) {
      for (let slot = start; slot < end; slot++) {
        if (this.memory.soilIndex[slot] < 0) continue
        const { bulk, shear } = this.memory.moduliAt(slot)
        this.moduli[slot] = bulk - (2 * shear) / 3
        this.moduli[stride + slot] = shear
      }
    }
  }
}
