import { freeGarbage } from '../garbage.ts'
import type { Model } from '../model/schema.ts'
import { tidy } from '../values/units.ts'
import { FrameTaker, type FrameFields } from '../output/frames.ts'
import { StageOutput } from '../output/stage-output.ts'
import type { Outcome, Progress } from './progress.ts'
import { Recorder } from './recorder.ts'
import type { Checkpoint, Continuation, SolverEvent } from '../protocol.ts'
import { openScope, type Team } from '../parallel/team.ts'
import { restoreCheckpoint, saveCheckpoint, type Scalars, type Within } from './checkpoint.ts'
import { createContext, type RunContext } from '../analysis/context.ts'
import { noEnergy } from '../analysis/energy.ts'
import { during } from '../analysis/phases.ts'
import type { Plan } from '../physics/plan.ts'
import { StageSolver } from '../analysis/stage.ts'
import { Stepper } from '../analysis/stepper.ts'

/** The leading thread's link to the world. */
export interface Host {
  plan: Plan
  checkpointSeconds?: number
  from?: Continuation
  emit(event: SolverEvent): void
  isCancelled(): boolean
}

/** One thread's pass through the stages. What involves the host happens on the leader, while the others wait. */
class Simulation {
  private readonly context: RunContext
  private readonly team: Team
  private readonly host: Host | undefined
  private readonly progress: Progress
  private readonly recorder: Recorder | undefined
  private readonly frames: FrameTaker
  private lastCheckpoint = performance.now()

  constructor(team: Team, model: Model, host?: Host) {
    const counts = { steps: 0, newtonIterations: 0, linearIterations: 0, halvings: 0 }
    this.context = createContext(team, model, host?.plan)
    this.frames = new FrameTaker(this.context)
    this.team = team
    this.host = host
    this.progress = { stage: 0, startTime: 0, stepsBefore: 0, counts, energies: noEnergy() }
    this.recorder = host && new Recorder(this.context, this.progress, host.emit)
  }

  run(): Outcome {
    const { progress } = this
    this.restore('stage-end')
    while (progress.stage < this.context.model.stages.length) {
      const free = openScope(this.team)
      const stop = this.runStage()
      this.recorder?.flush()
      if (stop) return { ...stop, counts: progress.counts }
      if (progress.stage < this.context.model.stages.length) free()
    }
    return { status: 'done', counts: progress.counts }
  }

  private runStage(): Omit<Outcome, 'counts'> | undefined {
    const { context, progress, team, recorder, host } = this
    const solver = during('setup', () => new StageSolver(context, progress.stage))
    const stepper = new Stepper(context, solver)
    const now = (): number => tidy(progress.startTime + stepper.time)
    const output = new StageOutput(context, solver, progress.travel)
    const within = { stepper, output }
    const restored = this.restore('within-stage', within)
    if (restored) {
      solver.resume(stepper.time)
      output.resume(restored.envelopes)
    } else output.update()
    const takeFrame = (isLast = false): FrameFields =>
      during('output', () => this.frames.take(isLast ? output.lastReaders : output.readers))
    const isFirst = team.broadcast(() => {
      // Setting up leaves some 200 bytes a slot behind, whose room the first solve can use.
      freeGarbage(200 * context.domain.stride)
      recorder!.beginStage(solver, output, this.frames.mesh!)
      return recorder!.sent.rows === 0
    })
    if (isFirst) {
      const frame = takeFrame()
      team.broadcast(() => recorder!.record(progress.stepsBefore, now(), frame))
    }

    while (stepper.position.step < stepper.steps) {
      const message = stepper.advance(progress.counts, progress.energies, now())
      const { step, share } = stepper.position
      if (message) {
        const frame = takeFrame(true)
        team.broadcast(() => recorder!.recordEnd(progress.stepsBefore + step, now(), frame))
        return { status: 'failed', message }
      }
      during('output', () => output.update())
      const hasRow = share === 0 || solver.stage.adaptive
      if (hasRow) progress.counts.steps++
      const frame = share === 0 && stepper.schedule.framed.has(step) ? takeFrame(step === stepper.steps) : undefined
      const cancelled = team.broadcast(() => {
        if (hasRow) during('output', () => recorder!.record(progress.stepsBefore + step, now(), frame))
        // A finished stage is closed first, so that a checkpoint within one always has steps left to take.
        if (step === stepper.steps) return undefined
        const stops = host!.isCancelled()
        if (stops || performance.now() - this.lastCheckpoint >= 1000 * (host!.checkpointSeconds ?? Infinity))
          this.save(within)
        return stops || undefined
      })
      if (cancelled) return { status: 'cancelled' }
    }

    if (progress.stage === context.model.stages.length - 1) team.broadcast(() => this.save(within))
    solver.close()
    Object.assign(progress, {
      stage: progress.stage + 1,
      startTime: now(),
      stepsBefore: progress.stepsBefore + stepper.steps,
      travel: output.travel,
    })
    team.broadcast(() => this.save())
    return undefined
  }

  private save(within?: Within): void {
    const { host, recorder } = this
    if (host!.checkpointSeconds === undefined) return
    recorder!.flush()
    during('output', () =>
      host!.emit({
        type: 'checkpoint',
        checkpoint: saveCheckpoint(this.context, this.progress, recorder!.sent, within),
      }),
    )
    this.lastCheckpoint = performance.now()
  }

  /** Restores the host's checkpoint of a kind, if it has one for the present stage. */
  private restore(kind: Checkpoint['kind'], within?: Within): Scalars | undefined {
    const stepper = within?.stepper
    const { progress, recorder, host } = this
    const scalars = this.team.broadcast(() => {
      const checkpoint = host!.from?.checkpoints.find(
        (given) => given.kind === kind && (!stepper || given.stage === progress.stage),
      )
      if (!checkpoint) return undefined
      const saved = restoreCheckpoint(this.context, checkpoint, within)
      if (host!.from!.asNewRun) saved.progress.counts = progress.counts
      else recorder!.sent = saved.sent
      return saved
    })
    if (!scalars) return undefined
    const { counts, energies, ...place } = scalars.progress
    Object.assign(progress, place)
    Object.assign(progress.counts, counts)
    Object.assign(progress.energies, energies)
    if (stepper) [stepper.position, stepper.meter.last] = [scalars.position!, scalars.integrals!]
    if (stepper && scalars.recollection) stepper.solver.newton.predictor!.recollection = scalars.recollection
    return scalars
  }
}

/** Runs every stage of a model. Each thread of the team calls it; only the leader passes a host. */
export function simulate(team: Team, model: Model, host?: Host): Outcome {
  return new Simulation(team, model, host).run()
}
