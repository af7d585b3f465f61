/** From the screen back into the model. */
import { dot, mainAxis, type Vector } from '../../../src-solver/geometry/polygon.ts'
import { slotOf } from '../../../src-solver/lattice/grid.ts'
import { basisOf, type Camera, type Pixel, type Size } from '../../../src-main/shared/sketch/camera.ts'
import { INSET } from './bins.ts'
import { faceAt, STRIP, type Face } from './faces.ts'
import { pierce } from './pierce.ts'
import type { Lattice } from './preview.ts'

/** Where a line of sight first meets soil. */
export interface Hit {
  /** That of the point whose cell it enters. */
  slot: number
  /** By its number in the whole model. */
  region: number
  place: number[]
  /** The axis that is nearest to the surface's normal. */
  axis: number
}

/** The place under a pixel, in the plane through the camera's focus. */
export function unproject(camera: Camera, { width, height }: Size, [x, y]: Pixel): number[] {
  const { right, up } = basisOf(camera)
  const shift = (a: number): number => (x - width / 2) * right[a] + (height / 2 - y) * up[a]
  return camera.focus.map((value, a) => value + shift(a) / (camera.pixelsPerMetre * camera.stretch[a]))
}

/** The direction of sight in the model. */
export function sightOf(camera: Camera): number[] {
  return basisOf(camera).back.map((component, a) => -component / (camera.stretch[a] ?? 1))
}

/** The place under a pixel in the plane at `z`; undefined where that plane is seen edge on. */
export function onPlane(camera: Camera, size: Size, pixel: Pixel, z: number): number[] | undefined {
  const place = unproject(camera, size, pixel)
  if (place.length === 2) return place
  if (Math.abs(basisOf(camera).back[2]) < 0.05) return undefined
  const sight = sightOf(camera)
  return place.map((value, a) => value + (sight[a] * (z - place[2])) / sight[2]).with(2, z)
}

function inSpacings({ grid }: Lattice, place: number[]): Vector {
  return [0, 1, 2].map((a) => (a < grid.dimension ? (place[a] - grid.origin[a]) / grid.spacing : 0))
}

/** A last cell that is stretched reaches into one more cube. */
function isOnLattice({ grid }: Lattice, cube: number[]): boolean {
  return grid.extents.every((extent, a) => cube[a] >= 0 && cube[a] < extent)
}

/** The faces in one cube that a line enters the soil through, the first one first. */
function entriesIn(lattice: Lattice, cube: number[], start: Vector, speed: Vector): { face: Face; time: number }[] {
  const { grid, faces, bins } = lattice
  const slot = slotOf(grid, cube)
  return Array.from(bins.members.subarray(bins.starts[slot], bins.starts[slot + 1]), (f) => faceAt(faces, f))
    .flatMap((face) => {
      const time = dot(face.normal, speed) < 0 ? pierce(face, start, speed) : undefined
      return time === undefined ? [] : { face, time }
    })
    .sort((a, b) => a.time - b.time)
}

function hitOn(lattice: Lattice, { slot, region, normal }: Face, place: number[]): Hit {
  const cube = inSpacings(lattice, place).map((value, a) => Math.floor(value - INSET * normal[a]))
  return { slot: slot === STRIP ? slotOf(lattice.grid, cube) : slot, region, place, axis: mainAxis(normal) }
}

/** Walks the cells of a 3D lattice along `through + t direction`, from `t = from` on. */
export function castRay(lattice: Lattice, through: number[], direction: number[], from = -Infinity): Hit | undefined {
  const { extents, spacing } = lattice.grid
  const start = inSpacings(lattice, through)
  const speed = direction.map((component) => component / spacing || 1e-12)
  const slack = INSET / Math.hypot(...speed)
  const timeAt = (plane: number, a: number): number => (plane - start[a]) / speed[a]
  const entry = Math.max(from, ...extents.map((extent, a) => timeAt(speed[a] > 0 ? 0 : extent, a)))
  const cube = start.map((value, a) => Math.floor(value + entry * speed[a] + 1e-7 * Math.sign(speed[a])))
  while (isOnLattice(lattice, cube)) {
    const exits = cube.map((index, a) => timeAt(index + (speed[a] > 0 ? 1 : 0), a))
    const exit = Math.min(...exits)
    const met = entriesIn(lattice, cube, start, speed).find(({ time }) => time >= from && time <= exit + slack)
    if (met) {
      const place = through.map((value, a) => value + met.time * direction[a])
      return hitOn(lattice, met.face, place)
    }
    const axis = exits.indexOf(exit)
    cube[axis] += Math.sign(speed[axis])
  }
  return undefined
}

/** The point whose cell is drawn at a pixel. */
export function hitAt(lattice: Lattice, camera: Camera, size: Size, pixel: Pixel): Hit | undefined {
  const place = unproject(camera, size, pixel)
  if (place.length === 3) return castRay(lattice, place, sightOf(camera))
  const start = inSpacings(lattice, place)
  const cube = start.map(Math.floor)
  const [met] = isOnLattice(lattice, cube) ? entriesIn(lattice, cube, start, [0, 0, -1]) : []
  return met && hitOn(lattice, met.face, place)
}
