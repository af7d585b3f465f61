import { expect, onTestFinished, test, vi } from 'vitest'
import { progressDisplay, type ProgressOutput } from '../../src-main/cli/output/progress.ts'
import { formatDuration } from '../../src-main/cli/output/terminal.ts'
import { TimeLeft } from '../../src-main/runs/time-left.ts'

const size = { points: 1, unknowns: 3, steps: 1000, duration: 1 }

/** What is written while the given steps pass, at ten a second. */
function shown(terminal: Partial<ProgressOutput>, steps: number[]): string[] {
  vi.stubEnv('TERM', 'xterm')
  onTestFinished(() => void vi.unstubAllEnvs())
  const written: string[] = []
  const display = progressDisplay({ ...terminal, write: (text) => written.push(text) })
  for (const step of steps) display.update({ step, size, seconds: step / 10, secondsLeft: (1000 - step) / 10 })
  return written
}

test('a terminal gets a bar with the time left, within its width', () => {
  const bar = '█'.repeat(9) + '░'.repeat(21)
  expect(shown({ isTTY: true }, [300])).toEqual([`\r\x1b[K${bar}  30 %  step 300 of 1,000, 1 min 10 s left`])
  expect(shown({ isTTY: true, columns: 20 }, [300])[0].replace('\r\x1b[K', '')).toHaveLength(19)
})

test('a log gets a plain line at each tenth', () => {
  const lines = shown({}, [...Array(1001).keys()])
  expect(lines).toHaveLength(10)
  expect(lines[4]).toBe(' 50 %  step 500 of 1,000, 50 s left\n')
})

test('the time left follows the recent pace, and not the set-up or a slow start', () => {
  const timeLeft = new TimeLeft(100)
  expect([timeLeft.update(5, 0), timeLeft.update(10, 1)]).toEqual([null, null])
  let left: number | null = null
  for (let step = 2; step <= 60; step++) left = timeLeft.update(20 + step, step)
  expect(left).toBeCloseTo(40, 9)
})

test('a duration never shows 60 of a unit', () => {
  expect([1.24, 59.7, 3599.8, 7500].map(formatDuration)).toEqual(['1.2 s', '1 min 0 s', '1 h 0 min', '2 h 5 min'])
})
