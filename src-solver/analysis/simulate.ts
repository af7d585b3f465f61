import type { Model } from '../model/schema.ts'
import { isFrameDue } from '../output/frames.ts'
import { Recorder } from '../output/recorder.ts'
import type { SolverEvent, Statistics } from '../protocol.ts'
import { openScope, type Team } from '../threads/team.ts'
import { createContext, type RunContext } from './context.ts'
import { noEnergy, type Energies } from './energy.ts'
import type { Plan } from './plan.ts'
import { StageSolver } from './stage.ts'
import { Stepper, tidy } from './stepper.ts'

/** The leading thread's link to the world. */
export interface Host {
  plan: Plan
  emit(event: SolverEvent): void
  isCancelled(): boolean
}

export interface Outcome {
  status: 'done' | 'failed' | 'cancelled'
  message?: string
  counts: Omit<Statistics, 'threads' | 'peakMemory'>
}

/** What a run has added up so far. Every thread keeps the same. */
export interface Progress {
  stage: number
  /** The time and the number of planned steps before that stage. */
  startTime: number
  stepsBefore: number
  counts: Outcome['counts']
  energies: Energies
}

function runStage(context: RunContext, progress: Progress, recorder?: Recorder, host?: Host): Omit<Outcome, 'counts'> {
  const { team } = context.domain
  const { counts, energies } = progress
  const solver = new StageSolver(context, progress.stage)
  const stepper = new Stepper(context, solver)
  const now = (): number => tidy(progress.startTime + stepper.time)
  team.broadcast(() => {
    recorder!.beginStage(solver)
    if (progress.stage === 0) recorder!.record(0, 0, true)
  })

  while (stepper.position.step < stepper.steps) {
    const message = stepper.advance(counts, energies, now())
    const { step, share } = stepper.position
    if (message) {
      team.broadcast(() => recorder!.recordEnd(progress.stepsBefore + step, now()))
      return { status: 'failed', message }
    }
    if (share > 0 && !solver.stage.adaptive) continue
    counts.steps++
    const cancelled = team.broadcast(() => {
      recorder!.record(
        progress.stepsBefore + step,
        now(),
        share === 0 && isFrameDue(step, stepper.steps, context.model.output.frames),
      )
      return host!.isCancelled() || undefined
    })
    if (cancelled) return { status: 'cancelled' }
  }
  solver.close()
  progress.startTime = now()
  progress.stepsBefore += stepper.steps
  progress.stage++
  return { status: 'done' }
}

/** Runs every stage of a model. Each thread of the team calls it; only the leader passes a host. */
export function simulate(team: Team, model: Model, host?: Host): Outcome {
  const context = createContext(team, model, host?.plan)
  const counts = { steps: 0, newtonIterations: 0, linearIterations: 0, halvings: 0 }
  const progress: Progress = { stage: 0, startTime: 0, stepsBefore: 0, counts, energies: noEnergy() }
  const recorder = host && new Recorder(context, progress, host.emit)
  for (;;) {
    const free = openScope(team)
    const outcome = runStage(context, progress, recorder, host)
    recorder?.flush()
    if (outcome.status !== 'done' || progress.stage === model.stages.length) return { ...outcome, counts }
    free()
  }
}
