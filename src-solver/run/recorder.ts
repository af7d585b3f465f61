import type { RunContext } from '../analysis/context.ts'
import type { StageSolver } from '../analysis/stage.ts'
import type { Column, Mesh, SolverEvent } from '../protocol.ts'
import type { FrameFields } from '../output/frames.ts'
import { energyGauge, reactionGauge, supportNames, type Gauge } from '../output/history.ts'
import { baseGauge, relativeGauge } from '../output/base-motion.ts'
import type { StageOutput } from '../output/stage-output.ts'
import { probeGauge } from '../output/probe-gauge.ts'
import type { Progress } from './progress.ts'

/** Rows wait at most this long before they are sent, in milliseconds. */
const ROW_DELAY = 100

const TIME: Column = { name: 'time', group: 'time', owner: '', label: 'Time', unit: 's' }
const EFFORT: Column[] = [
  { name: 'newtonIterations', group: 'solver', owner: '', label: 'Newton iterations', unit: '' },
  { name: 'linearIterations', group: 'solver', owner: '', label: 'Linear iterations', unit: '' },
]

/** What has been sent so far. */
export interface Sent {
  rows: number
  frames: number
  rowTime: number
  frameTime: number
  /** The counts of iterations at the last row. */
  effort: number[]
}

/** Turns the state into the events of a run. It works on the leader, while the other threads wait. */
export class Recorder {
  sent: Sent = { rows: 0, frames: 0, rowTime: -1, frameTime: -1, effort: [0, 0] }
  private readonly context: RunContext
  private readonly progress: Progress
  private readonly emit: (event: SolverEvent) => void
  private hasStarted = false
  private gauges: Gauge[] = []
  private waiting: number[] = []
  private steps = 0
  private lastSent = performance.now()

  constructor(context: RunContext, progress: Progress, emit: (event: SolverEvent) => void) {
    this.context = context
    this.progress = progress
    this.emit = emit
  }

  beginStage(solver: StageSolver, { readers, base }: StageOutput, mesh: Mesh): void {
    const { context } = this
    const { dimension } = context.domain
    const { probes } = solver.equations.lattice!
    const probeGauges = probes.map((probe) => probeGauge(context, solver, readers, probe))
    this.gauges = [
      ...probeGauges,
      ...supportNames(context).map((name) => reactionGauge(context, solver, name)),
      energyGauge(dimension, this.progress.energies),
      { columns: EFFORT, read: () => this.effort.map((count, i) => count - this.sent.effort[i]) },
    ]
    if (base) {
      const relative = probeGauges.map((gauge, i) => relativeGauge(dimension, base, gauge, probes[i].slots.length > 0))
      this.gauges.push(...relative, baseGauge(dimension, base))
    }
    if (this.hasStarted) return
    const columns = [TIME, ...this.gauges.flatMap((gauge) => gauge.columns)]
    this.hasStarted = true
    this.emit({ type: 'started', size: context.plan!.size, mesh, columns, fields: Object.keys(readers) })
  }

  /** Adds a row to the history, and a frame if there is one. `steps` counts the finished steps of the plan. */
  record(steps: number, time: number, frame?: FrameFields): void {
    const { sent, effort } = this
    this.waiting.push(time, ...this.gauges.flatMap((gauge) => gauge.read()))
    Object.assign(sent, { rows: sent.rows + 1, rowTime: time, effort })
    this.steps = steps
    if (frame) this.addFrame(time, frame)
    else if (performance.now() - this.lastSent > ROW_DELAY) this.flush()
  }

  /** Keeps the last state that a failed run has reached. */
  recordEnd(steps: number, time: number, frame: FrameFields): void {
    if (time > this.sent.rowTime) this.record(steps, time, frame)
    else if (time > this.sent.frameTime) this.addFrame(time, frame)
  }

  flush(): void {
    if (this.waiting.length > 0) this.emit({ type: 'rows', values: Float64Array.from(this.waiting), step: this.steps })
    this.waiting = []
    this.lastSent = performance.now()
  }

  private get effort(): number[] {
    const { newtonIterations, linearIterations } = this.progress.counts
    return [newtonIterations, linearIterations]
  }

  private addFrame(time: number, fields: FrameFields): void {
    this.flush()
    this.sent.frameTime = time
    this.emit({ type: 'frame', index: this.sent.frames++, time, stage: this.progress.stage, fields })
  }
}
