import { bisectRight, groups, range } from 'd3-array'
import type { History } from '../../src-main/formats/history-csv.ts'

/** Linear between the two entries around `at`, and beyond the ends. */
function interpolate(knots: number[], valueAt: (knot: number) => number, at: number): number {
  const next = bisectRight(knots, at, 1, knots.length - 1)
  const share = (at - knots[next - 1]) / (knots[next] - knots[next - 1])
  return (1 - share) * valueAt(next - 1) + share * valueAt(next)
}

/**
 * One column of a table as a field that may jump between layers. The table has the columns `layer`, `x` and `y`, and
 * lists each layer along vertical lines, from the left and from the bottom.
 */
export function layeredField(table: History, column: string): (layer: number, place: number[]) => number {
  const layers = groups(
    range(table.layer.length),
    (row) => table.layer[row],
    (row) => table.x[row],
  ).map(([, lines]) => ({
    xs: lines.map(([x]) => x),
    lines: lines.map(([, rows]) => ({ rows, ys: rows.map((row) => table.y[row]) })),
  }))
  return (layer, [x, y]) => {
    const { xs, lines } = layers[layer]
    return interpolate(xs, (line) => interpolate(lines[line].ys, (k) => table[column][lines[line].rows[k]], y), x)
  }
}
