import type { Effort } from '../analysis/newton.ts'
import { meshOf } from '../analysis/plan.ts'
import type { RunContext, StageSolver } from '../analysis/stage.ts'
import type { Column, SolverEvent } from '../protocol.ts'
import { takeFrame } from './frames.ts'
import { probeGauge, reactionGauge, supportNames, type Gauge } from './history.ts'
import { pointFields, type PointReader } from './point-fields.ts'

/** Rows wait at most this long before they are sent, in milliseconds. */
const ROW_DELAY = 100

const TIME: Column = { name: 'time', group: 'time', owner: '', label: 'Time', unit: 's' }
const EFFORT: Column[] = [
  { name: 'newtonIterations', group: 'solver', owner: '', label: 'Newton iterations', unit: '' },
  { name: 'linearIterations', group: 'solver', owner: '', label: 'Linear iterations', unit: '' },
]

/** Turns the state into the events of a run. It works on the leader, while the other threads wait. */
export class Recorder {
  private readonly context: RunContext
  private readonly emit: (event: SolverEvent) => void
  private slots?: Int32Array
  private stage = 0
  private readers: Record<string, PointReader> = {}
  private gauges: Gauge[] = []
  private waiting: number[] = []
  private steps = 0
  private frames = 0
  private lastSent = performance.now()

  constructor(context: RunContext, emit: (event: SolverEvent) => void) {
    this.context = context
    this.emit = emit
  }

  beginStage(stage: number, solver: StageSolver): void {
    const { context } = this
    const plan = context.plan!
    this.stage = stage
    this.readers = pointFields(context, solver)
    this.gauges = [
      ...plan.probes.map((probe) => probeGauge(context, stage, this.readers, probe)),
      ...supportNames(context).map((name) => reactionGauge(context, stage, solver, name)),
    ]
    if (this.slots) return
    const { mesh, slots } = meshOf(plan)
    const columns = [TIME, ...this.gauges.flatMap((gauge) => gauge.columns), ...EFFORT]
    this.slots = slots
    this.emit({ type: 'started', size: plan.size, mesh, columns, fields: Object.keys(this.readers) })
  }

  addRow(steps: number, time: number, stageTime: number, effort: Effort): void {
    const readings = this.gauges.flatMap((gauge) => gauge.read(stageTime))
    this.waiting.push(time, ...readings, effort.newtonIterations, effort.linearIterations)
    this.steps = steps
    if (performance.now() - this.lastSent > ROW_DELAY) this.flush()
  }

  addFrame(time: number): void {
    const fields = takeFrame(this.readers, this.slots!, this.context.domain.dimension)
    this.flush()
    this.emit({ type: 'frame', index: this.frames++, time, stage: this.stage, fields })
  }

  flush(): void {
    if (this.waiting.length > 0) this.emit({ type: 'rows', values: Float64Array.from(this.waiting), step: this.steps })
    this.waiting = []
    this.lastSent = performance.now()
  }
}
