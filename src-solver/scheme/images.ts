// The fictitious points beyond a periodic side or a plane of symmetry. With them a family there is as full as any other.
import { PAIRS, type Figure } from '../geometry/figure.ts'
import type { Body } from '../lattice/body.ts'
import { figureOf } from '../lattice/cells.ts'
import { axisOf, directionOf, sideOf, type Direction } from '../lattice/directions.ts'
import { indexAlong, slotOf, type Grid } from '../lattice/grid.ts'

export interface Image {
  /** The slot of the point that it repeats. */
  source: number
  /** The planes of symmetry on the way there, each with the point where the source's lattice line meets it. */
  mirrors: { direction: Direction; slot: number }[]
  /** Its cell, about the centre of its own slot. */
  figure: Figure
}

/** A row of the halo along one axis. A place x in the row `source` appears at sign · x + shift. */
interface Row {
  index: number
  source: number
  sign: number
  shift: number
  mirrors: Direction[]
}

function rowsAlong({ counts, extents, periodic, reach }: Grid, mirrors: boolean[], axis: number): Row[] {
  const [count, extent] = [counts[axis], extents[axis]]
  return Array.from({ length: count + 2 * reach }, (_, i) => i - reach).flatMap((index) => {
    const row: Row = { index, source: index, sign: 1, shift: 0, mirrors: [] }
    while (row.source < 0 || row.source >= count) {
      const side = row.source < 0 ? -1 : 1
      if (periodic[axis]) {
        row.source -= side * count
        row.shift += side * extent
      } else if (mirrors[directionOf(axis, side)]) {
        row.source = (side > 0 ? 2 * count : 0) - 1 - row.source
        row.shift += side > 0 ? 2 * row.sign * extent : 0
        row.sign = -row.sign
        row.mirrors.push(directionOf(axis, side))
      } else return []
    }
    return row
  })
}

function repeated(figure: Figure, rows: Row[]): Figure {
  const signs = [0, 1, 2].map((axis) => rows[axis]?.sign ?? 1)
  const centre = figure.centre.map((offset, axis) => {
    const row = rows[axis]
    return row ? row.sign * offset + (row.sign * (row.source + 0.5) + row.shift - row.index - 0.5) : 0
  })
  const spread = PAIRS.map(([a, b], k) => signs[a] * signs[b] * figure.spread[k] + 0)
  const isSame = centre.every((x, a) => x === figure.centre[a]) && spread.every((x, k) => x === figure.spread[k])
  return isSame ? figure : { size: figure.size, centre, spread }
}

/** The images by their slots, which lie in the halo. `touches` tells whether a point has a facet on a plane of symmetry. */
export function findImages(
  { grid, cells, soil }: Body,
  mirrors: boolean[],
  touches: (slot: number, direction: Direction) => boolean,
): Map<number, Image> {
  const images = new Map<number, Image>()
  const allRows = grid.counts.map((_, axis) => rowsAlong(grid, mirrors, axis))
  const isOutside = ({ index, source }: Row): boolean => index !== source
  const outerRows = allRows.at(-1)!.filter(isOutside)

  function visit(rows: Row[]): void {
    if (rows.length < grid.dimension) {
      const mustLeave = rows.length === grid.dimension - 1 && !rows.some(isOutside)
      for (const row of mustLeave ? outerRows : allRows[rows.length]) visit([...rows, row])
      return
    }
    const [site, source] = (['index', 'source'] as const).map((key) =>
      slotOf(
        grid,
        rows.map((row) => row[key]),
      ),
    )
    if (soil[source] < 0) return
    const met = rows
      .flatMap((row) => row.mirrors)
      .map((direction) => {
        const axis = axisOf(direction)
        const steps = (sideOf(direction) > 0 ? grid.counts[axis] - 1 : 0) - indexAlong(grid, source, axis)
        return { direction, slot: source + steps * grid.strides[axis] }
      })
    if (met.every(({ slot, direction }) => touches(slot, direction)))
      images.set(site, { source, mirrors: met, figure: repeated(figureOf(cells, source), rows) })
  }
  visit([])
  return images
}
