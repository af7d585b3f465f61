/** The convex polygons that the editor draws and picks, in spacings from the lattice's origin. */
import type { Polygon, Vector } from '../../../src-solver/geometry/polygon.ts'
import { cellOf, type Grid } from '../../../src-solver/lattice/grid.ts'

export interface Face {
  corners: Polygon
  /** Out of the soil. */
  normal: Vector
  /** The slot of its point, or `STRIP`. */
  slot: number
  /** The number of its region in the whole model. */
  region: number
}

/** Faces as flat arrays, which pass from the worker to the window without a copy. */
export interface Faces {
  /** Three numbers a corner. Face f has those from `starts[f]` up to `starts[f + 1]`. */
  corners: Float64Array
  starts: Int32Array
  normals: Float32Array
  slots: Int32Array
  regions: Int32Array
}

/** A row of whole cells' sides, each of which belongs to its own cell's point. */
export const STRIP = -1

/** A 2D model lies in the plane z = 0, and faces this way. */
export const FRONT = [0, 0, 1]

/** The centre of a slot's cell, from which the solver counts the corners of its point's sides. */
export function middleOfCell(grid: Grid, slot: number): Vector {
  return cellOf(grid, slot).map((index, axis) => (axis < grid.dimension ? index + 0.5 : 0))
}

export function packFaces(faces: Face[]): Faces {
  const starts = new Int32Array(faces.length + 1)
  faces.forEach(({ corners }, f) => (starts[f + 1] = starts[f] + corners.length))
  const [corners, normals] = [new Float64Array(3 * starts[faces.length]), new Float32Array(3 * faces.length)]
  faces.forEach((face, f) => {
    face.corners.forEach((corner, i) => corners.set(corner, 3 * (starts[f] + i)))
    normals.set(face.normal, 3 * f)
  })
  const [slots, regions] = (['slot', 'region'] as const).map((key) => Int32Array.from(faces, (face) => face[key]))
  return { corners, starts, normals, slots, regions }
}

export function faceAt({ corners, starts, normals, slots, regions }: Faces, f: number): Face {
  const corner = (_: unknown, i: number): Vector => [...corners.subarray(3 * (starts[f] + i), 3 * (starts[f] + i + 1))]
  return {
    corners: Array.from({ length: starts[f + 1] - starts[f] }, corner),
    normal: [...normals.subarray(3 * f, 3 * f + 3)],
    slot: slots[f],
    region: regions[f],
  }
}
