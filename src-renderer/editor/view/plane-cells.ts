/** The shapes of cut cells in plane strain. The solver knows only their sides, as faces of a slab. */
import { pairs } from 'd3-array'
import { dot, minus, ON_PLANE, type Polygon, type Vector } from '../../../src-solver/geometry/polygon.ts'
import { sidesOf, type Cells } from '../../../src-solver/lattice/cells.ts'

/** The ends of each side of a point's cell, in spacings from the centre of its slot. */
export function edgesOf(cells: Cells, slot: number): Vector[][] {
  return sidesOf(cells, slot).flatMap(({ polygons, normal: [x, y] }) =>
    polygons.map((polygon) => {
      const along = polygon.toSorted((a, b) => dot([-y, x, 0], minus(a, b)))
      return [along[0].with(2, 0), along.at(-1)!.with(2, 0)]
    }),
  )
}

/** Fills an outline, which need not be convex. Between the heights of two corners, its edges pair up from the left. */
export function trapezoidsWithin(edges: Vector[][]): Polygon[] {
  const heights = edges.flatMap((ends) => ends.map(([, y]) => y)).sort((a, b) => a - b)
  return pairs(heights).flatMap(([low, high]) => {
    if (high - low <= 10 * ON_PLANE) return []
    const middle = (low + high) / 2
    const crossing = edges
      .filter(([from, to]) => from[1] < middle !== to[1] < middle)
      .map(([[x0, y0], [x1, y1]]) => [low, high].map((y) => [x0 + ((y - y0) * (x1 - x0)) / (y1 - y0), y, 0]))
      .sort((a, b) => a[0][0] + a[1][0] - b[0][0] - b[1][0])
    return pairs(crossing).flatMap(([left, right], i) => (i % 2 ? [] : [[left[0], right[0], right[1], left[1]]]))
  })
}
