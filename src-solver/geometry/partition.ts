// Cuts one cell into convex pieces by the facets that pass through it: a binary space partition.
import { clip, liesOn, split, squareOn, type Plane, type Polygon } from './polygon.ts'

/** The part of a region's facet that lies in one cell. */
export interface Fragment {
  plane: Plane
  polygon: Polygon
}

/** A piece, by its number, or a plane with all that lies behind it and ahead of it. */
export type Tree = number | { plane: Plane; behind: Tree; ahead: Tree }

/** A face between two pieces of a cell. The plane's normal points from the first to the second. */
export interface InnerFace {
  pieces: [number, number]
  plane: Plane
  polygon: Polygon
}

export interface Partition {
  tree: Tree
  pieces: number
  faces: InnerFace[]
}

/** A cell is at most one and a half spacings wide, so all of it lies within this distance of its centre. */
const CELL_RADIUS = 2

/** Tells which pieces a polygon touches, and with which of its parts. */
export function distribute(
  tree: Tree,
  polygon: Polygon | undefined,
  take: (piece: number, part: Polygon) => void,
): void {
  if (!polygon) return
  if (typeof tree === 'number') return take(tree, polygon)
  const [behind, ahead] = split(polygon, tree.plane)
  distribute(tree.behind, behind, take)
  distribute(tree.ahead, ahead, take)
}

/** Partitions the cell behind `walls`. */
export function partition(walls: Plane[], fragments: Fragment[]): Partition {
  const faces: InnerFace[] = []
  let pieces = 0

  function cut(bounds: Plane[], inside: Fragment[]): Tree {
    if (inside.length === 0) return pieces++
    // From the middle of the list, since the facets of a curve come in order and the tree should stay shallow.
    const chosen = inside[inside.length >> 1]
    const { plane } = chosen
    const section = clip(squareOn(plane, CELL_RADIUS), bounds)
    const rest = inside.filter((fragment) => fragment !== chosen && !liesOn(fragment.polygon, plane))
    if (!section) return cut(bounds, rest)
    const halves = rest.map(({ polygon }) => split(polygon, plane))
    const reversed = { normal: plane.normal.map((n) => -n), offset: -plane.offset }
    const [behind, ahead] = [plane, reversed].map((bound, side) =>
      cut(
        [...bounds, bound],
        rest.flatMap(({ plane }, i) => (halves[i][side] ? { plane, polygon: halves[i][side] } : [])),
      ),
    )
    distribute(behind, section, (first, part) =>
      distribute(ahead, part, (second, polygon) => faces.push({ pieces: [first, second], plane, polygon })),
    )
    return { plane, behind, ahead }
  }

  const tree = cut(walls, fragments)
  return { tree, pieces, faces }
}
