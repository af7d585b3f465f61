import { setImmediate } from 'node:timers/promises'
import { max } from 'd3-array'
import { FIELDS } from '../../../src-solver/model/fields.ts'
import type { RunRange } from '../../shared/api/types.ts'
import { extremesOf, union } from '../../shared/fields/ranges.ts'
import type { Shown } from '../../shared/pictures/shown.ts'
import { roundOff } from '../../shared/text/round-off.ts'
import type { RunReader } from './reader.ts'
import { readShown } from './shown.ts'

/** The extremes of what is shown, over all frames. It goes on from `earlier`, the answer for the same run with fewer. */
export async function rangeOverRun(reader: RunReader, shown: Shown, earlier?: RunRange): Promise<RunRange> {
  reader.checkQuantity(shown.quantity)
  const floor = roundOff(reader.run.model, FIELDS[shown.quantity.field])
  let { range, frames } = earlier ?? { range: [Infinity, -Infinity], frames: 0 }
  for (; frames < reader.run.frames.length; frames++) {
    const extremes = extremesOf((await readShown({ reader, frame: frames }, shown)).values)
    range = union(range, max(extremes, Math.abs)! > floor ? extremes : [0, 0])
    await setImmediate()
  }
  return { range, frames }
}
