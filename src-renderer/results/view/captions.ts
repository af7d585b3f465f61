import { formatQuantity } from '../../../src-main/shared/text/units.ts'
import type { RunDetail } from '../../../src-main/shared/api/types.ts'
import { describeTime } from '../../../src-main/shared/histories/stages.ts'
import { describeShown } from '../../../src-main/shared/pictures/shown.ts'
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

export function describeFrame({ frames, model }: RunDetail, frame: number): string {
  return describeTime(model, frames[frame].time, frames[frame].stage)
}

export function captionOf(runs: ShownRun[], scene: Scene, { run, minus }: Pane): Caption {
  const { moments, clock } = scene
  const { detail, history, label } = runs[run]
  const { frame, reached } = moments[run]
  if (minus !== undefined) {
    const behind = !reached || !moments[minus].reached
    return { letter: '', title: `Difference ${letterOf(run)} − ${letterOf(minus)}`, moment: '', behind }
  }
  const parts = [describeShown(detail, frame, scene)]
  if (clock !== 'time' && !scene.envelope) {
    const column = detail.columns.find(({ name }) => name === clock)!
    parts.push(formatQuantity(valueAt(history, clock, detail.frames[frame].time), column, 3))
  }
  return { letter: letterOf(run), title: label, moment: parts.join(' · '), behind: !reached }
}
