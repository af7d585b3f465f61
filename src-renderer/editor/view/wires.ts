import type { Region } from '../../../src-solver/model/schema.ts'
import { outlinesOf, pathOf, regionBounds, ring } from '../../../src-main/shared/sketch/outline.ts'
import type { Pixel } from '../../../src-main/shared/sketch/camera.ts'

type Line = number[][]

/** An outline at both ends of a depth, joined at its corners unless they are many. */
function prism(outline: Line, [back, front]: number[]): Line[] {
  const at = (z: number): Line => outline.map(([x, y]) => [x, y, z])
  return [
    at(back),
    at(front),
    ...(outline.length > 24 ? [] : at(back).map((corner) => [corner, corner.with(2, front)])),
  ]
}

function cross(a: number[], b: number[]): number[] {
  const product = [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
  return product.map((component) => component / Math.hypot(...product))
}

function ringAbout(centre: number[], axis: number[], radius: number): Line {
  const first = cross(axis, axis[1] === 0 && axis[2] === 0 ? [0, 1, 0] : [1, 0, 0])
  const second = cross(axis, first)
  return ring([0, 0], radius).map(([u, v]) => centre.map((value, a) => value + u * first[a] + v * second[a]))
}

function solidWires(region: Region): Line[] {
  const { sphere, cylinder, file } = region
  if (sphere) return [0, 1, 2].map((a) => ringAbout(sphere.centre, [0, 0, 0].with(a, 1), sphere.radius))
  if (cylinder) {
    const axis = cylinder.to.map((value, a) => value - cylinder.from[a])
    const [near, far] = [cylinder.from, cylinder.to].map((end) => ringAbout(end, axis, cylinder.radius))
    return [near, far, ...[0, 1, 2, 3].map((quarter) => [near, far].map((end) => end[(quarter * end.length) / 4]))]
  }
  const box = regionBounds(region)
  const outlines = outlinesOf(file?.triangles ? { box, material: null } : region)
  return outlines.flatMap((outline) => prism(outline, [box.min[2], box.max[2]]))
}

/** A region's outline, or in 3D its wire frame, as an SVG path. */
export function wirePath(region: Region, dimension: number, toPixel: (place: number[]) => Pixel): string {
  return pathOf(dimension === 2 ? outlinesOf(region) : solidWires(region), toPixel)
}
