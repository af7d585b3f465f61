/** The degree of consolidation U against time, and the times at which it comes to 50 % and 90 %. */
import type { Curve } from '../charts/relative-error.ts'
import { formatQuantity } from '../text/units.ts'
import type { Rest } from './loading.ts'

/** Allows for the rounding in a sum of time steps. */
export const ROUNDING = 1e-12
/** Terzaghi's U grows as √t up to here, to within 1 %. */
const PARABOLIC = 0.6

/**
 * A curve over a rest, with time counted from its start. Where no value was stored just after the last load, Casagrande's
 * construction gives it: early on a curve is a parabola, so that it is a straight line against √t. `isBetween` keeps
 * that value between the stored ones on either side, as suits a settlement.
 */
export function overRest({ time, values }: Curve, { start, end, isSudden }: Rest, isBetween: boolean): Curve {
  const rows = [...time.keys()].filter((row) => time[row] > start * (1 + ROUNDING) && time[row] <= end * (1 + ROUNDING))
  if (rows.length < 2) return { time: [], values: [] }
  const later = { time: rows.map((row) => time[row] - start), values: rows.map((row) => values[row]) }
  const before = rows[0] - 1
  let first = values[before]
  if (isSudden || !(time[before] >= start * (1 - ROUNDING))) {
    const [[t1, t2], [v1, v2]] = [later.time, later.values]
    first = v1 - ((v2 - v1) * Math.sqrt(t1)) / (Math.sqrt(t2) - Math.sqrt(t1))
    if (isBetween) first = [values[before] ?? 0, first, v1].sort((a, b) => a - b)[1]
  }
  return { time: [0, ...later.time], values: [first, ...later.values] }
}

/** A vertical displacement as a settlement over a rest. */
export function settlementOver({ time, values }: Curve, rest: Rest): Curve {
  const downward = values.map((value, row) => (time[row] > rest.datum * (1 + ROUNDING) ? 0 - value : 0))
  return overRest({ time, values: downward }, rest, true)
}

/** When U last rises through `degree`. Between values it follows Terzaghi's curve: a parabola, then an exponential. */
export function timeOfDegree({ time, values }: Curve, degree: number): number | undefined {
  const i = values.findLastIndex((value) => value < degree)
  if (i < 0 || i === values.length - 1) return undefined
  const isEarly = degree < PARABOLIC || values[i + 1] >= 1
  const straighten = (u: number): number => (isEarly ? u * Math.abs(u) : Math.log(1 - u))
  const [from, to, at] = [values[i], values[i + 1], degree].map(straighten)
  return time[i] + ((at - from) / (to - from)) * (time[i + 1] - time[i])
}

/** t50 and t90 in words. A curve that is past its parabola by its second value has no sure start, and gives bounds. */
export function degreeFigures(subject: string, curve: Curve): [string, string][] {
  return [0.5, 0.9].map((degree) => {
    const [label, time] = [`t${100 * degree} of ${subject}`, timeOfDegree(curve, degree)]
    if (time === undefined) return [label, 'not reached']
    if (!isCoarse(curve)) return [label, formatQuantity(time, 's', 3)]
    return [
      label,
      `within ${formatQuantity(
        curve.time.find((at) => at >= time)!,
        's',
        3,
      )}`,
    ]
  })
}

export const isCoarse = ({ values }: Curve): boolean => values[2] > PARABOLIC
