import { noiseFloors } from '../../../src-main/shared/histories/histories.ts'
import { findPeak, type Peak } from '../../../src-main/shared/histories/peak.ts'
import type { Column } from '../../../src-solver/protocol.ts'
import type { ChartedRun } from './cards.ts'
import { allColumns, hasColumn } from '../view/fitting.ts'

/** Its value is 0 for a history of nothing but rounding. */
export interface ComparedPeak extends Peak {
  /** How much its size exceeds that of the first run's peak, in per cent. */
  change?: number
}

/** For each history, each run's peak; undefined for a run that lacks it. */
export function peakRows(
  runs: Pick<ChartedRun, 'detail' | 'history'>[],
): { column: Column; peaks: (ComparedPeak | undefined)[] }[] {
  const columns = allColumns(runs.map(({ detail }) => detail)).filter(({ group }) => group !== 'time')
  const rows = columns.map((column) => {
    const peaks = runs.map(({ detail, history }): ComparedPeak | undefined =>
      hasColumn(detail, column) ? findPeak(history.get('time')!, history.get(column.name)!) : undefined,
    )
    return { column, peaks }
  })
  const sizes = new Map(
    rows.map(({ column, peaks }) => [column, Math.max(...peaks.map((peak) => Math.abs(peak?.value ?? 0)))]),
  )
  const floorOf = noiseFloors(columns, (column) => sizes.get(column)!)
  for (const { column, peaks } of rows) {
    for (const peak of peaks) if (peak && Math.abs(peak.value) <= floorOf(column)) peak.value = 0
    const first = Math.abs(peaks[0]?.value ?? 0)
    for (const peak of peaks.slice(1)) if (peak && first > 0) peak.change = 100 * (Math.abs(peak.value) / first - 1)
  }
  return rows
}
