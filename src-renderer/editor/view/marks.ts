import type { Piece } from '../../model/edges.ts'
import { basisOf, type Camera, type Pixel } from '../../viewport/camera.ts'
import type { Lattice, Mark } from './preview.ts'
import { castRay, sightOf } from './rays.ts'

/** A direction in the model as one on the screen. */
export function onScreen(camera: Camera, direction: number[]): Pixel {
  const { right, up } = basisOf(camera)
  const along = (axis: number[]): number => direction.reduce((sum, component, a) => sum + component * axis[a], 0)
  return [along(right), -along(up)]
}

/** Pieces of `length` pixels for the symbols of a 3D boundary, at those of its marks that the soil does not hide. */
export function piecesAt(
  marks: Mark[],
  lattice: Lattice,
  camera: Camera,
  toPixel: (place: number[]) => Pixel,
  length: number,
): Piece[] {
  const towardsViewer = sightOf(camera).map((component) => -component)
  const clearance = camera.stretch.map((factor) =>
    Math.max(lattice.grid.spacing, length / 2 / camera.pixelsPerMetre / factor),
  )
  return marks.flatMap(({ place, normal }): Piece[] => {
    const outside = place.map((value, a) => value + normal[a] * clearance[a])
    if (castRay(lattice, outside, towardsViewer, 0)) return []
    const [dx, dy] = onScreen(camera, normal)
    const norm = Math.hypot(dx, dy)
    const outward: Pixel = norm > 0.1 ? [dx / norm, dy / norm] : [0, -1]
    const [x, y] = toPixel(place)
    const end = (side: number): Pixel => [x - (side * length * outward[1]) / 2, y + (side * length * outward[0]) / 2]
    return [{ from: end(-1), to: end(1), outward }]
  })
}
