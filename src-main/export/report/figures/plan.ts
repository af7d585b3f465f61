import type { FieldFigure } from '../../../shared/api/figure.ts'
import type { Chart } from '../../../shared/charts/chart.ts'
import type { Picture } from '../document.ts'

/** A figure whose data have been found, with its usual caption. It is yet to be drawn. */
export type Plan = {
  caption: string
  /** Whether all that it shows is too small to mean anything. The usual layout then leaves it out. */
  isSlight?: boolean
} & ({ chart: Chart } | { fields: FieldFigure } | { draw(width: number): Picture | Promise<Picture> })
