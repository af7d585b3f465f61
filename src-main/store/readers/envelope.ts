import { setImmediate } from 'node:timers/promises'
import { envelopeName } from '../../../src-solver/model/fields.ts'
import { refuse } from '../../../src-solver/values/problems.ts'
import { pickQuantity, type Quantity } from '../../shared/fields/quantity.ts'
import type { RunReader } from './reader.ts'

export interface Envelope {
  /** One value a point; NaN where there never was soil. */
  least: Float32Array
  greatest: Float32Array
  /** False where a stage has only its frames to go by, as one that has not ended does. Peaks may then be missed. */
  isOfAllSteps: boolean
}

/** The extremes that a quantity has had at each point, in one stage or else in the whole run. */
export async function envelopeOf(reader: RunReader, quantity: Quantity, stage?: number): Promise<Envelope> {
  reader.checkQuantity(quantity)
  const { run, mesh } = reader
  const frames = run.frames.filter((frame) => stage === undefined || frame.stage === stage)
  if (frames.length === 0) refuse('', `Run ${run.id} has no frame of stage ${stage}, counted from 0.`)
  const [least, greatest] = [0, 1].map(() => new Float32Array(mesh.cells.length).fill(NaN))
  /** A comparison with NaN is false, so the first value is always taken. */
  function widen(lows: Float32Array, highs: Float32Array, shown: Float32Array): void {
    for (let point = 0; point < shown.length; point++) {
      if (Number.isNaN(shown[point])) continue
      if (!(least[point] <= lows[point])) least[point] = lows[point]
      if (!(greatest[point] >= highs[point])) greatest[point] = highs[point]
    }
  }
  const valuesAt = (frame: number): Float32Array =>
    pickQuantity(reader.field(frame, quantity.field), quantity, mesh.dimension)
  const names = (['least', 'greatest'] as const).map((bound) => envelopeName(bound, quantity.field, quantity.component))
  let isOfAllSteps = true
  for (const ofStage of Map.groupBy(frames, (frame) => frame.stage).values()) {
    const last = ofStage.at(-1)!.index
    if (names.every((name) => reader.has(last, name))) {
      widen(reader.stored(last, names[0]), reader.stored(last, names[1]), valuesAt(last))
      continue
    }
    isOfAllSteps = false
    for (const { index } of ofStage) {
      const values = valuesAt(index)
      widen(values, values, values)
      await setImmediate()
    }
  }
  return { least, greatest, isOfAllSteps }
}
