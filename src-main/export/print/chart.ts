/** A chart as SVG, PDF or PNG. One layout serves all three. */
import { createCanvas, PDFDocument } from '@napi-rs/canvas'
import { LineChart } from 'echarts/charts'
import { GridComponent, LegendPlainComponent, TitleComponent } from 'echarts/components'
import { init, innerDrawElementOnCanvas, setPlatformAPI, use, type EChartsType } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import type { Chart } from '../../shared/charts/chart.ts'
import type { ChartFormat, Page } from '../../shared/api/figure.ts'
import { plainText } from '../../shared/text/names.ts'
import { VERSION } from '../../system/installation.ts'
import { printOption } from './chart-option.ts'
import { encodePng, fontOf, pixelsOf, POINTS_PER_MM, textWidth } from './paper.ts'

/** ECharts snaps rules to whole units and draws markers with a line of 2, so its unit is a fraction of a point. */
const UNITS_PER_POINT = 4
const USUAL_SHAPE = 0.625

use([LineChart, GridComponent, LegendPlainComponent, TitleComponent, SVGRenderer])
setPlatformAPI({ measureText: (text, font) => ({ width: textWidth(text, font ?? fontOf(12)) }) })

function toSvg(drawing: EChartsType, width: number, height: number): string {
  const size = `width="${Number(width.toFixed(3))}mm" height="${Number(height.toFixed(3))}mm"`
  const svg = drawing
    .renderToSVGString()
    .replace(/width="[\d.]+" height="[\d.]+"/, size)
    // Word ignores the baseline that ECharts asks for, and every reader obeys a shift.
    .replaceAll('dominant-baseline="central"', 'dy="0.35em"')
  return `<?xml version="1.0" encoding="UTF-8"?>\n${svg}\n`
}

/** `scale` is the surface's units to one of the drawing's. */
export function paint(drawing: EChartsType, surface: unknown, scale: number): void {
  const context = surface as CanvasRenderingContext2D
  context.fillStyle = '#ffffff'
  context.fillRect(0, 0, Math.ceil(drawing.getWidth() * scale) + 1, Math.ceil(drawing.getHeight() * scale) + 1)
  // ECharts sets each element's transform anew, times this.
  Object.assign(context, { dpr: scale })
  for (const element of drawing.getZr().storage.getDisplayList(true)) {
    // Drawn alone, an element is told of no viewport, and a marker would take itself to be outside it.
    element.culling = false
    innerDrawElementOnCanvas(context, element)
  }
}

export async function printChart(chart: Chart, format: Exclude<ChartFormat, 'csv'>, page: Page): Promise<Buffer> {
  const millimetres = [page.width, page.height ?? USUAL_SHAPE * page.width]
  const [width, height] = millimetres.map((length) => length * POINTS_PER_MM)
  const size = { width: width * UNITS_PER_POINT, height: height * UNITS_PER_POINT }
  const drawing = init(null, null, { renderer: 'svg', ssr: true, ...size })
  try {
    drawing.setOption(printOption(chart, size.width, size.height, page.fontSize * UNITS_PER_POINT))
    if (format === 'svg') return Buffer.from(toSvg(drawing, millimetres[0], millimetres[1]))
    if (format === 'pdf') {
      const document = new PDFDocument({
        title: plainText(chart.title || chart.y.label),
        creator: `PeriPoro ${VERSION}`,
      })
      paint(drawing, document.beginPage(width, height), 1 / UNITS_PER_POINT)
      document.endPage()
      return document.close()
    }
    const canvas = createCanvas(...pixelsOf(width, height, page.dpi))
    paint(drawing, canvas.getContext('2d'), canvas.width / size.width)
    return await encodePng(canvas, page.dpi)
  } finally {
    drawing.dispose()
  }
}
