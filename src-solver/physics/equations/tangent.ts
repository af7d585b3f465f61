import type { TimeFactors } from '../state.ts'
import type { Address } from '../../kernels/load.ts'
import { Program, type Statement, type Term } from '../../kernels/program.ts'
import { elasticTerms } from '../points/point-law.ts'
import type { ChannelOptions, Stabilization } from '../../operators/channel.ts'
import { NonlocalOperator } from '../../operators/nonlocal.ts'
import type { Workspace } from '../../operators/workspace.ts'
import { dilationTerms, input, overCell, seepageTerms, term, type Equations } from './equations.ts'

/** The equations linearized for one length of step, in single precision. */
export class Linearization {
  readonly equations: Equations
  readonly work: Workspace
  /** Zero for the rates that the stage's equations lack. */
  readonly factors: TimeFactors
  /** Where all of its operators leave their result. */
  readonly result: Address
  /** The flow's and the pressure rate's stabilization together. */
  readonly pressureStabilization: Stabilization

  constructor(equations: Equations, work: Workspace, factors: TimeFactors) {
    const { domain, properties, transient } = equations
    const [flow, rate] = [properties.stabilization.flow[4], properties.stabilization.pressureRate[4]]
    this.equations = equations
    this.work = work
    this.factors = transient ? factors : { acceleration: 0, velocity: 0, pressureRate: 0 }
    this.result = domain.vector(4)
    const sum = (part: 'everywhere' | 'regular'): Address =>
      this.compute([
        [1, flow[part]],
        [this.factors.pressureRate, rate[part]],
      ])
    this.pressureStabilization = { everywhere: sum('everywhere'), regular: sum('regular'), ties: flow.ties }
  }

  /** A new array with the sum of the terms. */
  compute(terms: Term[]): Address {
    const { domain } = this.equations
    const array = domain.arrays(4, 1)
    new Program(domain.heap, 4, [[array, terms]]).runAll(domain.core)
    domain.team.barrier()
    return array
  }

  /** A new array with the sum of the terms, times each point's volume. */
  overCells(terms: Term[]): Address {
    const { volume } = this.equations.properties
    return volume ? this.compute([[1, volume[4], this.compute(terms)]]) : this.compute(terms)
  }

  /** A new array with a value at each slot where `mask` is not zero. */
  fill(mask: Address, value: (slot: number) => number): Address {
    const { domain } = this.equations
    const array = domain.arrays(4, 1)
    const [values, wanted] = [domain.singleView(array), domain.singleView(mask)]
    for (const { start, end } of domain.core)
      for (let slot = start; slot < end; slot++) if (wanted[slot]) values[slot] = value(slot)
    domain.team.barrier()
    return array
  }

  invert(mask: Address, array: Address): Address {
    const values = this.equations.domain.singleView(array)
    return this.fill(mask, (slot) => 1 / values[slot])
  }

  resultOf(field: number): Address {
    return this.result + this.equations.domain.offset(4, field)
  }

  /** A field with its whole gradient, flux and stabilization. */
  fullChannel(field: number, springs?: Stabilization): ChannelOptions {
    const { domain, properties } = this.equations
    const [families, own] =
      field < domain.dimension
        ? [properties.displacement, properties.stabilization.skeleton[4]]
        : [properties.pressure, this.pressureStabilization]
    const balance = {
      flux: domain.axes,
      regular: families.regular[4],
      stabilization: springs ?? own,
      dashpots: this.factors.velocity,
    }
    return { field, gradient: domain.axes, balance }
  }

  operator(channels: ChannelOptions[], statements: Statement[]): NonlocalOperator {
    const { work, result } = this
    const program = new Program(work.domain.heap, 4, statements)
    return new NonlocalOperator(work, { channels, result, law: (block, x) => program.run(block, x) })
  }
}

/** The derivative of the residual with respect to (u, p). It reaches two horizons, and is never stored. */
export function createTangent(at: Linearization): NonlocalOperator {
  const { equations, work, factors } = at
  const { domain, properties, law, kinematics, loadStiffness } = equations
  const { damping, leak } = properties
  const { axes, dimension: p } = domain
  const stress = (row: number, column: number): Term[] => [
    ...law.stiffness(row, column, work.gradient),
    ...(damping ? elasticTerms(damping.elastic[4], work.gradient, row, column, factors.velocity) : []),
    ...term(-1, kinematics.cofactor(4, row, column), input(work, p)),
  ]
  const following = (row: number): Term[] =>
    axes.flatMap((k) =>
      axes.map((L): Term => [1, loadStiffness! + domain.offset(4, (row * p + k) * p + L), work.gradient.operand(k, L)]),
    )
  const inertia = (row: number): Term[] => [
    ...term(factors.acceleration, kinematics.density(4), input(work, row)),
    ...term(factors.velocity, damping?.mass[4], input(work, row)),
  ]
  const content = [
    ...term(factors.pressureRate, kinematics.storage(4), input(work, p)),
    ...term(1, leak?.[4], input(work, p)),
    ...dilationTerms(equations, work, factors.velocity, work.gradient),
  ]
  const statements = axes.flatMap((row): Statement[] => [
    ...axes.map((column): Statement => [work.flux.operand(row, column), stress(row, column)]),
    [work.flux.operand(p, row), seepageTerms(equations, work, row, factors.acceleration, (c) => input(work, c))],
    ...overCell(equations, 4, at.resultOf(row), inertia(row)),
    ...(loadStiffness === undefined
      ? []
      : [[at.resultOf(row), [[1, at.resultOf(row)], ...following(row)]] as Statement]),
  ])
  const channels = domain.fields.map((field) => at.fullChannel(field))
  return at.operator(channels, [...statements, ...overCell(equations, 4, at.resultOf(p), content)])
}
