// The size, centroid and second moments of faces and cells: all that the gradient needs to know of their shapes.
import { cross, dot, minus, type Polygon, type Vector } from './polygon.ts'

/** The axes of the six second moments, and of any symmetric tensor. */
export const PAIRS = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [1, 2],
  [0, 2],
]

export interface Figure {
  /** An area or a volume, in the lattice's units. */
  size: number
  centre: Vector
  /** The means of (x − centre) ⊗ (x − centre), by `PAIRS`. */
  spread: number[]
}

/** A flat face, with its outward normal. */
export interface FlatFigure extends Figure {
  normal: Vector
}

/** From ∫ 1, ∫ x and ∫ x ⊗ x, with x counted from `origin`. */
function fromIntegrals(size: number, first: Vector, second: number[], origin: Vector, dimension: number): Figure {
  const mean = first.map((value, axis) => (axis < dimension && size > 0 ? value / size : 0))
  const spread = PAIRS.map(([a, b], k) => (b < dimension && size > 0 ? second[k] / size - mean[a] * mean[b] : 0))
  return { size, centre: mean.map((value, axis) => (axis < dimension ? value + origin[axis] : 0)), spread }
}

/** The figure of some polygons on one plane. */
export function figureOfPolygons(polygons: Polygon[], dimension: number): Figure {
  const [[origin]] = polygons
  const [first, second] = [[0, 0, 0], PAIRS.map(() => 0)]
  let size = 0
  for (const polygon of polygons) {
    const a = minus(polygon[0], origin)
    for (let i = 2; i < polygon.length; i++) {
      const [b, c] = [minus(polygon[i - 1], origin), minus(polygon[i], origin)]
      const twice = cross(minus(b, a), minus(c, a))
      const area = Math.sqrt(dot(twice, twice)) / 2
      const sum = [a[0] + b[0] + c[0], a[1] + b[1] + c[1], a[2] + b[2] + c[2]]
      size += area
      for (let axis = 0; axis < 3; axis++) first[axis] += (area * sum[axis]) / 3
      for (let k = 0; k < 6; k++) {
        const [row, column] = PAIRS[k]
        second[k] +=
          (area * (a[row] * a[column] + b[row] * b[column] + c[row] * c[column] + sum[row] * sum[column])) / 12
      }
    }
  }
  return fromIntegrals(size, first, second, origin, dimension)
}

/** The figure of what some faces enclose, by the divergence theorem: ∫ f dV = ∮ f x·n dA / (d + degree of f). */
export function figureWithin(faces: FlatFigure[], dimension: number): Figure {
  const [first, second] = [[0, 0, 0], PAIRS.map(() => 0)]
  let size = 0
  for (const { size: area, centre, spread, normal } of faces) {
    const flux = area * dot(normal, centre)
    size += flux / dimension
    for (let axis = 0; axis < 3; axis++) first[axis] += (flux * centre[axis]) / (dimension + 1)
    for (let k = 0; k < 6; k++)
      second[k] += (flux * (spread[k] + centre[PAIRS[k][0]] * centre[PAIRS[k][1]])) / (dimension + 2)
  }
  return fromIntegrals(size, first, second, [0, 0, 0], dimension)
}

/** A whole cell, or with `direction` one of its sides: 2 axis for the low one, 2 axis + 1 for the high one. */
export function unitFigure(dimension: number, direction = -2): Figure {
  const across = direction >> 1
  return {
    size: 1,
    centre: [0, 1, 2].map((axis) => (axis === across ? (direction & 1) - 0.5 : 0)),
    spread: PAIRS.map((_, k) => (k < dimension && k !== across ? 1 / 12 : 0)),
  }
}
