import { greatest, range } from 'd3-array'
import type { Box } from '../../src-solver/model/schema.ts'
import { fit, type Camera, type Size, type Turn } from '../../src-main/shared/sketch/camera.ts'

export interface Grid {
  columns: number
  rows: number
  pane: Size
}

/** The room between a fitted body and its rulers, for the symbols of its supports, in pixels. */
export const SYMBOL_ROOM = 12

export function fitPane(bounds: Box, { width, height }: Size, stretch: number[], turn?: Turn): Camera {
  return fit(bounds, { width: width - 2 * SYMBOL_ROOM, height: height - 2 * SYMBOL_ROOM }, stretch, turn)
}

/** The grid of `count` equal panes in which the body is drawn largest. */
export function bestGrid(count: number, { width, height }: Size, bounds: Box, stretch: number[], turn?: Turn): Grid {
  const grids = range(1, count + 1).map((columns): Grid => {
    const rows = Math.ceil(count / columns)
    return { columns, rows, pane: { width: Math.floor(width / columns), height: Math.floor(height / rows) } }
  })
  return greatest(grids, ({ pane }) => fitPane(bounds, pane, stretch, turn).pixelsPerMetre)!
}
