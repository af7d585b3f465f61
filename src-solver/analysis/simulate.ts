import { formatNumber } from '../model/problems.ts'
import type { Model } from '../model/schema.ts'
import { stepCount } from '../model/size.ts'
import { isFrameDue } from '../output/frames.ts'
import { Recorder } from '../output/recorder.ts'
import type { SolverEvent, Statistics } from '../protocol.ts'
import { openScope, type Team } from '../threads/team.ts'
import { createContext } from './context.ts'
import type { Plan } from './plan.ts'
import { StageSolver } from './stage.ts'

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

/** Removes the rounding noise of sums and products of decimal times. */
const tidy = (time: number): number => Number(time.toPrecision(15))

/** Runs every stage of a model. Each thread of the team calls it; only the leader passes a host. */
export function simulate(team: Team, model: Model, host?: Host): Outcome {
  const context = createContext(team, model, host?.plan)
  const recorder = host && new Recorder(context, host.emit)
  const counts = { steps: 0, newtonIterations: 0, linearIterations: 0, halvings: 0 }
  const end = (status: Outcome['status'], message?: string): Outcome => {
    recorder?.flush()
    return { status, message, counts }
  }

  let stageStart = 0
  for (const [index, stage] of model.stages.entries()) {
    const free = openScope(team)
    const solver = new StageSolver(context, index)
    team.broadcast(() => {
      recorder!.beginStage(index, solver)
      if (index > 0) return
      recorder!.addRow(0, 0, 0, counts)
      recorder!.addFrame(0)
    })
    const steps = stepCount(stage)
    for (let step = 1; step <= steps; step++) {
      const from = tidy((step - 1) * stage.timeStep)
      const to = step < steps ? tidy(step * stage.timeStep) : stage.duration
      const dt = Math.abs(to - from - stage.timeStep) <= 1e-6 * stage.timeStep ? stage.timeStep : to - from
      const effort = { newtonIterations: 0, linearIterations: 0 }
      const converged = solver.step(from, dt, effort)
      counts.newtonIterations += effort.newtonIterations
      counts.linearIterations += effort.linearIterations
      if (!converged) return end('failed', `No balance was found after ${formatNumber(stageStart + from)} s.`)
      counts.steps++
      const cancelled = team.broadcast(() => {
        const time = tidy(stageStart + to)
        recorder!.addRow(counts.steps, time, to, effort)
        if (isFrameDue(step, steps, model.output.frames)) recorder!.addFrame(time)
        return host!.isCancelled() || undefined
      })
      if (cancelled) return end('cancelled')
    }
    stageStart = tidy(stageStart + stage.duration)
    free()
  }
  return end('done')
}
