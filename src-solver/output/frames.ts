import { componentNames, FIELDS, PRESENT } from '../model/fields.ts'
import type { PointReader } from './point-fields.ts'

/** The fields at `slots`; zero at those where `soilIndex` has no soil. */
export function takeFrame(
  readers: Record<string, PointReader>,
  slots: Int32Array,
  soilIndex: Int32Array,
  dimension: number,
): Record<string, Float32Array> {
  const components = new Float64Array(6)
  const entries = Object.entries(readers).map(([name, read]) => {
    const width = componentNames(name === PRESENT ? 'scalar' : FIELDS[name].rank, dimension).length
    const values = new Float32Array(width * slots.length)
    for (let point = 0; point < slots.length; point++) {
      if (soilIndex[slots[point]] < 0) continue
      read(slots[point], components)
      for (let c = 0; c < width; c++) values[width * point + c] = components[c]
    }
    return [name, values] as const
  })
  return Object.fromEntries(entries)
}

/** Whether a frame falls due in a step, counted from 1, when `frames` are spread evenly and the last step has one. */
export function isFrameDue(step: number, steps: number, frames: number): boolean {
  return Math.floor((step * frames) / steps) > Math.floor(((step - 1) * frames) / steps)
}
