import { extent } from 'd3-array'
import { sectionAxes } from '../../src-main/shared/pictures/section.ts'
import { partWithin } from '../../src-main/shared/sampling/convex.ts'
import { centreOf, extents } from '../../src-main/shared/sketch/bounds.ts'
import type { Camera, Size } from '../../src-main/shared/sketch/camera.ts'
import { normalOf, type ObliquePlane } from '../../src-main/shared/surfaces/cut.ts'
import { dot, minus, moved, planesOfBox, squareOn } from '../../src-solver/geometry/polygon.ts'
import type { Box } from '../../src-solver/model/schema.ts'
import { rulersOf, type Ruler, type RulerOptions } from './rulers.ts'

/** The rulers of an oblique slice that is seen face on. They measure along it, where those of the box would not. */
export function sectionRulers(
  plane: ObliquePlane,
  bounds: Box,
  camera: Camera,
  size: Size,
  options: RulerOptions,
): Ruler[] {
  const [normal, centre] = [normalOf(plane), centreOf(bounds)]
  const square = squareOn({ normal, offset: dot(normal, minus(plane.through, centre)) }, Math.hypot(...extents(bounds)))
  const corners = partWithin(moved(square, centre), planesOfBox(bounds.min, bounds.max))
  if (!corners) return []
  const axes = sectionAxes(plane)
  const along = (place: number[]): number[] => axes.map(({ direction, zero }) => dot(direction, place) - zero)
  const [across, up] = [0, 1].map((a) => extent(corners, (corner) => along(corner)[a]) as number[])
  const flat: Camera = { ...camera, focus: along(camera.focus), azimuth: 0, elevation: 0, stretch: [1, 1] }
  return rulersOf({ min: [across[0], up[0]], max: [across[1], up[1]] }, flat, size, options)
}
