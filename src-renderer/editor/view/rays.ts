/** From the screen back into the model. */
import { centreOf, slotOf } from '../../../src-solver/lattice/grid.ts'
import { createStencil } from '../../../src-solver/scheme/stencil.ts'
import { basisOf, type Camera, type Pixel, type Size } from '../../viewport/camera.ts'
import type { Lattice } from './preview.ts'

/** Where a line of sight first meets soil. */
export interface Hit {
  slot: number
  place: number[]
  /** The axis across the side of the cell that it enters. */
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

/** Walks the cells along `through + t direction`, from `t = from` on. */
export function castRay(
  { grid, region }: Lattice,
  through: number[],
  direction: number[],
  from = -Infinity,
): Hit | undefined {
  const start = through.map((value, a) => (value - grid.origin[a]) / grid.spacing)
  const speed = direction.map((component) => component / grid.spacing || 1e-12)
  const timeAt = (plane: number, a: number): number => (plane - start[a]) / speed[a]
  const entries = grid.counts.map((count, a) => timeAt(speed[a] > 0 ? 0 : count, a))
  let time = Math.max(from, ...entries)
  let axis = Math.max(0, entries.indexOf(time))
  const cell = start.map((value, a) => Math.floor(value + time * speed[a] + 1e-7 * Math.sign(speed[a])))
  while (cell.every((index, a) => index >= 0 && index < grid.counts[a])) {
    const slot = slotOf(grid, cell)
    if (region[slot] >= 0) return { slot, axis, place: through.map((value, a) => value + time * direction[a]) }
    const exits = cell.map((index, a) => timeAt(index + (speed[a] > 0 ? 1 : 0), a))
    time = Math.min(...exits)
    axis = exits.indexOf(time)
    cell[axis] += Math.sign(speed[axis])
  }
  return undefined
}

/** The point under a pixel. */
export function hitAt(lattice: Lattice, camera: Camera, size: Size, pixel: Pixel): Hit | undefined {
  const place = unproject(camera, size, pixel)
  if (place.length === 3) return castRay(lattice, place, sightOf(camera))
  const { grid, region } = lattice
  const cell = place.map((value, a) => Math.floor((value - grid.origin[a]) / grid.spacing))
  if (cell.some((index, a) => index < 0 || index >= grid.counts[a])) return undefined
  const slot = slotOf(grid, cell)
  return region[slot] >= 0 ? { slot, place, axis: 2 } : undefined
}

/** A point and those within its horizon that it is bonded to: no bond crosses a void. */
export function familyOf(
  lattice: Lattice,
  slot: number,
  horizonRatio: number,
): { centre: number[]; members: number[][] } {
  const { grid } = lattice
  const centre = centreOf(grid, slot)
  const bonds = createStencil(grid, { order: 2, horizonRatio }).bonds.filter(
    ({ offset }) => lattice.soil[slot + offset] === lattice.soil[slot],
  )
  return { centre, members: bonds.map(({ steps }) => centre.map((value, a) => value + steps[a] * grid.spacing)) }
}
