import { init } from 'echarts/core'
import type { Chart } from '../../shared/charts/chart.ts'
import type { Page } from '../../shared/api/figure.ts'
import { printOption } from './chart-option.ts'
import { printChart } from './chart.ts'
import { POINTS_PER_MM } from './paper.ts'

const UNITS_PER_MM = 4 * POINTS_PER_MM

/** As SVG, at the height at which the plot within the axes has `shape`, its height over its width. */
export function printShapedChart(chart: Chart, shape: number, page: Page): Promise<Buffer> {
  const [width, height] = [page.width * UNITS_PER_MM, (shape + 0.2) * page.width * UNITS_PER_MM]
  const trial = init(null, null, { renderer: 'svg', ssr: true, width, height })
  try {
    trial.setOption(printOption(chart, width, height, (page.fontSize * UNITS_PER_MM) / POINTS_PER_MM))
    const [from, to] = [0, 1].map((end) => trial.convertToPixel('grid', [chart.x.range![end], chart.y.range![end]]))
    const lacking = shape * (to[0] - from[0]) - (from[1] - to[1])
    return printChart(chart, 'svg', { ...page, height: (height + lacking) / UNITS_PER_MM })
  } finally {
    trial.dispose()
  }
}
