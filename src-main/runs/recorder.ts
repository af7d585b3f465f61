import { isEnvelope } from '../../src-solver/model/fields.ts'
import type { RunDetail } from '../shared/api/types.ts'
import type { CheckpointHead } from '../store/checkpoints.ts'
import type { Store } from '../store/store.ts'
import { checkFrame, finiteRows } from './finite.ts'
import type { ResultEvent, Started } from './solver.ts'
import { TimeLeft } from './time-left.ts'

/** The place in the run's results that the solver goes on from. */
export type Mark = Pick<CheckpointHead, 'rows' | 'frames' | 'step' | 'seconds'>

/** Writes one run's results to the store. History rows wait for `flush`, so that fast steps share a transaction. */
export class Recorder {
  private readonly store: Store
  private readonly run: RunDetail
  private readonly mark: Mark
  private readonly timeLeft: TimeLeft
  private readonly startedAt = performance.now()
  private waiting: Float64Array[] = []
  /** What is stored of the solver's output. `places` gives each stored column's place among the solver's `width`. */
  private kept?: Pick<Started, 'columns' | 'fields'> & { places: number[]; width: number }
  private step: number

  constructor(store: Store, run: RunDetail, mark: Mark) {
    this.store = store
    this.run = run
    this.mark = mark
    this.step = mark.step
    this.timeLeft = new TimeLeft(run.size.steps - mark.step)
  }

  /** One event at a time, in the solver's order. */
  async record(event: ResultEvent): Promise<void> {
    const { store, run } = this
    if (event.type === 'started') return this.begin(event)
    if (event.type === 'rows') return this.addRows(event.values, event.step)
    // The rows go first, so that a stored frame or checkpoint is never ahead of the history.
    this.flush()
    if (event.type === 'checkpoint') {
      return store.checkpoints.add(run.id, event.checkpoint, this.mark.seconds + this.elapsed)
    }
    const names = [...this.kept!.fields, ...Object.keys(event.fields).filter(isEnvelope)]
    const fields = Object.fromEntries(names.map((name) => [name, event.fields[name]]))
    checkFrame(fields, event.time)
    store.frames.add(run.id, event, fields)
  }

  flush(): void {
    const { store, run, step, mark, kept, elapsed } = this
    if (!kept) return
    const secondsLeft = this.timeLeft.update(elapsed, step - mark.step)
    store.atomically(() => {
      store.histories.append(run.id, this.waiting, kept.columns.length)
      store.runs.setProgress(run.id, { step, seconds: mark.seconds + elapsed, secondsLeft })
    })
    this.waiting = []
  }

  private get elapsed(): number {
    return (performance.now() - this.startedAt) / 1000
  }

  /** Results beyond the checkpoint go only now, when the solver has taken its state and will give them again. */
  private async begin(started: Started): Promise<void> {
    const { store, run, mark } = this
    // A later release may record more than the one that began the run. The run keeps to what it has.
    const { columns, fields } = mark.rows > 0 ? run : started
    const places = columns.map(({ name }, place) =>
      started.columns[place]?.name === name ? place : started.columns.findIndex((column) => column.name === name),
    )
    const missing = columns[places.indexOf(-1)]?.name ?? fields.find((name) => !started.fields.includes(name))
    if (missing !== undefined) {
      throw new Error(`This release does not record "${missing}"; resume the run with release ${run.version}.`)
    }
    await store.rewind(run.id, mark)
    await store.checkpoints.sweep(run.id)
    if (mark.rows === 0) {
      store.atomically(() => {
        store.runs.setSize(run.id, started.size)
        store.meshes.remove(run.id)
        store.meshes.add(run.id, started.mesh)
        store.runs.setOutputs(run.id, columns, fields)
      })
    }
    this.kept = { columns, fields, places, width: started.columns.length }
  }

  private addRows(values: Float64Array, step: number): void {
    const { columns, places, width } = this.kept!
    const picked = Float64Array.from(
      { length: (values.length / width) * places.length },
      (_, i) => values[Math.floor(i / places.length) * width + places[i % places.length]],
    )
    const { rows, fault } = finiteRows(picked, columns)
    this.waiting.push(rows)
    this.step = Math.max(this.step, step - (picked.length - rows.length) / places.length)
    if (fault) throw fault
  }
}
