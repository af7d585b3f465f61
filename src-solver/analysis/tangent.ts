import type { Address } from '../kernels/load.ts'
import { Program, type Statement } from '../kernels/program.ts'
import type { ChannelOptions, Stabilization } from '../operators/channel.ts'
import { NonlocalOperator } from '../operators/nonlocal.ts'
import type { Workspace } from '../operators/workspace.ts'
import { dilationTerms, input, seepageTerms, term, type Equations } from './equations.ts'
import type { TimeFactors } from './state.ts'

/** The equations linearized for one length of step, in single precision. */
export class Linearization {
  readonly equations: Equations
  readonly work: Workspace
  readonly factors: TimeFactors
  /** Where all of its operators leave their result. */
  readonly result: Address
  /** The flow's and the pressure rate's stabilization together. */
  readonly pressureStabilization: Stabilization

  constructor(equations: Equations, work: Workspace, factors: TimeFactors) {
    const { domain, properties } = equations
    const [flow, rate] = [properties.stabilization.flow[4], properties.stabilization.pressureRate[4]]
    const sum = (part: keyof Stabilization): Address =>
      this.compute([
        [1, flow[part]],
        [factors.pressureRate, rate[part]],
      ])
    this.equations = equations
    this.work = work
    this.factors = factors
    this.result = domain.vector(4)
    this.pressureStabilization = { everywhere: sum('everywhere'), regular: sum('regular') }
  }

  /** A new array with the sum of the terms. */
  compute(terms: Statement[1]): Address {
    const { domain } = this.equations
    const array = domain.arrays(4, 1)
    new Program(domain.heap, 4, [[array, terms]]).runAll(domain.core)
    domain.team.barrier()
    return array
  }

  resultOf(field: number): Address {
    return this.result + this.equations.domain.offset(4, field)
  }

  /** A field with its whole gradient, flux and stabilization. */
  fullChannel(field: number): ChannelOptions {
    const { domain, properties } = this.equations
    const [families, stabilization] =
      field < domain.dimension
        ? [properties.displacement, properties.stabilization.skeleton[4]]
        : [properties.pressure, this.pressureStabilization]
    return { field, gradient: domain.axes, balance: { flux: domain.axes, regular: families.regular[4], stabilization } }
  }

  operator(channels: ChannelOptions[], statements: Statement[]): NonlocalOperator {
    const program = new Program(this.equations.domain.heap, 4, statements)
    return new NonlocalOperator(this.work, { channels, result: this.result, law: (block, x) => program.run(block, x) })
  }
}

/** The derivative of the residual with respect to (u, p). It reaches two horizons, and is never stored. */
export function createTangent(linearization: Linearization): NonlocalOperator {
  const { equations, work, factors } = linearization
  const { domain, properties, law } = equations
  const { axes, dimension: p } = domain
  const momentum = axes.flatMap((row): Statement[] => [
    ...axes.map((column): Statement => {
      const porePressure = term(-1, law.cofactor(4, row, column), input(work, p))
      return [work.flux.operand(row, column), [...law.stiffness(row, column, work.gradient), ...porePressure]]
    }),
    [linearization.resultOf(row), term(factors.acceleration, properties.density[4], input(work, row))],
  ])
  const seepage = axes.map((axis): Statement => [
    work.flux.operand(p, axis),
    seepageTerms(equations, work, axis, factors.acceleration, input(work, axis)),
  ])
  const content = [
    ...term(factors.pressureRate, law.storage(4), input(work, p)),
    ...dilationTerms(equations, work, factors.velocity, work.gradient),
  ]
  return linearization.operator(
    domain.fields.map((field) => linearization.fullChannel(field)),
    [...momentum, ...seepage, [linearization.resultOf(p), content]],
  )
}
