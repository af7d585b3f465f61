/** The faces that can be seen: every cell in plane strain, and in 3D the outer faces and those that a cut lays open. */
import { mainAxis, unit, type Plane, type Polygon } from '../../../src-solver/geometry/polygon.ts'
import { boundsOf } from '../sampling/bounds.ts'
import { measure, partBehind, TOUCH } from '../sampling/convex.ts'
import type { Lattice } from '../sampling/lattice.ts'
import { sectionOf } from '../sampling/pieces.ts'
import type { AxisPlane, Keeping } from './cut.ts'

/** A cut in spacings from the origin. What lies to one `side` of it, −1 or 1, is taken away. */
export interface Section {
  axis: number
  level: number
  side: number
  /** Whether only the plane itself is shown. It then faces up its axis. */
  flat: boolean
}

/** All that a cell shows toward one side of an axis, as convex polygons that run anticlockwise from outside. */
export interface Patch {
  point: number
  axis: number
  polygons: Polygon[]
  /** Whether they are the side of a whole cell, or its quarters. */
  square?: boolean
}

/** A plane body is its own section. A slice between two cells shows the upper one, unless the body ends there. */
export function sectionAt({ mesh }: Lattice, cut?: AxisPlane & Keeping): Section | undefined {
  if (mesh.dimension === 2) return { axis: 2, level: 0, side: -1, flat: true }
  if (!cut) return undefined
  const { mode, axis, at, flipped } = cut
  const exact = (at - mesh.origin[axis]) / mesh.spacing
  const level = Math.abs(exact - Math.round(exact)) <= TOUCH ? Math.round(exact) + 0 : exact
  const keepsUpper = mode === 'slice' ? at < boundsOf(mesh).max[axis] - TOUCH * mesh.spacing : flipped
  return { axis, level, side: keepsUpper ? -1 : 1, flat: mode === 'slice' }
}

/** Visits the sides of whole cells that can be seen, each of which faces one `side` of an axis. */
export function eachWholeFace(
  lattice: Lattice,
  section: Section | undefined,
  visit: (point: number, cell: number[], axis: number, side: number) => void,
): void {
  const { axis: across = 0, level = Infinity, side: open = 1, flat = false } = section ?? {}
  const layer = open > 0 ? Math.ceil(level) - 1 : Math.floor(level)
  const isKept = (cell: number[]): boolean => (flat ? cell[across] === layer : open * (cell[across] - layer) <= 0)
  for (const point of lattice.points) {
    const cell = lattice.cellOf(point)
    if (!isKept(cell) || lattice.isCut(point)) continue
    if (flat) {
      visit(point, cell, across, 1)
      continue
    }
    for (let axis = 0; axis < 3; axis++) {
      for (let side = -1; side < 2; side += 2) {
        cell[axis] += side
        const covered = isKept(cell) && lattice.pointAt(cell[0], cell[1], cell[2]) >= 0
        cell[axis] -= side
        if (!covered) visit(point, cell, axis, side)
      }
    }
  }
}

function laidOpen({ shapes }: Lattice, point: number, { axis, level, side }: Section): Polygon[] {
  const { min, max } = shapes!.extentOf(point)
  if (level < min[axis] - TOUCH || level > max[axis] + TOUCH) return []
  return shapes!.piecesOf(point).flatMap((piece) => {
    const polygon = sectionOf(piece, axis, level, side)
    return polygon && measure([polygon]).area > TOUCH ** 2 ? [polygon] : []
  })
}

/** A cell's faces on the body's surface, as far as they lie behind a plane. */
export function outerPolygons(lattice: Lattice, point: number, plane?: Plane): Polygon[] {
  return lattice
    .facesOf(point)
    .filter(({ across }) => across < 0)
    .map(({ corners }) => (plane ? partBehind(corners, plane) : corners))
    .filter((polygon) => polygon !== undefined)
}

/** One patch for each direction in which a cell's polygons look. */
export function patchesOf(point: number, polygons: Polygon[]): Patch[] {
  const byDirection = Map.groupBy(polygons, (polygon) => {
    const { normal } = measure([polygon])
    return 2 * mainAxis(normal) + Number(normal[mainAxis(normal)] > 0)
  })
  return Array.from(byDirection, ([direction, alike]) => ({ point, axis: direction >> 1, polygons: alike }))
}

export function cutFaces(lattice: Lattice, section?: Section): Patch[] {
  const plane = section && { normal: unit(section.axis, section.side), offset: section.side * section.level }
  const points = Array.from(lattice.mesh.cut?.points ?? []).filter((point) => lattice.isPresent(point))
  return points.flatMap((point): Patch[] => {
    const open = section ? laidOpen(lattice, point, section) : []
    if (section?.flat) {
      const polygons = section.side > 0 ? open : open.map((polygon) => polygon.toReversed())
      return open.length > 0 ? [{ point, axis: section.axis, polygons }] : []
    }
    return patchesOf(point, [...open, ...outerPolygons(lattice, point, plane)])
  })
}
