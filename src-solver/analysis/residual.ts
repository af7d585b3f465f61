import type { Address } from '../kernels/load.ts'
import { Program, type Statement } from '../kernels/program.ts'
import { Vectors } from '../linear/vectors.ts'
import { NonlocalOperator } from '../operators/nonlocal.ts'
import { FieldVectors, Workspace } from '../operators/workspace.ts'
import { dilationTerms, input, seepageTerms, term, type Equations } from './equations.ts'
import type { State } from './state.ts'

/** ρ ü + Dᵀ P + ∂W_s/∂u, and Dᵀ κ ∇p + ∂V_s/∂p. */
function createValueOperator(equations: Equations, work: Workspace, state: State): NonlocalOperator {
  const { domain, properties, law } = equations
  const { axes, dimension: p } = domain
  const result = domain.vector(8)
  const of = (vector: Address, field: number): Address => vector + domain.offset(8, field)
  const program = new Program(domain.heap, 8, [
    ...axes.flatMap((row): Statement[] => [
      ...axes.map((column): Statement => {
        const porePressure = term(-1, law.cofactor(8, row, column), input(work, p))
        return [work.flux.operand(row, column), [...law.stress(row, column), ...porePressure]]
      }),
      [work.flux.operand(p, row), seepageTerms(equations, work, row, 1, of(state.now.acceleration, row))],
      [of(result, row), [[1, properties.density[8], of(state.now.acceleration, row)]]],
    ]),
    [of(result, p), []],
  ])
  const { skeleton, flow } = properties.stabilization
  const channels = domain.fields.map((field) => {
    const [families, stabilization] = field < p ? [properties.displacement, skeleton] : [properties.pressure, flow]
    return {
      field,
      gradient: axes,
      balance: { flux: axes, regular: families.regular[8], stabilization: stabilization[8] },
    }
  })
  return new NonlocalOperator(work, {
    channels,
    result,
    withHeld: true,
    law(block, vector) {
      law.update(block)
      program.run(block, vector)
    },
  })
}

/** (φ/K_w) ṗ + div u̇ + ∂S_s/∂ṗ */
function createRateOperator(equations: Equations, work: Workspace): NonlocalOperator {
  const { domain, properties, law } = equations
  const { axes, dimension: p } = domain
  const result = domain.vector(8)
  const gradients = new FieldVectors(domain, 8, 'local')
  const content = [...term(1, law.storage(8), input(work, p)), ...dilationTerms(equations, work, 1, gradients)]
  const program = new Program(domain.heap, 8, [[result + domain.offset(8, p), content]])
  const stabilization = properties.stabilization.pressureRate[8]
  const channels = [
    ...axes.map((field) => ({ field, gradients, gradient: axes.filter((axis) => law.cofactor(8, field, axis)) })),
    {
      field: p,
      gradients,
      gradient: axes,
      balance: { flux: [], regular: properties.pressure.regular[8], stabilization },
    },
  ]
  return new NonlocalOperator(work, { channels, result, withHeld: true, law: (block, x) => program.run(block, x) })
}

/** What is out of balance in the momentum and the mass of each point, per volume, in double precision. */
export class Residual {
  /** Loads less internal forces, each row times its scale: the right-hand side of Newton's step. */
  readonly scaled: Address
  /** A vector of the scales of the rows; zero away from the points. */
  readonly scales: Address
  /** The terms that depend on (u, p) and ü. On a facet that holds the displacement it is the internal force. */
  readonly byValue: NonlocalOperator
  /** The terms of the mass balance that depend on u̇ and ṗ. */
  readonly byRate: NonlocalOperator
  private readonly equations: Equations
  private readonly state: State
  private readonly vectors: Vectors
  private readonly combine: Program

  constructor(equations: Equations, state: State, loads: Address) {
    const { domain, tables } = equations
    const work = new Workspace(domain, 8, tables, state.gradient)
    this.equations = equations
    this.state = state
    this.vectors = new Vectors(domain, 8)
    this.scaled = domain.vector(8)
    this.scales = domain.vector(8)
    this.byValue = createValueOperator(equations, work, state)
    this.byRate = createRateOperator(equations, work)
    const statements = domain.fields.map((field): Statement => {
      const offset = domain.offset(8, field)
      const internal = field < domain.dimension ? [this.byValue] : [this.byValue, this.byRate]
      const scale = this.scales + offset
      const terms = internal.flatMap(({ result }) => term(-1, scale, result + offset))
      return [this.scaled + offset, [[1, scale, loads + offset], ...terms]]
    })
    this.combine = new Program(domain.heap, 8, statements)
  }

  /** Evaluates it for the present state and loads, and returns the length of `scaled`. */
  evaluate(): number {
    this.byValue.apply(this.state.now.value)
    this.byRate.apply(this.state.now.rate)
    this.combine.runAll(this.equations.domain.core)
    return Math.sqrt(this.vectors.dot(this.scaled, this.scaled))
  }
}
