/** Charts over one stage, or over the logarithm of time, for runs whose stages last from seconds to years. */
import { bisectLeft, bisectRight, min, sum } from 'd3-array'
import type { RunDetail } from '../api/types.ts'
import { logTimeUnit, type Axis, type Chart } from '../charts/chart.ts'
import type { History } from './histories.ts'
import type { Model } from '../../../src-solver/model/schema.ts'
import { formatValue } from '../text/numbers.ts'
import { displayUnit, formatIn } from '../text/units.ts'

type Staged = { stages: Pick<Model['stages'][number], 'duration'>[] }

/** Allows for the rounding in a sum of durations, and is far below a time step even after a century. */
const ROUNDING = 1e-14

/** The times at which a stage begins and ends; those of the whole run without one. */
export function stageSpan({ stages }: Staged, stage?: number): [number, number] {
  const until = (end: number): number => sum(stages.slice(0, end), ({ duration }) => duration)
  return stage === undefined ? [0, until(stages.length)] : [until(stage), until(stage + 1)]
}

/** What a static stage's time is a share of. A curve may take the load up and down again. */
export function shareName({ conditions }: Model['stages'][number]): string {
  return conditions.some((condition) => 'curve' in condition && condition.curve) ? 'stage' : 'load'
}

/**
 * A time of a run in words: "t = 40 ms". With several stages it names the stage and counts from its start, since
 * seconds vanish beside years: "Wait: 2.14 days". A static stage has no time: "Dig: 50 % of the load".
 */
export function describeTime(model: Model, time: number, stage: number = stageAt(model, time)): string {
  const { name, type, duration } = model.stages[stage]
  const title = name || `Stage ${stage + 1}`
  const elapsed = Math.max(Number((time - stageSpan(model, stage)[0]).toPrecision(6)), 0)
  if (type === 'static')
    return `${title}: ${formatValue((100 * elapsed) / duration)} % of the ${shareName(model.stages[stage])}`
  const span = formatIn(elapsed, displayUnit('s', elapsed || Math.min(duration, 1)), 4)
  return model.stages.length === 1 ? `t = ${span}` : `${title}: ${span}`
}

/** The stage that ends at `time` or next after it. */
export function stageAt(model: Staged, time: number): number {
  return model.stages.findLastIndex((_, stage) => stage === 0 || time > stageSpan(model, stage)[0] * (1 + ROUNDING))
}

/** A run's model. If the run stopped short, it is without the stages that the run never came to. */
export function modelReached({ model, status }: Pick<RunDetail, 'model' | 'status'>, history: History): Model {
  if (['queued', 'running', 'done'].includes(status)) return model
  return { ...model, stages: model.stages.slice(0, stageAt(model, history.get('time')?.at(-1) ?? 0) + 1) }
}

/** The rows of a stage, from the state that it starts in, with time counted from there. */
export function inStage(history: History, model: Staged, stage?: number): History {
  if (stage === undefined) return history
  const [start, end] = stageSpan(model, stage)
  const time = history.get('time') ?? []
  const rows =
    start < end ? [bisectLeft(time, start * (1 - ROUNDING)), bisectRight(time, end * (1 + ROUNDING))] : [0, 0]
  const cut = new Map([...history].map(([name, values]) => [name, values.slice(...rows)]))
  const elapsed = (moment: number): number => (moment - start > start * ROUNDING ? moment - start : 0)
  return cut.set('time', time.slice(...rows).map(elapsed))
}

/** A chart in time whose axis spans `duration`, so that it holds still while the run goes on. */
export function overTime(chart: Chart, duration: number, log: boolean, label: string): Chart {
  const first = min(chart.series, ({ x }) => x.find((time) => time > 0)) ?? duration
  const { size } = logTimeUnit(10 ** Math.ceil(Math.log10(duration)))
  const decades: Axis['range'] = [
    size * 10 ** Math.floor(Math.log10(Math.min(first, duration / 2) / size)),
    size * 10 ** Math.ceil(Math.log10(duration / size)),
  ]
  return { ...chart, x: { label, unit: 's', log, range: log ? decades : [0, duration] } }
}
