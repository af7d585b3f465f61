/** Cell faces joined into long rectangles, so that a large lattice takes few polygons. All in cells from the origin. */
import type { Facet } from '../../../src-solver/lattice/body.ts'
import { indexAlong, type Grid } from '../../../src-solver/lattice/grid.ts'
import { axisOf, sideOf, type Direction } from '../../../src-solver/lattice/directions.ts'

export interface Strips {
  /** Four corners a strip, three numbers a corner. */
  corners: number[]
  keys: number[]
  directions: Direction[]
}

/** The side of a cell that a 2D model shows. */
const FRONT = 5
/** With more dots than this none are drawn: they would show only at a zoom at which few are in sight. */
const MOST_DOTS = 500_000

function cellOf(grid: Grid, slot: number): number[] {
  return [0, 1, 2].map((axis) => (axis < grid.dimension ? indexAlong(grid, slot, axis) : 0))
}

/** `slots` ascend, and `has` tells whether a slot is among them. */
function addStrips(
  strips: Strips,
  grid: Grid,
  direction: Direction,
  slots: Iterable<number>,
  has: (slot: number) => boolean,
  keyOf: (slot: number) => number,
): void {
  const normal = axisOf(direction)
  const along = grid.order.find((axis) => axis !== normal)!
  const across = 3 - normal - along
  const stride = grid.strides[along]
  for (const slot of slots) {
    const key = keyOf(slot)
    const continues = (other: number): boolean => has(other) && keyOf(other) === key
    if (continues(slot - stride)) continue
    let length = 1
    while (continues(slot + length * stride)) length++
    const cell = cellOf(grid, slot)
    cell[normal] += sideOf(direction) > 0 ? 1 : 0
    for (const [u, v] of [
      [0, 0],
      [length, 0],
      [length, 1],
      [0, 1],
    ]) {
      strips.corners.push(...cell.with(along, cell[along] + u).with(across, cell[across] + v))
    }
    strips.keys.push(key)
    strips.directions.push(direction)
  }
}

export function planeStrips(grid: Grid, points: Int32Array, keyOf: (slot: number) => number): Strips {
  const strips: Strips = { corners: [], keys: [], directions: [] }
  const filled = new Uint8Array(grid.size)
  for (const slot of points) filled[slot] = 1
  addStrips(strips, grid, FRONT, points, (slot) => filled[slot] === 1, keyOf)
  return strips
}

export function facetStrips(grid: Grid, facets: Facet[], keyOf: (slot: number) => number): Strips {
  const strips: Strips = { corners: [], keys: [], directions: [] }
  for (const [direction, group] of Map.groupBy(facets, (facet) => facet.direction)) {
    const slots = new Set(group.map(({ slot }) => slot))
    addStrips(strips, grid, direction, slots, (slot) => slots.has(slot), keyOf)
  }
  return strips
}

/** A dot for each slot, just outside the middle of one of its sides. */
export function dotsOf(grid: Grid, slots: ArrayLike<number>, directions: Direction[]): Float32Array {
  const dots = new Float32Array(slots.length > MOST_DOTS ? 0 : 3 * slots.length)
  for (let i = 0; 3 * i < dots.length; i++) {
    const direction = directions[i] ?? FRONT
    const centre = cellOf(grid, slots[i]).map((index) => index + 0.5)
    centre[axisOf(direction)] += 0.65 * sideOf(direction)
    dots.set(centre, 3 * i)
  }
  return dots
}
