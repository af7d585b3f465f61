import { polygonContains, polygonHull } from 'd3-polygon'
import simplify from 'simplify-js'
import { dimensionOf, type Box, type Model, type Region } from '../../../src-solver/model/schema.ts'
import { shapeOf } from '../../../src-solver/model/shapes.ts'
import { hasShape } from './staged.ts'

/** A closed line in the x–y plane. */
export type Outline = number[][]
type Imported = NonNullable<Region['file']>

const CIRCLE_SIDES = 64
/** How far a drawn outline may stray from an imported one, as a share of its size. */
const FINEST_DETAIL = 2e-4

/** Imported shapes are large, so each is measured once. */
const measured = new WeakMap<Imported, { bounds: Box; outlines: Outline[] }>()

function measure(file: Imported): { bounds: Box; outlines: Outline[] } {
  if (measured.has(file)) return measured.get(file)!
  const { bounds } = shapeOf({ file, material: null })
  const [dx, dy] = file.offset ?? [0, 0]
  const corners = (list: number[], stride: number): [number, number][] =>
    Array.from({ length: list.length / stride }, (_, i) => [list[stride * i] + dx, list[stride * i + 1] + dy])
  const tolerance = FINEST_DETAIL * Math.max(...[0, 1].map((a) => bounds.max[a] - bounds.min[a]))
  const thin = (loop: Outline): Outline =>
    simplify(
      loop.map(([x, y]) => ({ x, y })),
      tolerance,
    ).map(({ x, y }) => [x, y])
  const loops = file.loops?.map((loop) => corners(loop, 2)) ?? [polygonHull(corners(file.triangles!, 3)) ?? []]
  return measured.set(file, { bounds, outlines: loops.map(thin) }).get(file)!
}

export function regionBounds(region: Region): Box {
  return (region.file ? measure(region.file) : shapeOf(region)).bounds
}

export function hasSoil({ regions }: Model): boolean {
  return regions.some((region) => region.material !== null && hasShape(region))
}

/** The box around every region that has a material. */
export function modelBounds(model: Model): Box {
  const boxes = model.regions.filter((region) => region.material !== null && hasShape(region)).map(regionBounds)
  const axes = [0, 1, 2].slice(0, dimensionOf(model))
  return {
    min: axes.map((a) => Math.min(...boxes.map(({ min }) => min[a]))),
    max: axes.map((a) => Math.max(...boxes.map(({ max }) => max[a]))),
  }
}

export function ring([x, y]: number[], radius: number): number[][] {
  return Array.from({ length: CIRCLE_SIDES }, (_, i) => {
    const angle = (2 * Math.PI * i) / CIRCLE_SIDES
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]
  })
}

function outlineOf({ box, polygon, circle, sphere, cylinder }: Region): number[][] {
  if (polygon) return polygon.points
  if (box) {
    const [[left, bottom], [right, top]] = [box.min, box.max]
    return [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ]
  }
  if (!cylinder) return ring((circle ?? sphere)!.centre, (circle ?? sphere)!.radius)
  // Each end shows as half an ellipse, flattened along the axis by the axis's slope out of the plane.
  const { from, to, radius } = cylinder
  const [dx, dy, dz] = from.map((value, a) => to[a] - value)
  const [cos, sin] = [Math.cos(Math.atan2(dy, dx)), Math.sin(Math.atan2(dy, dx))]
  const flattening = Math.abs(dz) / Math.hypot(dx, dy, dz)
  return ring([0, 0], radius).map(([along, across]) => {
    const [x, y] = along > 0 ? to : from
    return [x + flattening * along * cos - across * sin, y + flattening * along * sin + across * cos]
  })
}

/** The triangles of a solid that lie in its foremost plane. */
function frontOf(file: Imported): Outline[] {
  const [{ bounds }, { triangles = [] }] = [measure(file), file]
  return Array.from({ length: triangles.length / 9 }, (_, t) =>
    [0, 3, 6].map((c) => triangles.slice(9 * t + c, 9 * t + c + 3)),
  )
    .filter((corners) => corners.every(([, , z]) => z === bounds.max[2]))
    .map((corners) => corners.map(([x, y]) => [x, y]))
}

/**
 * A region as seen along z: what lies inside an odd number of these. An imported solid shows as its convex hull, and a
 * layer that slopes both ways as its front.
 */
export function outlinesOf(region: Region): Outline[] {
  if (region.layer && region.file?.triangles) return frontOf(region.file)
  return region.file ? measure(region.file).outlines : [outlineOf(region)]
}

/** Finds the topmost of `regions` at a place, as seen along z. */
export function regionFinder(regions: Region[]): (place: number[]) => Region | undefined {
  const outlines = regions.map((region) => (hasShape(region) ? outlinesOf(region) : []) as [number, number][][])
  return ([x, y]) =>
    regions.findLast((_, i) => outlines[i].filter((outline) => polygonContains(outline, [x, y])).length % 2 === 1)
}

/** For an SVG path. */
export function pathOf(lines: number[][][], toPixel: (place: number[]) => number[], closed: boolean = true): string {
  return lines.map((line) => `M${line.map(toPixel).join('L')}${closed ? 'Z' : ''}`).join('')
}
