import { seriesColours, type ChartPalette } from '../../src-main/shared/charts/chart-option.ts'
import { TIME_AXIS } from '../../src-main/shared/charts/chart.ts'

/** A reference is grey, which no run's curve is. */
export function chartPalette(palette: ChartPalette): ChartPalette {
  return { ...palette, reference: palette.muted }
}

/** The colour of a chart's curve in this place, references aside. */
export function curveColour(place: number, palette: ChartPalette): string {
  const series = Array.from({ length: place + 1 }, () => ({ name: '', x: [], y: [] }))
  return seriesColours({ x: TIME_AXIS, y: TIME_AXIS, series }, palette)[place]
}
