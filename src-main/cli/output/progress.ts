import type { RunSummary } from '../../shared/api/types.ts'
import { stepsTaken } from '../../shared/summaries/steps.ts'
import { formatCount } from '../../shared/text/numbers.ts'
import { formatDuration } from './terminal.ts'

const BAR_WIDTH = 30
const CLEAR_LINE = '\r\x1b[K'
/** A log gets a line at each tenth of the run, but none sooner or later than these after the last one. */
const LOG_SECONDS = { soonest: 2, latest: 300 }

type State = Pick<RunSummary, 'step' | 'seconds' | 'secondsLeft'> & { size: { steps: number }; rows?: number }

export interface ProgressOutput {
  isTTY?: boolean
  columns?: number
  write(text: string): unknown
}

export interface ProgressDisplay {
  update(state: State): void
  /** Makes room for a message. */
  clear(): void
}

const fractionDone = ({ step, size }: State): number => Math.min(step / size.steps, 1)

function describe(state: State): string {
  const percent = String(Math.floor(100 * fractionDone(state))).padStart(3)
  const left = state.secondsLeft === null ? '' : `, ${formatDuration(state.secondsLeft)} left`
  const taken = stepsTaken({ rows: state.rows ?? 0 })
  const steps =
    taken > state.step ? formatCount(taken) : `${formatCount(state.step)} of ${formatCount(state.size.steps)}`
  return `${percent} %  step ${steps}${left}`
}

function bar(output: ProgressOutput): ProgressDisplay {
  return {
    update(state) {
      // A line that wraps could not be redrawn.
      const room = (output.columns || 80) - 1
      const text = describe(state)
      const width = Math.max(0, Math.min(BAR_WIDTH, room - text.length - 1))
      const filled = '█'.repeat(Math.round(width * fractionDone(state)))
      output.write(CLEAR_LINE + `${filled.padEnd(width, '░')} ${text}`.slice(0, room))
    },
    clear: () => output.write(CLEAR_LINE),
  }
}

function log(output: ProgressOutput): ProgressDisplay {
  let last = { tenth: 0, seconds: 0 }
  return {
    update(state) {
      const tenth = Math.floor(10 * fractionDone(state))
      if (state.seconds - last.seconds < (tenth > last.tenth ? LOG_SECONDS.soonest : LOG_SECONDS.latest)) return
      last = { tenth, seconds: state.seconds }
      output.write(`${describe(state)}\n`)
    },
    clear() {},
  }
}

export function progressDisplay(output: ProgressOutput): ProgressDisplay {
  return output.isTTY && process.env.TERM !== 'dumb' ? bar(output) : log(output)
}
