import { DOUBLE } from '../kernels/precision.ts'
import { cornerTimes, scheduleOf, type Schedule } from '../model/frame-times.ts'
import type { Equations } from '../physics/equations/equations.ts'
import type { Address } from '../kernels/load.ts'
import { Program, type Term } from '../kernels/program.ts'
import type { Domain } from '../operators/domain.ts'
import { Vectors } from '../linear/vectors.ts'
import { stepsOver } from '../model/curves.ts'
import { integratorOf, type Curve } from '../model/schema.ts'
import { tidy } from '../values/units.ts'
import type { RunContext } from './context.ts'
import { diagnose } from './diagnosis.ts'
import { EnergyMeter, type Energies } from './energy.ts'
import type { Effort } from './newton.ts'
import { during } from './phases.ts'
import type { StageSolver } from './stage.ts'

/** A step that fails is halved up to this many times. */
const MAX_HALVINGS = 10
/** It doubles again after this many that have gone well. */
const SUCCESSES_TO_GROW = 3

/** In one long step after a sudden load sdirk2 would swing the pressure past zero, so it starts from 2⁻⁴ of a step. */
const EASING = 4

/** How far a stage has come. Its steps are cut into 2^`level` parts, to get past a failure or to meet a tolerance. */
export interface Position {
  /** The finished steps, and the finished share of the next. */
  step: number
  share: number
  level: number
  successes: number
  /** The largest length that the excess pore pressure has had in the stage. */
  peak: number
}

export interface Tally extends Effort {
  halvings: number
}

/** Takes a stage through time. Every thread makes the same choices. */
export class Stepper {
  readonly steps: number
  readonly schedule: Schedule
  readonly meter: EnergyMeter
  position: Position
  private readonly context: RunContext
  readonly solver: StageSolver
  /** In a stage that chooses its steps, the curves whose corners they must not pass over. */
  private readonly curves: Curve[]
  /** Those of the corners at which a part ends. */
  private readonly corners: Set<number>
  private readonly gauge: PressureGauge

  constructor(context: RunContext, solver: StageSolver) {
    const { model, state } = context
    const { stage } = solver
    this.context = context
    this.solver = solver
    this.schedule = scheduleOf(model, stage)
    this.steps = this.schedule.steps
    this.meter = new EnergyMeter(solver, state)
    this.position = { step: 0, share: 0, level: 0, successes: 0, peak: 0 }
    this.position.level = this.firstLevel
    this.corners = new Set(cornerTimes(model, stage).corners)
    this.curves = stage.adaptive
      ? stage.conditions.flatMap((c) => ('curve' in c && c.curve ? model.curves[c.curve] : []))
      : []
    this.gauge = new PressureGauge(solver.equations)
  }

  /** The time of the stage. */
  get time(): number {
    const { step, share } = this.position
    return step === this.steps ? this.solver.stage.duration : tidy(this.startOf(step) + share * this.stepLength(step))
  }

  /** The level at which the stage starts, for the step in hand. No error takes it past that; only a failure does. */
  private get firstLevel(): number {
    const { stage } = this.solver
    if (!stage.adaptive) return stage.type === 'consolidation' && integratorOf(stage).type === 'sdirk2' ? EASING : 0
    return Math.min(40, Math.max(0, Math.ceil(Math.log2(this.stepLength(this.position.step) / stage.timeStep) - 1e-6)))
  }

  /** What a checkpoint within the stage must keep, besides the state and the position. */
  get arrays(): Record<string, Float32Array | Float64Array> {
    const { newton, systems } = this.solver
    return { ...this.meter.arrays, ...newton.predictor?.arrays, moduli: systems.moduli }
  }

  /** Takes one part of a step. If none can be taken, it says why, and leaves the state as it was. */
  advance(tally: Tally, energies: Energies, runTime: number): string | undefined {
    const { position, solver, context, time } = this
    const length = (): number => this.stepLength(position.step) / 2 ** position.level
    const isTooLong = (): boolean => this.curves.some((curve) => stepsOver(curve, time, time + length()))
    while (position.level < this.firstLevel && isTooLong()) position.level++
    for (;;) {
      const dt = length()
      const converged = solver.attempt(time, dt, tally)
      const error = converged ? this.estimateError(dt) : Infinity
      if (converged && (error < 8 || position.level >= this.firstLevel)) {
        this.accept(dt, error, energies)
        return undefined
      }
      const isLast = position.level >= this.firstLevel + MAX_HALVINGS
      const failure = isLast ? context.domain.team.broadcast(() => diagnose(context, solver, runTime, dt)) : undefined
      solver.undo(time)
      if (isLast) return failure
      position.level++
      position.successes = 0
      if (!converged) tally.halvings++
    }
  }

  private startOf(step: number): number {
    const { ends } = this.schedule
    return ends ? (ends[step - 1] ?? 0) : step * this.stepLength(0)
  }

  private stepLength(step: number): number {
    const { duration, timeStep } = this.solver.stage
    const { ends } = this.schedule
    // Equal parts get the very same length, and so share a preconditioner.
    if (ends) return Number((ends[step] - this.startOf(step)).toPrecision(11))
    const rest = duration - step * timeStep
    return rest < timeStep * (1 - 1e-6) ? rest : timeStep
  }

  private accept(dt: number, error: number, energies: Energies): void {
    const { position } = this
    during('energy', () => this.meter.commit(dt, energies))
    this.solver.integrator.commit(this.context.state, this.time, dt)
    this.solver.systems.review()
    position.share += 2 ** -position.level
    position.successes = error < 0.25 ? position.successes + 1 : 0
    const isAligned = Number.isInteger(position.share * 2 ** (position.level - 1))
    const patience = position.level > this.firstLevel ? SUCCESSES_TO_GROW : 1
    const entersPart = position.share === 1 && this.schedule.ends !== undefined && position.step + 1 < this.steps
    if (position.successes >= patience && (entersPart || (position.level > 0 && isAligned))) {
      position.level--
      position.successes = 0
    } else if (error > 1 && position.level < this.firstLevel) position.level++
    if (position.share < 1) return
    position.share = 0
    if (entersPart) this.enterPart()
    else position.step++
  }

  /** Goes on with about the same step in a part of another length. After a corner it is the first step again. */
  private enterPart(): void {
    const { position } = this
    const halvings = position.level - this.firstLevel
    const step = this.stepLength(position.step) / 2 ** position.level
    position.step++
    const level = Math.max(0, Math.round(Math.log2(this.stepLength(position.step) / step)))
    const startsAnew = halvings > 0 || this.corners.has(this.startOf(position.step))
    position.level = startsAnew ? this.firstLevel + Math.max(0, halvings) : Math.min(level, this.firstLevel)
  }

  /** ½ Δt Δṗ, the error of a first-order step, over what the tolerance allows. It is zero where the step is fixed. */
  private estimateError(dt: number): number {
    const { position, gauge } = this
    const { adaptive } = this.solver.stage
    if (!adaptive) return 0
    const { now, last } = this.context.state
    position.peak = Math.max(position.peak, gauge.length(now.value))
    const error = (dt / 2) * gauge.length(now.rate, last.rate)
    return error === 0 ? 0 : error / (adaptive.tolerance * position.peak)
  }
}

/** Measures the pore pressure's part of a vector, or of the difference of two. */
class PressureGauge {
  private readonly domain: Domain
  private readonly vectors: Vectors
  private readonly masked: Address
  private readonly programs: Program[]

  constructor({ domain, properties }: Equations) {
    const offset = domain.offset(DOUBLE, domain.pressureField)
    const terms: Term[] = [
      [1, properties.wet[DOUBLE], { argument: 0, offset }],
      [-1, properties.wet[DOUBLE], { argument: 1, offset }],
    ]
    this.domain = domain
    this.vectors = new Vectors(domain, DOUBLE, [0])
    this.masked = domain.arrays(DOUBLE, 1)
    this.programs = [1, 2].map((count) => new Program(domain.heap, DOUBLE, [[this.masked, terms.slice(0, count)]]))
  }

  length(vector: Address, less?: Address): number {
    this.programs[less === undefined ? 0 : 1].runAll(this.domain.core, vector, less)
    return Math.sqrt(this.vectors.dot(this.masked, this.masked))
  }
}
