import { findPeak, type Peak } from '../../../src-main/shared/histories/peak.ts'
import type { Column } from '../../../src-solver/protocol.ts'
import type { ChartedRun } from './cards.ts'
import { allColumns, hasColumn } from '../view/fitting.ts'

export interface ComparedPeak extends Peak {
  /** How much its size exceeds that of the first run's peak, in per cent. */
  change?: number
}

/** For each history, each run's peak; undefined for a run that lacks it. */
export function peakRows(
  runs: Pick<ChartedRun, 'detail' | 'history'>[],
): { column: Column; peaks: (ComparedPeak | undefined)[] }[] {
  const columns = allColumns(runs.map(({ detail }) => detail)).filter(({ group }) => group !== 'time')
  return columns.map((column) => {
    const peaks = runs.map(({ detail, history }): ComparedPeak | undefined =>
      hasColumn(detail, column) ? findPeak(history.get('time')!, history.get(column.name)!) : undefined,
    )
    const first = Math.abs(peaks[0]?.value ?? 0)
    for (const peak of peaks.slice(1)) if (peak && first > 0) peak.change = 100 * (Math.abs(peak.value) / first - 1)
    return { column, peaks }
  })
}
