import { displayUnit, formatIn, formatQuantity } from '../../src-main/figures/units.ts'
import type { RunDetail } from '../../src-main/api/types.ts'
import { stageSpan } from '../charts/stages.ts'
import { valueAt } from './clock.ts'
import type { Pane, Scene } from './scene.ts'
import type { ShownRun } from './useRunData.ts'

export interface Caption {
  /** The run's letter; empty for a difference. */
  letter: string
  title: string
  moment: string
  /** Whether the run falls short of the clock. */
  behind: boolean
}

export const letterOf = (run: number): string => `(${String.fromCharCode(97 + run)})`

/** "t = 40 ms". With several stages it names the stage and counts from its start, since seconds vanish beside years. */
export function describeFrame({ frames, model }: RunDetail, frame: number): string {
  const { time, stage } = frames[frame]
  const { name, duration } = model.stages[stage]
  if (model.stages.length === 1) return `t = ${formatIn(time, displayUnit('s', duration), 4)}`
  const elapsed = Number((time - stageSpan(model, stage)[0]).toPrecision(6))
  return `${name || `Stage ${stage + 1}`}: ${formatQuantity(Math.max(elapsed, 0), 's')}`
}

export function captionOf(runs: ShownRun[], { moments, clock }: Scene, { run, minus }: Pane): Caption {
  const { detail, history, label } = runs[run]
  const { frame, reached } = moments[run]
  if (minus !== undefined) {
    const behind = !reached || !moments[minus].reached
    return { letter: '', title: `Difference ${letterOf(run)} − ${letterOf(minus)}`, moment: '', behind }
  }
  const parts = [describeFrame(detail, frame)]
  if (clock !== 'time') {
    const { unit } = detail.columns.find(({ name }) => name === clock)!
    parts.push(formatQuantity(valueAt(history, clock, detail.frames[frame].time), unit, 3))
  }
  return { letter: letterOf(run), title: label, moment: parts.join(' · '), behind: !reached }
}
