import { isIntact, isJoined, markSurface, neighbour, removeCell, type Cells } from './cells.ts'
import { cube } from './grid.ts'
import { axisOf, inverseShapeTensor, type Bond, type Stencil } from './stencil.ts'

/** The longest tip that is blunted, in cells: that of a wedge of about 6°. */
const LONGEST_TIP = 8

function directions(cells: Cells, slot: number): number[] {
  return [0, 1, 2, 3, 4, 5].filter((direction) => isJoined(cells, slot, direction))
}

function joinedTo(cells: Cells, slot: number): number[] {
  return directions(cells, slot).map((direction) => neighbour(cells.grid, slot, direction))
}

/** All that can be reached from `seeds` in `limit` steps. */
export function spread(seeds: Iterable<number>, next: (slot: number) => number[], limit = Infinity): Set<number> {
  const reached = new Set(seeds)
  let front = [...reached]
  for (let step = 0; step < limit && front.length > 0; step++) {
    front = front.flatMap(next).filter((slot) => !reached.has(slot) && reached.add(slot))
  }
  return reached
}

/** A tip is short and hangs on at one place; a sliver is long, and a bridge hangs on at two. */
function isTip(cells: Cells, cluster: Set<number>): boolean {
  const roots = new Set([...cluster].flatMap((slot) => joinedTo(cells, slot)).filter((slot) => !cluster.has(slot)))
  if (roots.size === 0) return cluster.size <= LONGEST_TIP
  const inCluster = (slot: number): number[] => joinedTo(cells, slot).filter((next) => cluster.has(next))
  if (spread(roots, inCluster, LONGEST_TIP).size < roots.size + cluster.size) return false
  const around = cube(cells.grid, 1)
  const inRoots = (slot: number): number[] => around.map(({ offset }) => slot + offset).filter((s) => roots.has(s))
  return spread([...roots].slice(0, 1), inRoots).size === roots.size
}

/**
 * A sharp corner ends in a single file of cells, whose families lie on a line and give no gradient.
 * This removes them, which changes the shape no more than the stair steps do.
 * Slivers, bridges and most of a region are left for the families to refuse.
 */
export function bluntTips(cells: Cells, { bonds }: Stencil): void {
  const { periodic } = cells.grid
  const wraps = (slot: number, { paths: [path] }: Bond): boolean =>
    path.length === 1 && periodic[axisOf(path[0])] && isJoined(cells, slot, path[0])
  const flat = new Set<number>()
  const soundRegions = new Set<number>()
  markSurface(cells).forEach((onSurface, slot) => {
    const reaches = (bond: Bond): boolean => isIntact(cells, slot, bond) || wraps(slot, bond)
    const intact = onSurface ? bonds.filter(reaches) : undefined
    if (intact && !inverseShapeTensor(intact, cells.grid.dimension)) flat.add(slot)
    else soundRegions.add(cells.region[slot])
  })
  for (const seed of flat) {
    const cluster = spread([seed], (slot) => joinedTo(cells, slot).filter((next) => flat.has(next)))
    const removable = [...cluster].every((slot) => soundRegions.has(cells.region[slot])) && isTip(cells, cluster)
    for (const slot of cluster) {
      flat.delete(slot)
      if (removable) removeCell(cells, slot)
    }
  }
}
