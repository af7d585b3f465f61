/** The numbers that a study takes from a case's histories. */
import type { Model } from '../../src-solver/model/schema.ts'
import { compareRun } from '../examples/reference.ts'
import type { Measures } from '../shared/api/studies.ts'
import type { RunDetail } from '../shared/api/types.ts'
import { relativeError, type Curve } from '../shared/charts/relative-error.ts'
import { withoutRoundOff } from '../shared/histories/histories.ts'
import { findPeak } from '../shared/histories/peak.ts'
import { describeTime, inStage } from '../shared/histories/stages.ts'
import { readHistory } from '../store/readers/history.ts'
import type { Store } from '../store/store.ts'
import { aboveRoundOff } from './convergence.ts'

export type Curves = Map<string, Curve>

/** What is left of a history that has died away to this share of its peak is lost in the solver's tolerance. */
const DIED_AWAY = 1e-6

export function curvesOf(store: Store, run: RunDetail, stage?: number): Curves {
  const history = withoutRoundOff(inStage(readHistory(store, run), run.model, stage), run)
  if (history.get('time')!.length < 2) return new Map()
  return new Map([...history].map(([name, values]) => [name, { time: history.get('time')!, values }]))
}

function whenOf(model: Model, time: number, stage?: number): Pick<Measures, 'peakTime' | 'peakShare' | 'peakMoment'> {
  if (stage === undefined && model.stages.length > 1) return { peakTime: time, peakMoment: describeTime(model, time) }
  const { type, duration } = model.stages[stage ?? 0]
  return { peakTime: time, ...(type === 'static' && { peakShare: (100 * time) / duration }) }
}

export function measure(store: Store, run: RunDetail, stage?: number, baseline?: Curves): Record<string, Measures> {
  const reference = stage === undefined ? compareRun(store, run) : null
  const entries = [...curvesOf(store, run, stage)].map(([name, curve]): [string, Measures] => {
    const [{ value: peak, time }, last] = [findPeak(curve.time, curve.values)!, curve.values.at(-1)!]
    const when = peak === 0 ? { peakTime: null } : whenOf(run.model, time, stage)
    const final = Math.abs(last) > DIED_AWAY * Math.abs(peak) ? last : 0
    const error = reference?.curves.find(({ column }) => column === name)?.error ?? null
    const difference = baseline?.has(name) ? relativeError(curve, baseline.get(name)!) : null
    return [name, { peak, ...when, final, error, difference: difference && aboveRoundOff(difference) }]
  })
  return Object.fromEntries(entries)
}
