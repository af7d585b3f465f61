import type { Gmres, LinearSystem } from '../linear/gmres.ts'
import { Vectors } from '../linear/vectors.ts'
import type { Equations } from './equations.ts'
import type { Residual } from './residual.ts'
import type { State, TimeFactors } from './state.ts'

const MAX_ITERATIONS = 25
/** One solve in single precision can be trusted to this share of its right-hand side. */
const BEST_REDUCTION = 1e-5
/** The residual's own rounding error, as a share of the terms that cancel in it. */
const ROUND_OFF = 1e-14

export interface Effort {
  newtonIterations: number
  linearIterations: number
}

/** Brings a predicted state into balance. */
export class Newton {
  private readonly equations: Equations
  private readonly state: State
  private readonly residual: Residual
  private readonly gmres: Gmres
  private readonly vectors: Vectors

  constructor(equations: Equations, state: State, residual: Residual, gmres: Gmres) {
    this.equations = equations
    this.state = state
    this.residual = residual
    this.gmres = gmres
    this.vectors = new Vectors(equations.domain, 8)
  }

  /** Returns whether it converged, and counts its work in `effort`. */
  solve(system: LinearSystem, factors: TimeFactors, effort: Effort): boolean {
    const { residual, gmres, state } = this
    let length = residual.evaluate()
    const target = this.equations.model.solver.tolerance * length
    for (let iteration = 0; Number.isFinite(length); iteration++) {
      if (length <= target || (iteration > 0 && length <= this.roundOff(factors))) return true
      if (iteration === MAX_ITERATIONS) break
      this.vectors.narrow(gmres.rightSide, 1 / length, residual.scaled)
      const outcome = gmres.solve(system, Math.max(BEST_REDUCTION, (0.9 * target) / length))
      effort.newtonIterations++
      effort.linearIterations += outcome.iterations
      if (Number.isNaN(outcome.residual)) break
      state.correct(gmres.solution, length, factors)
      length = residual.evaluate()
    }
    return false
  }

  /** The length below which the scaled residual is noise, as it is from the start in a body at rest. */
  private roundOff({ velocity }: TimeFactors): number {
    const { domain, law } = this.equations
    const { dimension, stride, spacing, allCore, fields } = domain
    const value = domain.view(this.state.now.value, fields.length)
    const scales = domain.view(this.residual.scales, fields.length)
    const stress = new Float64Array(6)
    const squares = domain.team.sum(allCore.length, (index) => {
      let sum = 0
      for (let slot = allCore[index].start; slot < allCore[index].end; slot++) {
        if (scales[slot] === 0) continue
        law.readEffectiveStress(slot, stress)
        const pressure = value[dimension * stride + slot]
        sum += (stress[0] ** 2 + stress[1] ** 2 + stress[2] ** 2 + pressure ** 2) * (scales[slot] / spacing) ** 2
        for (let c = 0; c < dimension; c++) sum += (value[c * stride + slot] / scales[slot]) ** 2
        sum += (pressure / (scales[dimension * stride + slot] * velocity)) ** 2
      }
      return sum
    })
    return ROUND_OFF * Math.sqrt(squares)
  }
}
