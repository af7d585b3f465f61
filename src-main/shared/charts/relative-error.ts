export interface Curve {
  time: number[]
  values: number[]
}

/** Allows for reference times that were printed with seven digits. */
const TIME_TOLERANCE = 1e-6

/** How many of the ascending `times` a history reaches. */
export function countReached(history: number[], times: number[]): number {
  if (history.length < 2) return 0
  const end = history.at(-1)! + TIME_TOLERANCE * Math.abs(history.at(-1)!)
  return times.findLastIndex((time) => time <= end) + 1
}

/** A curve of two samples or more at ascending `times`. It is linear between its samples. */
export function valuesAt({ time, values }: Curve, times: number[]): number[] {
  let i = 1
  return times.map((at) => {
    while (i < time.length - 1 && time[i] < at) i++
    const weight = (at - time[i - 1]) / (time[i] - time[i - 1] || 1)
    return (1 - weight) * values[i - 1] + weight * values[i]
  })
}

/**
 * 100 ‖actual − reference‖₂ / ‖reference‖₂, at the reference's times that `actual` reaches, between whose samples it
 * is linear. Null where the reference is zero at all of them.
 */
export function relativeError(actual: Curve, reference: Curve): number | null {
  const reached = reference.time.slice(0, countReached(actual.time, reference.time))
  let [difference, norm] = [0, 0]
  valuesAt(actual, reached).forEach((value, r) => {
    difference += (value - reference.values[r]) ** 2
    norm += reference.values[r] ** 2
  })
  return norm > 0 ? 100 * Math.sqrt(difference / norm) : null
}
