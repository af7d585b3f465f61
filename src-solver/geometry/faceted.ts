// Every region as a polyhedron. Cells are then cut exactly, and the two sides of a face always agree about it.
import { importedShape } from '../model/imported-shape.ts'
import type { Box, Region } from '../model/schema.ts'
import { polygon, shapeOf, type Shape } from '../model/shapes.ts'
import { cross, dot, frameAround, minus, plus, sideOfBox, times, type Polygon, type Vector } from './polygon.ts'

export interface FacetedShape extends Shape {
  /** Convex polygons that cover its surface, in metres. They may reach beyond it. */
  facets(): Polygon[]
  /** Whether the facets stand for a round surface, so that none of them is a flat face. */
  round: boolean
}

/** A circle gets at least this many sides, none longer than this many spacings. */
const [FEWEST_SIDES, LONGEST_SIDE] = [64, 0.75]
/** A circle that is larger than the model need not be followed all round so finely. */
const MOST_SIDES = 4096
/** Each eighth of a sphere is cut into n² triangles: about one a cell, within these limits on n. */
const [FEWEST_ROWS, MOST_ROWS] = [8, 128]

/** The corners of a regular polygon with a circle's area. It stays within the circle's bounds. */
function regularPolygon(radius: number, spacing: number): number[][] {
  const wanted = Math.min(MOST_SIDES, Math.max(FEWEST_SIDES, (2 * Math.PI * radius) / (LONGEST_SIDE * spacing)))
  const count = 4 * Math.ceil(wanted / 4)
  const step = (2 * Math.PI) / count
  const reach = radius * Math.sqrt(step / Math.sin(step))
  return Array.from({ length: count }, (_, i) => [Math.cos, Math.sin].map((part) => reach * part((i + 0.5) * step)))
}

/** Triangles around the origin with a sphere's volume, within its bounds. */
function sphereTriangles(radius: number, spacing: number): Polygon[] {
  const rows = Math.min(MOST_ROWS, Math.max(FEWEST_ROWS, Math.ceil((1.25 * radius) / spacing)))
  const corner = (i: number, j: number): Vector => {
    // The sines spread the corners evenly along the edges of the octant.
    const direction = [i, j, rows - i - j].map((count) => Math.sin((Math.PI * count) / (2 * rows)))
    return times(1 / Math.hypot(...direction), direction)
  }
  const octant: Polygon[] = []
  for (let i = 0; i < rows; i++) {
    for (let j = 0; i + j < rows; j++) {
      octant.push([corner(i, j), corner(i + 1, j), corner(i, j + 1)])
      if (i + j + 1 < rows) octant.push([corner(i + 1, j), corner(i + 1, j + 1), corner(i, j + 1)])
    }
  }
  const volume = octant.reduce((sum, [a, b, c]) => sum + Math.abs(dot(a, cross(b, c))) / 6, 0)
  const scale = Math.cbrt(Math.PI / 6 / volume)
  return [0, 1, 2, 3, 4, 5, 6, 7].flatMap((signs) =>
    octant.map((triangle) =>
      triangle.map((at) =>
        at.map((value, axis) => ((signs >> axis) & 1 ? -radius : radius) * Math.min(1, scale * value)),
      ),
    ),
  )
}

function cylinderFacets({ from, to, radius }: NonNullable<Region['cylinder']>, spacing: number): Polygon[] {
  const span = minus(to, from)
  const [u, v] = frameAround(times(1 / Math.hypot(...span), span))
  const ring = regularPolygon(radius, spacing).map(([x, y]) => plus(times(x, u), times(y, v)))
  const [low, high] = [from, to].map((end) => ring.map((offset) => plus(end, offset)))
  const walls = low.map((corner, i) => {
    const next = (i + 1) % ring.length
    return [corner, low[next], high[next], high[i]]
  })
  return [...walls, low, high]
}

function fromFacets(bounds: Box, facets: Polygon[]): Omit<FacetedShape, 'round'> {
  const triangles = facets.flatMap((facet) => facet.slice(2).flatMap((corner, i) => [facet[0], facet[i + 1], corner]))
  const { crossings } = importedShape({ path: '', triangles: triangles.flat() })
  return { bounds, crossings, facets: () => facets }
}

/** The walls of outlines that are drawn in x and y, and in 3D the planes of their ends. */
function prismFacets(outlines: number[][][], bounds: Box, spacing: number): Polygon[] {
  const [min, max] = [[...bounds.min, -spacing].slice(0, 3), [...bounds.max, spacing].slice(0, 3)]
  const walls = outlines.flatMap((points) =>
    points.map((from, i) => {
      const to = points[(i + 1) % points.length]
      return [
        [...from, min[2]],
        [...to, min[2]],
        [...to, max[2]],
        [...from, max[2]],
      ]
    }),
  )
  return bounds.min.length === 2 ? walls : [...walls, ...[-1, 1].map((side) => sideOfBox(min, max, 2, side))]
}

function inGroups<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: items.length / size }, (_, i) => items.slice(i * size, (i + 1) * size))
}

function flatFacets({ box, polygon, file }: Region, bounds: Box, spacing: number): Polygon[] {
  if (box) {
    const [[left, low], [right, high]] = [box.min, box.max]
    return prismFacets([inGroups([left, low, right, low, right, high, left, high], 2)], bounds, spacing)
  }
  if (polygon) return prismFacets([polygon.points], bounds, spacing)
  const { loops, triangles = [], offset = [] } = file!
  const places = (list: number[], size: number): number[][] =>
    inGroups(list, size).map((place) => place.map((value, axis) => value + (offset[axis] ?? 0)))
  const outlines = loops?.map((loop) => places(loop, 2))
  return outlines ? prismFacets(outlines, bounds, spacing) : inGroups(places(triangles, 3), 3)
}

/** A region's shape, with a round surface replaced by facets that enclose the same volume. */
export function facetedShape(region: Region, spacing: number): FacetedShape {
  const shape = shapeOf(region)
  const { bounds } = shape
  const { circle, sphere, cylinder } = region
  if (circle) {
    const points = regularPolygon(circle.radius, spacing).map((at) => at.map((x, axis) => x + circle.centre[axis]))
    return { ...polygon({ points }), facets: () => prismFacets([points], bounds, spacing), round: true }
  }
  if (sphere) {
    const triangles = sphereTriangles(sphere.radius, spacing)
    const facets = triangles.map((corners) => corners.map((at) => plus(at, sphere.centre)))
    return { ...fromFacets(bounds, facets), round: true }
  }
  if (cylinder) return { ...fromFacets(bounds, cylinderFacets(cylinder, spacing)), round: true }
  return { ...shape, facets: () => flatFacets(region, bounds, spacing), round: false }
}
