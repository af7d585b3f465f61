/** Divides a cut cell into convex pieces, which are simple to search and to slice. */
import { cross, dot, minus, moved, planesOfBox, sideOfBox, squareOn } from '../../../src-solver/geometry/polygon.ts'
import type { Plane, Polygon, Vector } from '../../../src-solver/geometry/polygon.ts'
import { extentOf, fanOf, heightOver, meanOf, measure, partBehind, partWithin, reachesBehind } from './convex.ts'
import { reversed, TOUCH, type Extent } from './convex.ts'

/** What lies in a box and behind some planes. In plane strain it is a slab about z = 0. */
export interface Piece extends Extent {
  planes: Plane[]
}

interface Wall {
  plane: Plane
  polygon: Polygon
}

function wallsOfBox({ min, max }: Extent): Wall[] {
  return planesOfBox(min, max).map((plane, i) => ({ plane, polygon: sideOfBox(min, max, i >> 1, i % 2 ? 1 : -1) }))
}

function wallsBehind(walls: Wall[], plane: Plane): Wall[] {
  return walls.flatMap((wall) => {
    const polygon = partBehind(wall.polygon, plane)
    return polygon ? { plane: wall.plane, polygon } : []
  })
}

/** The part of a convex solid behind a plane that passes through it. */
function solidBehind(solid: Wall[], plane: Plane): Wall[] {
  const { min, max } = extentOf(solid.flatMap(({ polygon }) => polygon))
  const middle = meanOf([min, max])
  const square = squareOn({ normal: plane.normal, offset: -heightOver(plane, middle) }, Math.hypot(...minus(max, min)))
  const planes = solid.map((wall) => wall.plane)
  const polygon = partWithin(moved(square, middle), planes)
  return [...wallsBehind(solid, plane), ...(polygon ? [{ plane, polygon }] : [])]
}

function isCrossed(solid: Wall[], plane: Plane): boolean {
  return [plane, reversed(plane)].every((side) => solid.some(({ polygon }) => reachesBehind(polygon, side)))
}

/** Splits a convex solid along walls until none is left inside any part. */
function divide(solid: Wall[], walls: Wall[]): Wall[][] {
  const first = walls.findIndex(({ plane }) => isCrossed(solid, plane))
  if (first < 0) return [solid]
  const [{ plane }, ...rest] = walls.slice(first)
  return [plane, reversed(plane)].flatMap((side) => divide(solidBehind(solid, side), wallsBehind(rest, side)))
}

/**
 * Whether faces wind around a place: seen from inside they fill the whole view. A triangle's solid angle is that of
 * Van Oosterom and Strackee. Unlike a count of crossings, this does not mind a ray through an edge.
 */
function encloses(faces: Polygon[], at: Vector, dimension: number): boolean {
  let angle = 0
  for (const corners of dimension === 2 ? faces : faces.flatMap(fanOf)) {
    const [a, b, c] = corners.map((corner) => minus(corner, at))
    if (dimension === 2) {
      angle += Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1])
    } else {
      const [ra, rb, rc] = [a, b, c].map((way) => Math.sqrt(dot(way, way)))
      angle += Math.atan2(dot(a, cross(b, c)), ra * rb * rc + dot(a, b) * rc + dot(b, c) * ra + dot(c, a) * rb)
    }
  }
  return angle > Math.PI
}

/** The pieces of the cell within `faces`, whose box is `extent`. */
export function convexPieces(faces: Polygon[], extent: Extent, dimension: number): Piece[] {
  const upright = ([a, b]: Polygon): Polygon => [a.with(2, -0.5), b.with(2, -0.5), b.with(2, 0.5), a.with(2, 0.5)]
  const walls = (dimension === 2 ? faces.map(upright) : faces)
    .map((polygon) => ({ polygon, ...measure([polygon]) }))
    .filter(({ area }) => area > TOUCH ** 2)
    // The largest faces have the surest planes.
    .sort((a, b) => b.area - a.area)
    .map(({ polygon, normal, centre }) => ({ polygon, plane: { normal, offset: dot(normal, centre) } }))
  const box = wallsOfBox(extent)
  return divide(box, walls).flatMap((solid) => {
    const corners = solid.flatMap(({ polygon }) => polygon)
    if (corners.length === 0 || !encloses(faces, meanOf(corners), dimension)) return []
    const planes = solid.map(({ plane }) => plane).filter((plane) => box.every((side) => side.plane !== plane))
    return { ...extentOf(corners), planes }
  })
}

/** How far a place lies beyond the furthest side of a box; negative inside it. */
export function gapToBox({ min, max }: Extent, at: Vector): number {
  return Math.max(min[0] - at[0], at[0] - max[0], min[1] - at[1], at[1] - max[1], min[2] - at[2], at[2] - max[2])
}

export function gapToPiece(piece: Piece, at: Vector): number {
  return piece.planes.reduce((gap, plane) => Math.max(gap, heightOver(plane, at)), gapToBox(piece, at))
}

/** A piece's faces, anticlockwise from outside. */
export function facesOfPiece(piece: Piece): Polygon[] {
  const cutBy = (solid: Wall[], plane: Plane): Wall[] => (isCrossed(solid, plane) ? solidBehind(solid, plane) : solid)
  return piece.planes.reduce(cutBy, wallsOfBox(piece)).map(({ polygon }) => polygon)
}

/** A piece's face if it ended at `level` along an axis, and had its outside to that `side`. */
export function sectionOf({ min, max, planes }: Piece, axis: number, level: number, side: number): Polygon | undefined {
  const [back, front] = side > 0 ? [level - min[axis], max[axis] - level] : [max[axis] - level, level - min[axis]]
  if (back <= TOUCH || front < -TOUCH) return undefined
  return partWithin(sideOfBox(min.with(axis, level), max.with(axis, level), axis, side), planes)
}
