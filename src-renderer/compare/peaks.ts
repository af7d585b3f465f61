import { maxIndex } from 'd3-array'
import type { Column } from '../../src-solver/protocol.ts'
import type { ChartedRun } from '../charts/cards.ts'
import { allColumns, hasColumn } from '../results/fitting.ts'

/** The value of the greatest size, with its sign; 0 for a history of nothing but rounding. */
export interface Peak {
  value: number
  time: number
  /** How much its size exceeds that of the first run's peak, in per cent. */
  change?: number
}

/** A peak this far below others of its unit is rounding, as across a line of symmetry. */
const NOISE = 1e-6

/** For each history, each run's peak; undefined for a run that lacks it. */
export function peakRows(
  runs: Pick<ChartedRun, 'detail' | 'history'>[],
): { column: Column; peaks: (Peak | undefined)[] }[] {
  const columns = allColumns(runs.map(({ detail }) => detail)).filter(({ group }) => group !== 'time')
  const rows = columns.map((column) => {
    const peaks = runs.map(({ detail, history }): Peak | undefined => {
      const values = hasColumn(detail, column) ? history.get(column.name)! : []
      const row = maxIndex(values, Math.abs)
      return row < 0 ? undefined : { value: values[row], time: history.get('time')![row] }
    })
    return { column, peaks }
  })
  for (const { column, peaks } of rows) {
    const kin = rows.filter((row) => row.column.unit === column.unit && row.column.group === column.group)
    const floor = NOISE * Math.max(...kin.flatMap((row) => row.peaks.map((peak) => Math.abs(peak?.value ?? 0))))
    for (const peak of peaks) if (peak && Math.abs(peak.value) <= floor) peak.value = 0
    const first = Math.abs(peaks[0]?.value ?? 0)
    for (const peak of peaks.slice(1)) if (peak && first > 0) peak.change = 100 * (Math.abs(peak.value) / first - 1)
  }
  return rows
}
