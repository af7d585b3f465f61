import { transposed, type Chart } from '../shared/charts/chart.ts'
import { withUnit } from '../shared/text/units.ts'
import { csvLine } from './csv.ts'

const ROWS_A_PIECE = 4096

/** Every point of a chart, in SI at full precision. A series has a column for x unless it shares the one before it. */
export function* chartCsv(drawn: Chart): Generator<string> {
  const chart = drawn.upright ? { x: drawn.y, y: drawn.x, series: drawn.series.map(transposed) } : drawn
  const { series } = chart
  const title = (name: string, axis: 'x' | 'y'): string =>
    withUnit([name, chart[axis].label].filter(Boolean).join(': '), { symbol: chart[axis].unit, size: 1 })
  const ownsX = series.map(
    ({ x }, s) => x.length !== series[s - 1]?.x.length || x.some((v, i) => v !== series[s - 1].x[i]),
  )
  const oneX = ownsX.lastIndexOf(true) === 0
  const columns = series.flatMap(({ name, x, y }, s) => [
    ...(ownsX[s] ? [{ header: title(oneX ? '' : name, 'x'), values: x }] : []),
    { header: title(name, 'y'), values: y },
  ])
  const header = csvLine(columns.map((column) => column.header))
  // Excel reads UTF-8 only after a byte-order mark.
  yield /\P{ASCII}/u.test(header) ? `\uFEFF${header}` : header
  const rows = Math.max(...series.map(({ x }) => x.length))
  for (let start = 0; start < rows; start += ROWS_A_PIECE) {
    const line = (row: number): string => `${columns.map(({ values }) => values[row] ?? '').join(',')}\n`
    yield Array.from({ length: Math.min(ROWS_A_PIECE, rows - start) }, (_, row) => line(start + row)).join('')
  }
}
