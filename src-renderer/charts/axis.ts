import { extent, nice } from 'd3-array'
import type { Chart } from '../../src-main/shared/charts/chart.ts'
import type { Range } from '../../src-main/shared/fields/colours.ts'

/** A dip this small beside the rest of the curves is under a line's width. */
const UNSEEN = 0.005

/** Ends the upright axis at zero where the curves cross it by too little to see, which would waste a whole division. */
export function withTightAxis(chart: Chart): Chart {
  const [low = 0, high = 0] = extent(
    chart.series.flatMap(({ y }) => extent(y, (value) => value ?? undefined)),
    (end) => end,
  )
  if (chart.y.log || chart.y.range || low >= 0 || high <= 0 || Math.min(-low, high) > UNSEEN * (high - low))
    return chart
  const range = (high > -low ? nice(0, high, 3) : nice(low, 0, 3)) as Range
  return { ...chart, y: { ...chart.y, range } }
}
