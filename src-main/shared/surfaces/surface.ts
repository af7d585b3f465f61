/** What can be seen of a body, as quadrilaterals and triangles that share their corners. Screen and paper draw this. */
import type { Polygon } from '../../../src-solver/geometry/polygon.ts'
import { measure } from '../sampling/convex.ts'
import { Growing } from '../sampling/growing.ts'
import type { Lattice } from '../sampling/lattice.ts'
import { CornerList, type Corners } from './corners.ts'
import { cutFaces, eachWholeFace, sectionAt, type Cut, type Patch, type Section } from './faces.ts'

export interface Surface {
  corners: Corners
  /** Four corners a tile, anticlockwise from outside. A triangle repeats its last. */
  tiles: Uint32Array
  /** A face is what one cell shows in one direction. The tiles of the ith run from `starts[i]` to `starts[i + 1]`. */
  starts: Uint32Array
  /** For each face, its point and the axis along which it looks most. */
  points: Int32Array
  axes: Uint8Array
  /** Of a plane body or a slice: the edges on its outline, and those between two soils, each as its place in `tiles`. */
  rim: Uint32Array
  interfaces: Uint32Array
}

/** The corners of a whole cell's face, along the two axes that follow its own. They also number its quarters. */
const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
]

/** The point beyond a side of the face that a whole cell has in a section across `axis`. */
export function pointBeyond(lattice: Lattice, point: number, axis: number, side: number): number {
  return lattice.pointBeside(point, (axis + 2 - (side % 2)) % 3, side === 1 || side === 2 ? 1 : -1)
}

/** The place in `tiles` of the corner at which an edge ends. */
export const endOfEdge = (edge: number): number => (edge % 4 === 3 ? edge - 3 : edge + 1)

/** A whole cell's face, or its quarters, as far as a section leaves them. */
function squaresOf(cell: number[], axis: number, side: number, divisions: number, section?: Section): Polygon[] {
  const u = (axis + 1) % 3
  const v = (axis + 2) % 3
  const squares: Polygon[] = []
  for (let part = 0; part < divisions ** 2; part++) {
    const square: Polygon = new Array(4)
    for (let corner = 0; corner < 4; corner++) {
      const at = [0, 0, 0]
      at[axis] = cell[axis] + (side > 0 ? 1 : 0)
      at[u] = cell[u] + (SQUARE[part][0] + SQUARE[corner][0]) / divisions
      at[v] = cell[v] + (SQUARE[part][1] + SQUARE[corner][1]) / divisions
      if (section && (section.flat || section.side * (at[section.axis] - section.level) > 0)) {
        at[section.axis] = section.level
      }
      square[side > 0 ? corner : 3 - corner] = at
    }
    squares.push(square)
  }
  return squares
}

class Tiler {
  private readonly lattice: Lattice
  private readonly flat: boolean
  private readonly corners: CornerList
  private readonly tiles = new Growing(Uint32Array)
  private readonly starts = new Growing(Uint32Array)
  private readonly points = new Growing(Int32Array)
  private readonly axes = new Growing(Uint8Array)
  private readonly rim: number[] = []
  private readonly interfaces: number[] = []

  constructor(lattice: Lattice, flat: boolean) {
    this.lattice = lattice
    this.flat = flat
    this.corners = new CornerList(lattice)
    this.starts.push(0)
  }

  /** The face of a whole cell that no cut cell touches. */
  addPlain(patch: Patch): void {
    const { nodes } = this.corners
    const { point, polygons } = patch
    for (let part = 0; part < polygons.length; part++) {
      for (let side = 0; side < 4; side++) {
        this.addCorner(nodes.at(polygons[part][side]), point, this.beyondSquare(patch, part, side))
      }
    }
    this.endFace(patch)
  }

  /** Faces whose edges take in the corners of their neighbours. Each polygon is a fan about its centroid. */
  addStitched(patches: Patch[]): void {
    const { nodes } = this.corners
    const loops = nodes.stitch(patches.map(({ polygons }) => polygons))
    const pointLeftOf = new Map<string, number>()
    for (const [face, { point }] of this.flat ? patches.entries() : []) {
      for (const loop of loops[face]) loop.forEach((node, i) => pointLeftOf.set(`${loop.at(i - 1)} ${node}`, point))
    }
    patches.forEach((patch, face) => {
      const { point, polygons } = patch
      const isWhole = !this.lattice.isCut(point)
      loops[face].forEach((loop, part) => {
        const isFan = loop.length > 0 && !(isWhole && loop.length === 4)
        const middle = isFan ? this.corners.add(measure([polygons[part]]).centre, point) : -1
        let side = 0
        loop.forEach((node, i) => {
          const next = loop[(i + 1) % loop.length]
          if (isWhole && side < 3 && node === nodes.at(polygons[part][side + 1])) side++
          const beyond = isWhole ? this.beyondSquare(patch, part, side) : pointLeftOf.get(`${next} ${node}`)
          this.addCorner(node, point, beyond ?? -1)
          if (isFan) for (const corner of [this.corners.of(next, point), middle, middle]) this.tiles.push(corner)
        })
      })
      this.endFace(patch)
    })
  }

  finish(): Surface {
    return {
      corners: this.corners.finish(),
      tiles: this.tiles.finish(),
      starts: this.starts.finish(),
      points: this.points.finish(),
      axes: this.axes.finish(),
      rim: new Uint32Array(this.rim),
      interfaces: new Uint32Array(this.interfaces),
    }
  }

  private beyondSquare({ point, axis, polygons }: Patch, part: number, side: number): number {
    const isOuter = polygons.length === 1 || side === part || side === (part + 3) % 4
    return this.flat && isOuter ? pointBeyond(this.lattice, point, axis, side) : point
  }

  /** `beyond` is the point on the other side of the edge that starts there, or −1. */
  private addCorner(node: number, point: number, beyond: number): void {
    const { materials } = this.lattice.mesh
    if (this.flat && beyond < 0) this.rim.push(this.tiles.length)
    else if (this.flat && materials[beyond] !== materials[point]) this.interfaces.push(this.tiles.length)
    this.tiles.push(this.corners.of(node, point))
  }

  private endFace({ point, axis }: Patch): void {
    if (this.tiles.length === 4 * this.starts.values[this.points.length]) return
    this.starts.push(this.tiles.length / 4)
    this.points.push(point)
    this.axes.push(axis)
  }
}

/** Up to `mostDivided` faces, those of whole cells are drawn in quarters, and so have a corner at their middles too. */
export function buildSurface(lattice: Lattice, cut?: Cut, mostDivided = 0): Surface {
  const section = sectionAt(lattice, cut)
  const patches = cutFaces(lattice, section)
  let count = patches.length
  if (mostDivided > 0) eachWholeFace(lattice, section, () => count++)
  const divisions = mostDivided > 0 && count <= mostDivided ? 2 : 1
  const tiler = new Tiler(lattice, section?.flat ?? false)
  eachWholeFace(lattice, section, (point, cell, axis, side) => {
    const patch = { point, axis, polygons: squaresOf(cell, axis, side, divisions, section) }
    if (lattice.isNearCut(point)) patches.push(patch)
    else tiler.addPlain(patch)
  })
  tiler.addStitched(patches)
  return tiler.finish()
}
