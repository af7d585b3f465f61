/** Finds the edge or face that the user points at, and the boundary that names it. Models here are from `atStage`. */
import { FACES, type Boundary, type Box, type Model } from '../../../src-solver/model/schema.ts'
import { Sections } from '../../../src-solver/model/section.ts'
import { sidesOf, soilSideFinder, type Segment } from '../../../src-main/shared/sketch/edges.ts'
import { modelBounds, outlinesOf, type Outline } from '../../../src-main/shared/sketch/outline.ts'
import type { Pixel } from '../../../src-main/shared/sketch/camera.ts'
import { tidy } from '../../../src-main/shared/text/numbers.ts'

export interface SurfacePick {
  /** Its `region` is a number in the whole model. */
  boundary: Boundary
  place: number[]
  /** In 2D, the side of an outline that was picked. */
  side?: { outline: Outline; index: number }
}

/** How near the pointer must come, in pixels. */
export const REACH = 9

export function boxAround(places: number[][]): Box {
  const corner = (pick: (...values: number[]) => number): number[] =>
    places[0].map((_, a) => tidy(pick(...places.map((place) => place[a]))))
  return { min: corner(Math.min), max: corner(Math.max) }
}

/** The fraction of a segment at which it comes nearest to a pixel, and how near. */
export function nearestOn(
  segment: Segment,
  pixel: Pixel,
  toPixel: (place: number[]) => Pixel,
): { t: number; gap: number } {
  const [from, to] = segment.map(toPixel)
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]]
  const t = Math.min(1, Math.max(0, ((pixel[0] - from[0]) * dx + (pixel[1] - from[1]) * dy) / (dx * dx + dy * dy) || 0))
  return { t, gap: Math.hypot(from[0] + t * dx - pixel[0], from[1] + t * dy - pixel[1]) }
}

/** The place at about the fraction `t` of a segment where it crosses a grid line; `steps` of 0 leave it at `t`. */
export function snapAlong([from, to]: Segment, t: number, steps: number[]): number[] {
  const axis = Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? 0 : 1
  const run = to[axis] - from[axis]
  const line = steps[axis] * Math.round((from[axis] + t * run) / steps[axis])
  const snapped = steps[axis] > 0 ? Math.min(1, Math.max(0, (line - from[axis]) / run)) : t
  return from.map((value, a) => tidy(value + snapped * (to[a] - value)))
}

/** The face of the bounding box that holds all of `places`, across one of `axes`. */
function faceOf(model: Model, places: number[][], axes: number[]): Boundary['face'] {
  const { min, max } = modelBounds(model)
  return FACES.find((_, direction) => {
    const axis = direction >> 1
    const onIt = (place: number[]): boolean =>
      Math.abs(place[axis] - (direction % 2 ? max : min)[axis]) <= 1e-9 * (max[axis] - min[axis])
    return axes.includes(axis) && places.every(onIt)
  })
}

export function pickEdge(
  model: Model,
  pixel: Pixel,
  toPixel: (place: number[]) => Pixel,
  steps: number[],
): SurfacePick | undefined {
  const soilSide = soilSideFinder(model)
  const sides = model.regions.flatMap((region) =>
    outlinesOf(region).flatMap((outline) =>
      sidesOf(outline).map((segment, index) => ({
        region,
        outline,
        index,
        segment,
        ...nearestOn(segment, pixel, toPixel),
      })),
    ),
  )
  const found = sides
    .filter(({ gap, segment, t }) => gap <= REACH && soilSide(segment, Math.min(0.99, Math.max(0.01, t))) !== 0)
    .sort((a, b) => a.gap - b.gap)
    .at(0)
  if (!found) return undefined
  const { region, outline, index, segment, t } = found
  const face = faceOf(model, segment, [0, 1])
  const part = region.polygon ? { edges: [index] } : region.box || region.layer ? { within: boxAround(segment) } : {}
  const boundary = face ? { face } : { region: Number(region.name), ...part }
  return { boundary, place: snapAlong(segment, t, steps), side: { outline, index } }
}

/** The true surface within a spacing of a place, sought along `axes` in turn. */
export function pickFace(model: Model, near: number[], axes: number[]): SurfacePick | undefined {
  const sections = new Sections(model)
  const { spacing } = model.lattice
  for (const axis of axes) {
    const ends = sections.along(near, axis).flatMap(({ from, to }) => [from, to])
    const [end] = ends.sort((a, b) => Math.abs(a.at - near[axis]) - Math.abs(b.at - near[axis]))
    if (!end || Math.abs(end.at - near[axis]) > spacing) continue
    const place = near.with(axis, end.at).map(tidy)
    const face = faceOf(model, [place], [axis])
    if (face) return { boundary: { face }, place }
    const index = sections.shapes.findLastIndex((shape) => shape.crossings(near, axis).some(({ at }) => at === end.at))
    const { name, box } = model.regions[index]
    const side = box && { within: boxAround([box.min.with(axis, end.at), box.max.with(axis, end.at)]) }
    return { boundary: { region: Number(name), ...(end.edge === undefined ? side : { edges: [end.edge] }) }, place }
  }
  return undefined
}

/** The sides of an outline from one to another, the shorter way round. */
function sidesBetween(first: number, second: number, count: number): number[] {
  const ahead = (second - first + count) % count
  const [start, length] = ahead <= count / 2 ? [first, ahead] : [second, count - ahead]
  return Array.from({ length: length + 1 }, (_, i) => (start + i) % count)
}

/** The part of the first pick's surface that lies between it and the second. */
export function partBetween(first: SurfacePick, second: SurfacePick): Boundary {
  const { boundary, side } = first
  const ends = [first.place, second.place]
  const sameOutline = boundary.region === second.boundary.region && side?.outline.length === second.side?.outline.length
  if (boundary.face || !side || !sameOutline) return { ...boundary, within: boxAround(ends) }
  const passed = sidesBetween(side.index, second.side!.index, side.outline.length)
  const corners = passed.slice(1).map((index) => side.outline[index])
  return { ...boundary, ...(boundary.edges && { edges: passed }), within: boxAround([...ends, ...corners]) }
}
