import type { Store } from '../store/store.ts'
import type { ResultEvent } from './solver.ts'
import { TimeLeft } from './time-left.ts'

/** Writes one run's results to the store. History rows wait for `flush`, so that fast steps share a transaction. */
export class Recorder {
  private readonly store: Store
  private readonly id: string
  private readonly timeLeft: TimeLeft
  private readonly startedAt = performance.now()
  private waiting: Float64Array[] = []
  private width = 0
  private step = 0

  constructor(store: Store, id: string, steps: number) {
    this.store = store
    this.id = id
    this.timeLeft = new TimeLeft(steps)
  }

  record(event: ResultEvent): void {
    const { store, id } = this
    if (event.type === 'started') {
      this.width = event.columns.length
      store.atomically(() => {
        store.meshes.add(id, event.mesh)
        store.runs.setOutputs(id, event.columns, event.fields)
      })
    } else if (event.type === 'rows') {
      this.waiting.push(event.values)
      this.step = event.step
    } else {
      // The rows go first, so that a stored frame is never ahead of the history.
      this.flush()
      store.frames.add(id, event, event.fields)
    }
  }

  flush(): void {
    const { store, id, step } = this
    const seconds = (performance.now() - this.startedAt) / 1000
    store.atomically(() => {
      store.histories.append(id, this.waiting, this.width)
      store.runs.setProgress(id, { step, seconds, secondsLeft: this.timeLeft.update(seconds, step) })
    })
    this.waiting = []
  }
}
