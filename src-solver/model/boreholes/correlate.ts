// Which layer of one borehole is which of another. All boreholes come to share one sequence of strata, from the top down.
import { tidy } from '../../values/units.ts'
import type { Log } from './schema.ts'

interface Interval {
  soil: string
  /** Levels y. */
  top: number
  bottom: number
}

export interface Stratum {
  soil: string
  /** By borehole, where it met this stratum. */
  met: Map<Log, Interval>
}

/** Rows of one soil that follow each other are one interval. */
function intervalsOf({ level, layers }: Log): Interval[] {
  const ends = layers.filter(({ soil }, k) => soil !== layers[k + 1]?.soil)
  return ends.map(({ soil, to }, k) => ({ soil, top: tidy(level - (ends[k - 1]?.to ?? 0)), bottom: tidy(level - to) }))
}

const middleOf = ({ top, bottom }: Interval): number => (top + bottom) / 2

function levelOf({ met }: Stratum): number {
  return [...met.values()].reduce((sum, interval) => sum + middleOf(interval), 0) / met.size
}

/**
 * Needleman and Wunsch's alignment. It pairs as many intervals as it can with strata of their soil, and among equal
 * pairings takes the one whose levels differ least.
 */
function merge(strata: Stratum[], log: Log): Stratum[] {
  const intervals = intervalsOf(log)
  const worth = (s: number, i: number): number => {
    if (strata[s].soil !== intervals[i].soil) return -Infinity
    const gap = Math.abs(levelOf(strata[s]) - middleOf(intervals[i]))
    return 1 - gap / (gap + log.layers.at(-1)!.to) / (intervals.length + 1)
  }
  const best = Array.from({ length: strata.length + 1 }, () => Array<number>(intervals.length + 1).fill(0))
  for (let s = strata.length - 1; s >= 0; s--)
    for (let i = intervals.length - 1; i >= 0; i--)
      best[s][i] = Math.max(worth(s, i) + best[s + 1][i + 1], best[s + 1][i], best[s][i + 1])

  const merged: Stratum[] = []
  for (let [s, i] = [0, 0]; s < strata.length || i < intervals.length;) {
    const [stratum, interval] = [strata.at(s), intervals.at(i)]
    if (stratum && interval && best[s][i] === worth(s, i) + best[s + 1][i + 1]) {
      merged.push({ soil: stratum.soil, met: new Map(strata[s++].met).set(log, intervals[i++]) })
      continue
    }
    const mayPass = stratum && best[s][i] === best[s + 1][i]
    const mayAdd = interval && best[s][i] === best[s][i + 1]
    if (mayPass && (!mayAdd || levelOf(stratum) >= middleOf(interval))) merged.push(strata[s++])
    else merged.push({ soil: interval!.soil, met: new Map([[log, intervals[i++]]]) })
  }
  return merged
}

/** The fullest log comes first, since the others are best read against it. */
export function correlate(logs: Log[]): Stratum[] {
  return logs.toSorted((a, b) => intervalsOf(b).length - intervalsOf(a).length).reduce(merge, [])
}
