import type { Region } from '../../../src-solver/model/schema.ts'
import { sidesOf } from '../../../src-main/shared/sketch/edges.ts'
import { outlinesOf } from '../../../src-main/shared/sketch/outline.ts'
import type { Pixel } from '../../../src-main/shared/sketch/camera.ts'
import { tidy } from '../../../src-main/shared/text/numbers.ts'
import { nearestOn, REACH, snapAlong } from './surfaces.ts'

export function snapToGrid(place: number[], steps: number[]): number[] {
  return place.map((value, a) => tidy(steps[a] * Math.round(value / steps[a])))
}

/** Moves a place, in x and y, to a corner or centre of a region that is near, else to an edge, else to the grid. */
export function snap(
  place: number[],
  regions: Region[],
  toPixel: (place: number[]) => Pixel,
  steps: number[],
): number[] {
  const lifted = (flat: number[]): number[] => [...flat.slice(0, 2), ...place.slice(2)]
  const toScreen = (flat: number[]): Pixel => toPixel(lifted(flat))
  const pixel = toPixel(place)
  const straight = regions.filter(({ box, polygon, file }) => box ?? polygon ?? file?.loops).flatMap(outlinesOf)
  const centres = regions.flatMap(({ circle, sphere, cylinder }) => [
    (circle ?? sphere)?.centre ?? cylinder?.from ?? [],
  ])
  const nearest = <Found extends { gap: number }>(all: Found[], reach: number): Found | undefined =>
    all.filter(({ gap }) => gap <= reach).sort((a, b) => a.gap - b.gap)[0]

  const corners = [...straight.flat(), ...centres.filter(({ length }) => length > 0)]
  const corner = nearest(
    corners.map((at) => ({ at, ...nearestOn([at, at], pixel, toScreen) })),
    REACH,
  )
  if (corner) return lifted(corner.at)
  const sides = straight.flatMap(sidesOf).map((segment) => ({ segment, ...nearestOn(segment, pixel, toScreen) }))
  const side = nearest(sides, REACH / 2)
  return lifted(side ? snapAlong(side.segment, side.t, steps) : snapToGrid(place, steps))
}
