import type { Piece } from '../../../src-main/shared/sketch/edges.ts'
import { basisOf, type Camera, type Pixel } from '../../../src-main/shared/sketch/camera.ts'
import type { Mark } from './patches.ts'
import { castRay, sightOf } from './rays.ts'
import type { View } from './view.ts'

/** A mark is looked at from this far off its surface, in spacings, so that its own facets do not hide it. */
const CLEARANCE = 0.1

/** A direction in the model as one on the screen. */
export function onScreen(camera: Camera, direction: number[]): Pixel {
  const { right, up } = basisOf(camera)
  const along = (axis: number[]): number => direction.reduce((sum, component, a) => sum + component * axis[a], 0)
  return [along(right), -along(up)]
}

/** Leaves out each piece that comes within `gap` pixels of one before it. */
export function thinned(pieces: Piece[], gap: number): Piece[] {
  const kept: Piece[] = []
  for (const piece of pieces)
    if (kept.every(({ from }) => Math.hypot(from[0] - piece.from[0], from[1] - piece.from[1]) >= gap)) kept.push(piece)
  return kept
}

/** The lowest row of a boundary's marks. Supports stand there, and leave the rest of a side in plain view. */
export function footOf(marks: Mark[], spacing: number): Mark[] {
  const lowest = marks.reduce((least, { place }) => Math.min(least, place[1]), Infinity)
  return marks.filter(({ place }) => place[1] < lowest + spacing / 2)
}

/**
 * Pieces of `length` pixels for the symbols of a 3D boundary. Those `behind` face away, and are drawn under the body.
 * The others are drawn over it, so they are left out where soil hides them.
 */
export function piecesAt(marks: Mark[], view: View, length: number, behind: boolean): Piece[] {
  const [camera, lattice] = [view.camera.value, view.lattice.value!]
  const towardsViewer = sightOf(camera).map((component) => -component)
  return marks.flatMap(({ place, normal }): Piece[] => {
    const facing = normal.reduce((sum, component, a) => sum + component * towardsViewer[a], 0) > 1e-9
    const outside = place.map((value, a) => value + CLEARANCE * normal[a] * lattice.grid.spacing)
    if (facing === behind || (facing && castRay(lattice, outside, towardsViewer, 0))) return []
    const [dx, dy] = onScreen(camera, normal)
    const norm = Math.hypot(dx, dy)
    const outward: Pixel = norm > 0.1 ? [dx / norm, dy / norm] : [0, -1]
    const [x, y] = view.toPixel(place)
    const end = (side: number): Pixel => [x - (side * length * outward[1]) / 2, y + (side * length * outward[0]) / 2]
    return [{ from: end(-1), to: end(1), outward }]
  })
}
