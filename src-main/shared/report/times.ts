/** A list of times as a user types it. */
import { parseQuantity } from '../../../src-solver/values/units.ts'
import { displayUnit } from '../text/units.ts'

export const MOST_TIMES = 8

/** The times in seconds, or what is wrong. Where semicolons part them, a comma marks decimals. */
export function readTimes(text: string): number[] | string {
  const parts = text.includes(';') ? text.replaceAll(',', '.').split(';') : text.split(/,(?!\d)|(?<=\D),/)
  const times: number[] = []
  for (const part of parts.map((one) => one.trim()).filter(Boolean)) {
    const read = parseQuantity(part.replace(/(day|year)s$/, '$1'), 'time')
    if ('error' in read) return read.error
    if (read.value < 0) return `${part} is before the stage’s start`
    times.push(read.value)
  }
  return times.length > 0 && times.length <= MOST_TIMES ? times : `Give from 1 to ${MOST_TIMES} times`
}

export function timesText(times: number[]): string {
  return times
    .map((time) => {
      const { symbol, size } = displayUnit('s', time).plain ?? displayUnit('s', time)
      return `${Number((time / size).toPrecision(6))} ${symbol}`
    })
    .join(', ')
}
