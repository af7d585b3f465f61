import { createCanvas, type Canvas } from '@napi-rs/canvas'
import { init } from 'echarts/core'
import type { Chart } from '../../shared/charts/chart.ts'
import { printOption } from '../print/chart-option.ts'
import { paint } from '../print/chart.ts'

/** ECharts snaps its rules to whole units. */
const UNITS_PER_POINT = 4

/** Lengths are in points. `drawCanvas` replays what was drawn on it, so a PDF gets lines and text. */
export function chartCanvas(chart: Chart, across: number, down: number, fontSize: number): Canvas {
  const [width, height] = [across, down].map((length) => Math.round(UNITS_PER_POINT * length))
  const drawing = init(null, null, { renderer: 'svg', ssr: true, width, height })
  try {
    drawing.setOption(printOption(chart, width, height, UNITS_PER_POINT * fontSize))
    const canvas = createCanvas(width, height)
    paint(drawing, canvas.getContext('2d'), 1)
    return canvas
  } finally {
    drawing.dispose()
  }
}
