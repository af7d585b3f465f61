/** The shapes of a mesh's cut cells, in spacings from its origin. Each is worked out when it is first asked for. */
import { minus, type Polygon, type Vector } from '../../../src-solver/geometry/polygon.ts'
import type { CutCells, Mesh } from '../../../src-solver/protocol.ts'
import { Buckets } from './buckets.ts'
import { extentOf, TOUCH, type Extent } from './convex.ts'
import { convexPieces, gapToBox, gapToPiece, type Piece } from './pieces.ts'

/** A curved outline is made of flat facets, so a place this many spacings outside a cut mesh still counts as on it. */
export const CUT_REACH = 0.1

export interface Face {
  /** In plane strain its two ends. */
  corners: Polygon
  /** The point beyond it, or −1. */
  across: number
}

export class CutShapes {
  private readonly mesh: Mesh
  private readonly cut: CutCells
  /** For each point of the mesh, its place in `cut`, or −1. */
  private readonly rows: Int32Array
  private readonly extents: Extent[] = []
  private readonly pieces = new Map<number, Piece[]>()
  private readonly buckets = new Buckets(1)

  constructor(mesh: Mesh, cut: CutCells) {
    this.mesh = mesh
    this.cut = cut
    this.rows = new Int32Array(mesh.cells.length).fill(-1)
    cut.points.forEach((point, row) => {
      this.rows[point] = row
      const extent = extentOf(this.facesOf(point).flatMap(({ corners }) => corners))
      if (mesh.dimension === 2) [extent.min[2], extent.max[2]] = [-0.5, 0.5]
      this.extents.push(extent)
      this.buckets.add(point, extent, CUT_REACH)
    })
  }

  has(point: number): boolean {
    return this.rows[point] >= 0
  }

  /** In metres. */
  centreOf(point: number): number[] {
    const [row, { dimension }] = [this.rows[point], this.mesh]
    return Array.from(this.cut.centres.subarray(dimension * row, dimension * (row + 1)))
  }

  extentOf(point: number): Extent {
    return this.extents[this.rows[point]]
  }

  facesOf(point: number): Face[] {
    const { faceStarts, cornerStarts, across } = this.cut
    const faces: Face[] = []
    for (let face = faceStarts[this.rows[point]]; face < faceStarts[this.rows[point] + 1]; face++) {
      const corners: Polygon = []
      for (let corner = cornerStarts[face]; corner < cornerStarts[face + 1]; corner++) corners.push(this.at(corner))
      faces.push({ corners, across: across[face] })
    }
    return faces
  }

  /** Whether a cell fills its extent, as those along a level layer do. */
  isBox(point: number): boolean {
    const { min, max } = this.extentOf(point)
    const [width, height, depth] = minus(max, min)
    const volume = this.cut.volumes[this.rows[point]] / this.mesh.spacing ** this.mesh.dimension
    return width * height * depth - volume < (TOUCH / 10) * volume
  }

  piecesOf(point: number): Piece[] {
    if (!this.pieces.has(point)) {
      const extent = this.extentOf(point)
      const faces = (): Polygon[] => this.facesOf(point).map(({ corners }) => corners)
      const isBox = this.isBox(point)
      this.pieces.set(point, isBox ? [{ ...extent, planes: [] }] : convexPieces(faces(), extent, this.mesh.dimension))
    }
    return this.pieces.get(point)!
  }

  /** The cut cells whose extents come within `reach` of a place. That is at most `CUT_REACH`. */
  near(at: Vector, reach: number): number[] {
    return this.buckets.at(at).filter((point) => gapToBox(this.extentOf(point), at) <= reach)
  }

  /** About how far a place lies outside a cell; not positive inside it. */
  gapTo(point: number, at: Vector): number {
    return this.piecesOf(point).reduce((least, piece) => Math.min(least, gapToPiece(piece, at)), Infinity)
  }

  /** A corner on one of the lattice's planes comes back to it exactly, whatever its metres have lost in rounding. */
  private at(corner: number): Vector {
    const { dimension, origin, spacing } = this.mesh
    const at = [0, 0, 0]
    for (let axis = 0; axis < dimension; axis++) {
      const value = (this.cut.corners[dimension * corner + axis] - origin[axis]) / spacing
      at[axis] = Math.abs(value - Math.round(value)) < TOUCH / 10 ? Math.round(value) + 0 : value
    }
    return at
  }
}
