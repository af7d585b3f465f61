import { range } from 'd3-array'
import { curveFunction } from '../../../src-solver/model/curves.ts'
import { takesCurve, type Curve, type Model } from '../../../src-solver/model/schema.ts'

const SAMPLES = 600
const PERIODS = { least: 3, most: 30 }

/** The longest of the `durations` of the stages that use a curve; 0 if none does. */
export function timeInUse({ stages }: Model, durations: number[], name: string): number {
  const uses = (i: number): boolean => stages[i].conditions.some((one) => takesCurve(one) && one.curve === name)
  return Math.max(0, ...durations.filter((_, i) => uses(i)))
}

/** A curve as the solver reads it, over its own span and the time for which it is `used`. */
export function curvePoints(curve: Curve, used: number): [time: number, value: number][] {
  let times: number[]
  if ('frequency' in curve) {
    const wanted = used || (curve.until ? 1.25 * curve.until : PERIODS.least / curve.frequency)
    const end = Math.min(wanted, PERIODS.most / curve.frequency)
    times = range(SAMPLES + 1).map((i) => (i * end) / SAMPLES)
  } else {
    const knots = curve.type === 'table' ? curve.points.map(([time]) => time) : curve.record?.times
    if (!knots || knots.some((time, i) => time <= knots[i - 1])) return []
    const end = knots.at(-1)!
    times = curve.type === 'file' ? knots : [0, ...knots, Math.max(end, used || 1.25 * end || 1)]
  }
  const at = curveFunction(curve)
  return times.map((time) => [time, at(time)[0]])
}
