import type { State } from '../state.ts'
import type { Address } from '../../kernels/load.ts'
import { Program, type Statement, type Term } from '../../kernels/program.ts'
import { elasticTerms } from '../points/point-law.ts'
import { Vectors } from '../../linear/vectors.ts'
import type { ChannelOptions } from '../../operators/channel.ts'
import { NonlocalOperator } from '../../operators/nonlocal.ts'
import { FieldVectors, type Workspace } from '../../operators/workspace.ts'
import { dilationTerms, input, overCell, seepageTerms, term, type Equations } from './equations.ts'
import type { Loads } from './loads.ts'

/** P = J (σ′ − p 1) F⁻ᵀ, where p is the hydrostatic pressure and the excess in the vector in hand. */
export function totalStressTerms(
  { domain, law, kinematics, properties }: Equations,
  row: number,
  column: number,
): Term[] {
  const cofactor = kinematics.cofactor(8, row, column)
  const excess = input({ domain, precision: 8 }, domain.dimension)
  return [...law.stress(row, column), ...term(-1, cofactor, excess), ...term(-1, cofactor, properties.hydrostatic)]
}

/** ρ ü + Dᵀ P + ∂W_s/∂u, and Dᵀ κ ∇p + ∂V_s/∂p. */
function createValueOperator(equations: Equations, work: Workspace, state: State): NonlocalOperator {
  const { domain, properties, law, kinematics, dynamic } = equations
  const { axes, dimension: p } = domain
  const result = domain.vector(8)
  const acceleration = (c: number): Address => state.now.acceleration + domain.offset(8, c)
  const program = new Program(domain.heap, 8, [
    ...axes.flatMap((row): Statement[] => [
      ...axes.map((column): Statement => [work.flux.operand(row, column), totalStressTerms(equations, row, column)]),
      [work.flux.operand(p, row), seepageTerms(equations, work, row, 1, acceleration)],
      ...overCell(
        equations,
        8,
        result + domain.offset(8, row),
        term(Number(dynamic), kinematics.density(8), acceleration(row)),
      ),
    ]),
    ...overCell(equations, 8, result + domain.offset(8, p), term(1, properties.leak?.[8], input(work, p))),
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

/** The damping forces, and (φ/K_w) ṗ + J̇ + ∂S_s/∂ṗ. The first two terms of that also go to `content`. */
function createRateOperator(equations: Equations, work: Workspace, content: Address): NonlocalOperator {
  const { domain, properties, kinematics } = equations
  const { damping } = properties
  const { axes, dimension: p } = domain
  const result = domain.vector(8)
  const gradients = new FieldVectors(domain, 8, 'local')
  const dashpots = Number(equations.tables.fields[0].dashpots.length > 0)
  const viscous = axes.flatMap((row): Statement[] => [
    ...(damping ? axes : []).map((column): Statement => [
      work.flux.operand(row, column),
      elasticTerms(damping!.elastic[8], gradients, row, column),
    ]),
    ...overCell(equations, 8, result + domain.offset(8, row), term(1, damping?.mass[8], input(work, row))),
  ])
  const program = new Program(domain.heap, 8, [
    ...(damping || dashpots ? viscous : []),
    ...overCell(equations, 8, content, [
      ...term(1, kinematics.storage(8), input(work, p)),
      ...dilationTerms(equations, work, 1, gradients),
    ]),
    [result + domain.offset(8, p), [[1, content]]],
  ])
  const stabilization = properties.stabilization.pressureRate[8]
  const channels = [
    ...axes.map((field): ChannelOptions => {
      const balance = { flux: damping ? axes : [], regular: properties.displacement.regular[8], dashpots }
      const gradient = axes.filter((axis) => damping || kinematics.cofactor(8, field, axis))
      return { field, gradients, gradient, balance: damping || dashpots ? balance : undefined }
    }),
    {
      field: p,
      gradients,
      gradient: axes,
      balance: { flux: [], regular: properties.pressure.regular[8], stabilization },
    },
  ]
  return new NonlocalOperator(work, {
    channels,
    result,
    withHeld: true,
    law: (block, vector) => program.run(block, vector),
  })
}

/** What is out of balance in the momentum and the mass of each point, per volume of a whole cell, in double precision. */
export class Residual {
  /** Loads less internal forces, each row times its scale: the right-hand side of Newton's step. */
  readonly scaled: Address
  /** A vector of the scales of the rows; zero away from the points. */
  readonly scales: Address
  /** The terms that depend on (u, p) and ü. On a facet that holds the displacement it is the internal force. */
  readonly byValue: NonlocalOperator
  /** The terms that depend on u̇ and ṗ; zero in a static stage. */
  readonly byRate: NonlocalOperator
  /** The rate at which each point takes in water. */
  readonly content: Address
  private readonly equations: Equations
  private readonly state: State
  private readonly loads: Loads
  private readonly vectors: Vectors
  private readonly combine: Program

  constructor(equations: Equations, work: Workspace, state: State, loads: Loads) {
    const { domain } = equations
    this.equations = equations
    this.state = state
    this.loads = loads
    this.vectors = new Vectors(domain, 8)
    this.scaled = domain.vector(8)
    this.scales = domain.vector(8)
    this.content = domain.arrays(8, 1)
    this.byValue = createValueOperator(equations, work, state)
    this.byRate = createRateOperator(equations, work, this.content)
    const statements = domain.fields.map((field): Statement => {
      const offset = domain.offset(8, field)
      const scale = this.scales + offset
      const internal = [this.byValue, this.byRate].flatMap(({ result }) => term(-1, scale, result + offset))
      return [this.scaled + offset, [[1, scale, loads.vector + offset], ...internal]]
    })
    this.combine = new Program(domain.heap, 8, statements)
  }

  /** Evaluates it for the present state and the loads' time, and returns the length of `scaled`. */
  evaluate(): number {
    this.byValue.apply(this.state.now.value)
    if (this.equations.transient) this.byRate.apply(this.state.now.rate)
    this.loads.update()
    this.combine.runAll(this.equations.domain.core)
    return Math.sqrt(this.vectors.dot(this.scaled, this.scaled))
  }
}
