/** What can be seen of a body, as quadrilaterals and triangles that share their corners. Screen and paper draw this. */
import type { Polygon } from '../../../src-solver/geometry/polygon.ts'
import { measure } from '../sampling/convex.ts'
import { Growing } from '../sampling/growing.ts'
import type { Lattice } from '../sampling/lattice.ts'
import { CornerList, type Corners } from './corners.ts'
import { simplestForm, type Cut, type Keeping, type ObliquePlane } from './cut.ts'
import { edgesOf, type Edges } from './edges.ts'
import { cutFaces, eachWholeFace, sectionAt, type Patch, type Section } from './faces.ts'
import { isWellBehind, obliqueFaces, planeInSpacings } from './oblique.ts'

export interface Surface extends Edges {
  corners: Corners
  /** Four corners a tile, anticlockwise from outside. A triangle repeats its last. */
  tiles: Uint32Array
  /** A face is what one cell shows in one direction. The tiles of the ith run from `starts[i]` to `starts[i + 1]`. */
  starts: Uint32Array
  /** For each face, its point and the axis along which it looks most. */
  points: Int32Array
  axes: Uint8Array
  /** Whether it is a plane body or a slice, which can be seen from both sides. */
  flat: boolean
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

  constructor(lattice: Lattice, flat: boolean) {
    this.lattice = lattice
    this.flat = flat
    this.corners = new CornerList(lattice)
    this.starts.push(0)
  }

  /** The face of a whole cell that no cut cell touches. */
  addPlain(patch: Patch): void {
    const { nodes } = this.corners
    for (const square of patch.polygons) {
      for (const at of square) this.tiles.push(this.corners.of(nodes.at(at), patch.point))
    }
    this.endFace(patch)
  }

  /** Faces whose edges take in the corners of their neighbours. Each polygon is a fan about its centroid. */
  addStitched(patches: Patch[]): void {
    const { nodes } = this.corners
    const loops = nodes.stitch(patches.map(({ polygons }) => polygons))
    patches.forEach((patch, face) => {
      const { point, polygons, square } = patch
      loops[face].forEach((loop, part) => {
        const isFan = loop.length > 0 && !(square && loop.length === 4)
        const middle = isFan ? this.corners.add(measure([polygons[part]]).centre, point) : -1
        loop.forEach((node, i) => {
          const next = loop[(i + 1) % loop.length]
          this.tiles.push(this.corners.of(node, point))
          if (isFan) for (const corner of [this.corners.of(next, point), middle, middle]) this.tiles.push(corner)
        })
      })
      this.endFace(patch)
    })
  }

  finish(): Surface {
    const { flat, lattice } = this
    const [corners, nodes] = [this.corners.finish(), this.corners.nodesOfCorners()]
    const [tiles, starts, points] = [this.tiles.finish(), this.starts.finish(), this.points.finish()]
    const soils = new Uint16Array(tiles.length / 4)
    points.forEach((point, face) => soils.fill(lattice.mesh.materials[point], starts[face], starts[face + 1]))
    const edges = edgesOf({ tiles, at: corners.at, nodes, soils, flat })
    return { corners, tiles, starts, points, axes: this.axes.finish(), flat, ...edges }
  }

  private endFace({ point, axis }: Patch): void {
    if (this.tiles.length === 4 * this.starts.values[this.points.length]) return
    this.starts.push(this.tiles.length / 4)
    this.points.push(point)
    this.axes.push(axis)
  }
}

function obliqueSurface(lattice: Lattice, cut: ObliquePlane & Keeping): Surface {
  const [plane, flat] = [planeInSpacings(lattice, cut), cut.mode === 'slice']
  const patches = obliqueFaces(lattice, plane, flat)
  const tiler = new Tiler(lattice, flat)
  if (!flat) {
    eachWholeFace(lattice, undefined, (point, cell, axis, side) => {
      if (!isWellBehind(cell, plane)) return
      const patch = { point, axis, polygons: squaresOf(cell, axis, side, 1), square: true }
      if (lattice.isNearCut(point)) patches.push(patch)
      else tiler.addPlain(patch)
    })
  }
  tiler.addStitched(patches)
  return tiler.finish()
}

/** Up to `mostDivided` faces, those of whole cells are drawn in quarters, and so have a corner at their middles too. */
export function buildSurface(lattice: Lattice, cut?: Cut, mostDivided = 0): Surface {
  const simplest = cut && simplestForm(cut)
  if (simplest && 'normal' in simplest) return obliqueSurface(lattice, simplest)
  const section = sectionAt(lattice, simplest)
  const patches = cutFaces(lattice, section)
  let count = patches.length
  if (mostDivided > 0) eachWholeFace(lattice, section, () => count++)
  const divisions = mostDivided > 0 && count <= mostDivided ? 2 : 1
  const tiler = new Tiler(lattice, section?.flat ?? false)
  eachWholeFace(lattice, section, (point, cell, axis, side) => {
    const patch = { point, axis, polygons: squaresOf(cell, axis, side, divisions, section), square: true }
    if (lattice.isNearCut(point)) patches.push(patch)
    else tiler.addPlain(patch)
  })
  tiler.addStitched(patches)
  return tiler.finish()
}
