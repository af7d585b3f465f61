/** The faces that a cut on any plane leaves to be seen. Lengths are in spacings from the lattice's origin. */
import { dot, minus, moved, planesOfBox, squareOn, times } from '../../../src-solver/geometry/polygon.ts'
import type { Plane, Polygon } from '../../../src-solver/geometry/polygon.ts'
import { heightOver, meanOf, measure, partWithin, reachesBehind, TOUCH } from '../sampling/convex.ts'
import type { Lattice } from '../sampling/lattice.ts'
import { facesOfPiece, type Piece } from '../sampling/pieces.ts'
import { normalOf, type Keeping, type ObliquePlane } from './cut.ts'
import { outerPolygons, patchesOf, type Patch } from './faces.ts'

/** No cell reaches further than this from the middle of its place in the lattice. */
const REACH = 3

/** The normal points at what a clip takes away. */
export function planeInSpacings(lattice: Lattice, cut: ObliquePlane & Keeping): Plane {
  const normal = times(cut.mode === 'clip' && cut.flipped ? -1 : 1, normalOf(cut))
  return { normal, offset: dot(normal, lattice.inSpacings(cut.through)) }
}

const heightOfCell = (cell: number[], plane: Plane): number =>
  heightOver(plane, [cell[0] + 0.5, cell[1] + 0.5, cell[2] + 0.5])

/** Whether a cell lies so far behind the plane that neither it nor its neighbours are cut. */
export const isWellBehind = (cell: number[], plane: Plane): boolean => heightOfCell(cell, plane) < -REACH

/** Where the plane lies between two cells, it shows the one behind it. */
function sectionThrough(piece: Piece, plane: Plane): Polygon[] {
  const { min, max, planes } = piece
  const middle = meanOf([min, max])
  const size = Math.hypot(...minus(max, min))
  const offset = -heightOver(plane, middle)
  if (Math.abs(offset) > size / 2 + TOUCH) return []
  const square = moved(squareOn({ normal: plane.normal, offset }, size), middle)
  const polygon = partWithin(square, [...planesOfBox(min, max), ...planes])
  const isOpen = polygon && measure([polygon]).area > TOUCH ** 2 && reachesBehind(facesOfPiece(piece).flat(), plane)
  return isOpen ? [polygon] : []
}

/** The section, and unless it is `flat` the outer faces of the cut cells and of the whole ones near the plane. */
export function obliqueFaces(lattice: Lattice, plane: Plane, flat: boolean): Patch[] {
  const patches: Patch[] = []
  for (const point of lattice.points) {
    const cell = lattice.cellOf(point)
    const isCut = lattice.isCut(point)
    const isBehind = isWellBehind(cell, plane)
    if (heightOfCell(cell, plane) > REACH || (isBehind && (flat || !isCut))) continue
    const whole = { min: cell, max: cell.map((index) => index + 1), planes: [] }
    const pieces = isBehind ? [] : isCut ? lattice.shapes!.piecesOf(point) : [whole]
    const open = pieces.flatMap((piece) => sectionThrough(piece, plane))
    patches.push(...patchesOf(point, open), ...patchesOf(point, flat ? [] : outerPolygons(lattice, point, plane)))
  }
  return patches
}
