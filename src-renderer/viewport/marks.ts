/** What is marked on a pane, in its pixels. Marks ride on the deformed body. */
import { placesAlong } from '../../src-main/shared/sampling/line.ts'
import { locate } from '../../src-main/shared/sampling/locate.ts'
import { project, type Camera, type Pixel, type Size } from '../../src-main/shared/sketch/camera.ts'
import { movedPlaces, type Shape } from '../../src-main/shared/pictures/drawing.ts'

export interface Line {
  from: number[]
  to: number[]
}

/** What a press on the body does. */
export type Tool = 'move' | 'probe' | 'line'

const LINE_PARTS = 100

/** The probes that lie in the soil and in the pane. */
export function probeMarks(
  shape: Shape,
  probes: Record<string, number[]>,
  camera: Camera,
  size: Size,
): { name: string; at: Pixel }[] {
  const places = movedPlaces(shape, Object.values(probes))
  return Object.keys(probes).flatMap((name, i) => {
    const at = places[i] && project(camera, size, places[i])
    return at && at[0] >= 0 && at[0] <= size.width && at[1] >= 0 && at[1] <= size.height ? [{ name, at }] : []
  })
}

export function linePixels(shape: Shape, { from, to }: Line, camera: Camera, size: Size): Pixel[] {
  const length = Math.hypot(...from.map((start, a) => to[a] - start))
  const { places } = placesAlong(from, to, (2 * length) / LINE_PARTS || 1)
  return movedPlaces(shape, places).map((moved, i) => project(camera, size, moved ?? places[i]))
}

/** The point whose cell holds a place of the undeformed body: its value, its own place, and where that is drawn. */
export function readingAt(
  shape: Shape,
  place: number[],
): { value: number; centre: number[]; moved: number[] } | undefined {
  const { lattice, values, displacement } = shape.picture
  const point = locate(lattice, lattice.inSpacings(place))
  if (point < 0) return undefined
  const centre = lattice.centreOf(point)
  const shift = (axis: number): number => shape.look.magnification * (displacement?.[centre.length * point + axis] ?? 0)
  return { value: values[point], centre, moved: centre.map((start, axis) => start + shift(axis)) }
}

/** A place with no more digits than a pixel can tell. */
export function roundPlace(place: number[], { pixelsPerMetre, stretch }: Camera): number[] {
  return place.map((value, a) => {
    const digits = Math.floor(Math.log10(pixelsPerMetre * stretch[a]))
    return Number(value.toFixed(Math.min(Math.max(digits, 0), 12)))
  })
}
