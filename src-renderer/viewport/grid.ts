import { greatest, range } from 'd3-array'
import type { Box } from '../../src-solver/model/schema.ts'
import { fit, type Size } from '../../src-main/shared/sketch/camera.ts'

export interface Grid {
  columns: number
  rows: number
  pane: Size
}

/** The grid of `count` equal panes in which the body is drawn largest. */
export function bestGrid(count: number, { width, height }: Size, bounds: Box, stretch: number[]): Grid {
  const grids = range(1, count + 1).map((columns): Grid => {
    const rows = Math.ceil(count / columns)
    return { columns, rows, pane: { width: Math.floor(width / columns), height: Math.floor(height / rows) } }
  })
  return greatest(grids, ({ pane }) => fit(bounds, pane, stretch).pixelsPerMetre)!
}
