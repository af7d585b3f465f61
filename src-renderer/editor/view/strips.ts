/** The sides of whole cells joined into long rectangles, so that a large lattice takes few polygons. */
import { plus, times, unit } from '../../../src-solver/geometry/polygon.ts'
import { axisOf, sideOf, type Direction } from '../../../src-solver/lattice/directions.ts'
import type { Grid } from '../../../src-solver/lattice/grid.ts'
import { middleOfCell, STRIP, type Face } from './faces.ts'

/** Covers one side of the cells in `slots`, which ascend. `has` tells whether a slot is among them. */
export function stripsOf(
  grid: Grid,
  direction: Direction,
  slots: Iterable<number>,
  has: (slot: number) => boolean,
  regionOf: (slot: number) => number,
): Face[] {
  const axis = axisOf(direction)
  const normal = unit(axis, sideOf(direction))
  const along = grid.order.find((other) => other !== axis)!
  const across = 3 - axis - along
  const stride = grid.strides[along]
  const strips: Face[] = []
  for (const slot of slots) {
    const region = regionOf(slot)
    const continues = (other: number): boolean => has(other) && regionOf(other) === region
    if (continues(slot - stride)) continue
    let length = 1
    while (continues(slot + length * stride)) length++
    const middle = plus(middleOfCell(grid, slot), times(axis < grid.dimension ? 0.5 : 0, normal))
    const corners = [
      [-0.5, -0.5],
      [length - 0.5, -0.5],
      [length - 0.5, 0.5],
      [-0.5, 0.5],
    ].map(([u, v]) => plus(middle, plus(unit(along, u), unit(across, v))))
    strips.push({ corners, normal, slot: STRIP, region })
  }
  return strips
}
