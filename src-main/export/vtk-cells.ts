/** The cells of a VTK grid: one for each point, unless its shape is one that readers would get wrong. */
import { cross, dot, minus, type Polygon, type Vector } from '../../src-solver/geometry/polygon.ts'
import { CELL_TYPES, type Grid } from '../formats/vtu.ts'
import { fanOf, meanOf, TOUCH } from '../shared/sampling/convex.ts'
import type { Lattice } from '../shared/sampling/lattice.ts'
import { facesOfPiece } from '../shared/sampling/pieces.ts'
import { CornerList, type Corners } from '../shared/surfaces/corners.ts'
import { planePolygons } from './vtk-polygons.ts'

/** A box's corners in VTK's order. A square has the first four. */
const BOX_CORNERS = [0, 1].flatMap((k) => [
  [0, 0, k],
  [1, 0, k],
  [1, 1, k],
  [0, 1, k],
])

export interface VtkCells extends Grid {
  /** The point that each cell belongs to. */
  owners: Int32Array
  weights: Corners['weights']
}

/** Six times the volume, which is positive with the corners in VTK's order. */
const sizeOf = ([a, b, c, d]: Vector[]): number => dot(cross(minus(b, a), minus(c, a)), minus(d, a))

/** The tetrahedra between a solid's faces and a place. */
const conesTo = (apex: Vector, faces: Polygon[]): Vector[][] => faces.flatMap(fanOf).map(([a, b, c]) => [a, c, b, apex])

/**
 * VTK takes a polyhedron to be convex, and meshio reads none beside other cells. So a cut cell is tetrahedra: about its
 * centroid if that sees all its faces, and else about the middle of each convex piece.
 */
function tetrahedraOf(lattice: Lattice, point: number): Vector[][] {
  const faces = lattice.facesOf(point).map(({ corners }) => corners)
  const aboutCentroid = conesTo(lattice.inSpacings(lattice.centreOf(point)), faces)
  const inPieces = (): Vector[][] =>
    lattice
      .shapes!.piecesOf(point)
      .map(facesOfPiece)
      .flatMap((own) => conesTo(meanOf(own.flat()), own))
  const isSeen = aboutCentroid.every((corners) => sizeOf(corners) > -(TOUCH ** 2))
  return (isSeen ? aboutCentroid : inPieces()).filter((corners) => sizeOf(corners) > TOUCH ** 2)
}

/** Gives the lattice's nodes their corners in the lattice's own order, which is not that of the cells. */
function numberNodes(lattice: Lattice, corners: CornerList, offsets: number[][]): void {
  const [columns, rows, layers = 0] = lattice.mesh.counts
  for (let k = 0; k <= layers; k++) {
    for (let j = 0; j <= rows; j++) {
      for (let i = 0; i <= columns; i++) {
        for (const offset of offsets) {
          const point = lattice.wholePointAt(i - offset[0], j - offset[1], k - offset[2])
          if (point < 0) continue
          corners.of(corners.nodes.ofCell(i, j, k), point)
          break
        }
      }
    }
  }
}

export function vtkCells(lattice: Lattice): VtkCells {
  const { dimension, origin, spacing } = lattice.mesh
  const corners = new CornerList(lattice)
  const { nodes } = corners
  const box = BOX_CORNERS.slice(0, 2 ** dimension)
  numberNodes(lattice, corners, box)
  const polygons = dimension === 2 ? planePolygons(lattice, nodes) : undefined

  /** Each cell of a point, as its nodes. */
  function cellsOf(point: number): number[][] {
    if (polygons?.has(point)) return polygons.get(point)!
    if (!lattice.isCut(point)) {
      const [i, j, k] = lattice.cellOf(point)
      return [box.map((far) => nodes.ofCell(i + far[0], j + far[1], k + far[2]))]
    }
    const { min, max } = lattice.shapes!.extentOf(point)
    const solids = lattice.shapes!.isBox(point)
      ? [box.map((far) => far.map((isFar, axis) => (isFar ? max : min)[axis]))]
      : tetrahedraOf(lattice, point)
    return solids.map((solid) => solid.map((at) => nodes.at(at))).filter((own) => new Set(own).size === own.length)
  }
  function typeOf({ length }: number[]): number {
    if (dimension === 3) return length === 8 ? CELL_TYPES.hexahedron : CELL_TYPES.tetrahedron
    return length === 4 ? CELL_TYPES.quadrilateral : CELL_TYPES.polygon
  }

  const [connectivity, offsets, types, owners]: number[][] = [[], [], [], []]
  for (const point of lattice.points) {
    for (const cell of cellsOf(point)) {
      for (const node of cell) connectivity.push(corners.of(node, point))
      offsets.push(connectivity.length)
      types.push(typeOf(cell))
      owners.push(point)
    }
  }
  const { at, weights } = corners.finish()
  return {
    places: at.map((value, i) => (origin[i % 3] ?? 0) + value * spacing),
    connectivity: new Int32Array(connectivity),
    offsets: new Int32Array(offsets),
    types: new Uint8Array(types),
    owners: new Int32Array(owners),
    weights,
  }
}
