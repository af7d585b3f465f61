import type { Address } from '../kernels/load.ts'
import { Program, type Operand, type Statement } from '../kernels/program.ts'
import { assembleCoarse } from '../linear/assemble.ts'
import { BlockSolver, type Cycle } from '../linear/block-solver.ts'
import type { LinearSystem } from '../linear/gmres.ts'
import { createMultigrid } from '../linear/multigrid.ts'
import type { NonlocalOperator } from '../operators/nonlocal.ts'
import { pressureBlock, skeletonBlock, type DiagonalBlock, type Surface } from './blocks.ts'
import { dilationTerms, input, term } from './equations.ts'
import { createTangent, type Linearization } from './tangent.ts'

const E = (name: string, value: number): number => Number(process.env[name] ?? value)
/** While the skeleton block's diagonal is at most this many times its inertia, the step counts as short. */
const SHORT_STEP = E('SHORT', 6)

/**
 * Newton's linear system for one length of step, with its block preconditioner:
 * first the pressure from its Schur complement, then the displacement from the momentum that is left.
 */
export class CoupledSystem implements LinearSystem {
  private readonly at: Linearization
  private readonly surface: Surface | undefined
  private readonly tangent: NonlocalOperator
  private readonly scaleRows: Program
  private readonly steps: ((r: Address, out: Address) => void)[] = []
  private readonly defect: Address
  private readonly scratch: Address

  /** Writes the scales of the rows into the double-precision vector `scales`. Only the leader has `surface`. */
  constructor(at: Linearization, surface: Surface | undefined, scales: Address) {
    const { equations, factors, work } = at
    const { domain, properties, model, law } = equations
    const { axes, dimension: p, core, team } = domain
    this.at = at
    this.surface = surface
    this.tangent = createTangent(at)
    this.defect = domain.vector(4)
    this.scratch = domain.vector(4)
    const of = (vector: Address, field: number): Address => vector + domain.offset(4, field)
    const out = (field: number): Operand => ({ argument: 1, offset: domain.offset(4, field) })
    const program = (statements: Statement[]): Program => new Program(domain.heap, 4, statements)

    const skeleton = skeletonBlock(at)
    const [density, diagonal, lame, shear] = [
      properties.density[4],
      skeleton.diagonal,
      properties.lame[4],
      properties.shear[4],
    ].map((a) => domain.singleView(a))
    const selfWeight = domain.singleView(properties.displacement.selfWeight)
    const stiffness = team.broadcast(() =>
      surface!.body.points.reduce(
        (most, slot) =>
          selfWeight[slot] > 0 ? most : Math.max(most, diagonal[slot] / (factors.acceleration * density[slot])),
        1,
      ),
    )
    const short = stiffness <= SHORT_STEP
    const mobility = domain.axes.map((axis) => domain.singleView(properties.mobility[axis][4]))
    const lag = (slot: number): number =>
      model.fluid.inertia
        ? (model.fluid.density * Math.min(...mobility.map((values) => values[slot]))) / density[slot]
        : 0
    const answers = []
    if (factors.acceleration > 0)
      answers.push({
        mobility: this.fill((slot) => factors.velocity / (factors.acceleration * density[slot]) - lag(slot)),
      })
    if (!short) answers.push({ storage: this.fill((slot) => factors.velocity / (lame[slot] + 2 * shear[slot])) })
    const pressures = answers.map((answer) => pressureBlock(at, answer))
    if (process.env.DEBUG && team.leads) console.error({ stiffness, short })

    const displacementSolver = this.blockSolver(
      skeleton,
      short
        ? { before: E('UDEG', stiffness < 2 ? 2 : 3), after: 0, lowest: () => 1 / stiffness }
        : { before: E('UPRE', 1), after: E('UPOST', 2), lowest: (highest) => highest / E('URATIO', 8), coarse: true },
    )
    const pressureSolvers = pressures.map((block) =>
      this.blockSolver(block, {
        before: E('PPRE', 0),
        after: E('PPOST', 2),
        lowest: (highest) => highest / E('PRATIO', 5),
        coarse: true,
      }),
    )

    const pressureDiagonal = domain.singleView(pressures.at(-1)!.diagonal)
    const unscale = [
      this.fill((slot) => Math.sqrt(diagonal[slot])),
      this.fill((slot) => Math.sqrt(pressureDiagonal[slot] * factors.velocity)),
    ]
    const scale = unscale.map((array) => this.invert(array))
    const wide = domain.view(scales, p + 1)
    for (const field of domain.fields) {
      const values = domain.singleView(scale[field < p ? 0 : 1])
      for (const { start, end } of core) wide.set(values.subarray(start, end), field * domain.stride + start)
    }
    this.scaleRows = program(domain.fields.map((f) => [out(f), [[1, scale[f < p ? 0 : 1], at.resultOf(f)]]]))

    const rightSide = domain.vector(4)
    const toForces = program(
      domain.fields.map((f) => [of(rightSide, f), [[1, unscale[f < p ? 0 : 1], input(work, f)]]]),
    )
    this.steps.push((r) => toForces.runAll(core, r))

    if (E('LDU', 1)) {
      const inverseMass =
        E('LDU', 1) === 1
          ? this.invert(skeleton.diagonal)
          : this.fill((slot) => 1 / (factors.acceleration * density[slot]))
      const guess = program(axes.map((c) => [out(c), [[1, inverseMass, of(rightSide, c)]]]))
      const dilation = at.operator(
        axes.map((field) => ({ field, gradient: axes.filter((axis) => law.cofactor(4, field, axis)) })),
        [
          [
            of(rightSide, p),
            [[1, of(rightSide, p)], ...dilationTerms(equations, work, -factors.velocity, work.gradient)],
          ],
        ],
      )
      this.steps.push((_, x) => {
        guess.runAll(core, 0, x)
        dilation.apply(x)
      })
    }

    this.steps.push((_, x) => pressureSolvers[0].solve(rightSide, x))
    if (pressureSolvers.length > 1) {
      const second = domain.vector(4)
      const add = program([
        [
          out(p),
          [
            [1, out(p)],
            [1, of(second, p)],
          ],
        ],
      ])
      this.steps.push((_, x) => {
        pressureSolvers[1].solve(rightSide, second)
        add.runAll(core, 0, x)
      })
    }

    const regular = properties.displacement.regular[4]
    const push = at.operator(
      axes.map((field) => ({ field, balance: { flux: [field], regular } })),
      axes.flatMap((c): Statement[] => [
        [work.flux.operand(c, c), term(1, properties.active[4], input(work, p))],
        [at.resultOf(c), [[1, of(rightSide, c)]]],
      ]),
    )
    const keep = program(axes.map((c) => [of(rightSide, c), [[1, properties.active[4], at.resultOf(c)]]]))
    this.steps.push((_, x) => {
      push.apply(x)
      keep.runAll(core)
      displacementSolver.solve(rightSide, x)
    })
  }

  apply(x: Address, out: Address): void {
    this.tangent.apply(x)
    this.scaleRows.runAll(this.at.equations.domain.core, 0, out)
  }

  precondition(r: Address, out: Address): void {
    for (const step of this.steps) step(r, out)
  }

  /** A new array with a value at each point. */
  private fill(value: (slot: number) => number): Address {
    const { domain, properties } = this.at.equations
    const array = domain.arrays(4, 1)
    const [values, active] = [domain.singleView(array), domain.singleView(properties.active[4])]
    for (const { start, end } of domain.core)
      for (let slot = start; slot < end; slot++) if (active[slot]) values[slot] = value(slot)
    domain.team.barrier()
    return array
  }

  private invert(array: Address): Address {
    const values = this.at.equations.domain.singleView(array)
    return this.fill((slot) => 1 / values[slot])
  }

  private blockSolver(block: DiagonalBlock, { coarse, ...cycle }: Cycle & { coarse?: boolean }): BlockSolver {
    const { domain, properties } = this.at.equations
    const { fields, operator } = block
    const assemble = () => assembleCoarse(domain.layout.grid, this.surface!.body.points, block.localForm(this.surface!))
    const problem = {
      fields,
      operator,
      inverseDiagonal: this.invert(block.diagonal),
      active: properties.active[4],
      defect: this.defect,
      scratch: this.scratch,
    }
    return new BlockSolver(domain, problem, {
      ...cycle,
      multigrid: coarse ? createMultigrid(domain, fields.length, assemble) : undefined,
    })
  }
}
