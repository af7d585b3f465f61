/** The cells of a VTK grid: one for each point, unless its shape is one that readers would get wrong. */
import { cross, dot, minus, type Polygon, type Vector } from '../../src-solver/geometry/polygon.ts'
import { CELL_TYPES, type Grid } from '../formats/vtu.ts'
import { fanOf, meanOf, TOUCH } from '../shared/sampling/convex.ts'
import { Growing } from '../shared/sampling/growing.ts'
import { CELL_CORNERS, type Lattice } from '../shared/sampling/lattice.ts'
import { facesOfPiece } from '../shared/sampling/pieces.ts'
import { CornerList, type Corners } from '../shared/surfaces/corners.ts'
import { planePolygons } from './vtk-polygons.ts'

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
  const box = CELL_CORNERS.slice(0, 2 ** dimension)
  numberNodes(lattice, corners, box)
  const polygons = dimension === 2 ? planePolygons(lattice, nodes) : undefined

  /** Each cell of a cut point in 3D, as its nodes. */
  function solidsOf(point: number): number[][] {
    const { min, max } = lattice.shapes!.extentOf(point)
    const solids = lattice.shapes!.isBox(point)
      ? [box.map((far) => far.map((isFar, axis) => (isFar ? max : min)[axis]))]
      : tetrahedraOf(lattice, point)
    return solids.map((solid) => solid.map((at) => nodes.at(at))).filter((own) => new Set(own).size === own.length)
  }
  const [connectivity, offsets, owners] = [0, 1, 2].map(() => new Growing(Int32Array))
  const types = new Growing(Uint8Array)
  function endCell(point: number, count: number): void {
    offsets.push(connectivity.length)
    if (dimension === 3) types.push(count === 8 ? CELL_TYPES.hexahedron : CELL_TYPES.tetrahedron)
    else types.push(count === 4 ? CELL_TYPES.quadrilateral : CELL_TYPES.polygon)
    owners.push(point)
  }

  const steps = box.map(([i, j, k]) => nodes.ofCell(i, j, k))
  for (const point of lattice.points) {
    if (polygons?.has(point) || lattice.isCut(point)) {
      for (const cell of polygons ? (polygons.get(point) ?? []) : solidsOf(point)) {
        for (const node of cell) connectivity.push(corners.of(node, point))
        endCell(point, cell.length)
      }
    } else {
      const cell = lattice.cellOf(point)
      const first = nodes.ofCell(cell[0], cell[1], cell[2])
      for (const step of steps) connectivity.push(corners.of(first + step, point))
      endCell(point, steps.length)
    }
  }
  const { at, weights } = corners.finish()
  return {
    places: at.map((value, i) => (origin[i % 3] ?? 0) + value * spacing),
    connectivity: connectivity.finish(),
    offsets: offsets.finish(),
    types: types.finish(),
    owners: owners.finish(),
    weights,
  }
}
