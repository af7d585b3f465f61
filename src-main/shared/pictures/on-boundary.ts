/** Whether a place on the surface of a 3D body belongs to one of its model's boundaries. */
import { mainAxis, minus, type Vector } from '../../../src-solver/geometry/polygon.ts'
import { regionIndex } from '../../../src-solver/model/construction.ts'
import { FACES, type Boundary, type Model } from '../../../src-solver/model/schema.ts'
import { shapeOf } from '../../../src-solver/model/shapes.ts'
import { modelBounds } from '../sketch/outline.ts'

/** A place on the undeformed body, and the normal out of the soil there. */
export interface OnSurface {
  place: Vector
  normal: Vector
}

type Test = (spot: OnSurface) => boolean

/** In spacings: how far a place may lie from a plane, and from a round surface, whose flat facets stray from it. */
const [ON_FLAT, ON_ROUND] = [0.01, 0.1]

/** For the boundary's face or region, whatever its `within`. */
export function surfaceTest(model: Model, { face, region, edges }: Boundary, spacing: number): Test {
  const [hair, reach] = [ON_FLAT * spacing, ON_ROUND * spacing]
  if (face) {
    const [axis, side] = [FACES.indexOf(face) >> 1, face.endsWith('min') ? -1 : 1]
    const level = modelBounds(model)[side < 0 ? 'min' : 'max'][axis]
    return ({ place, normal }) => side * normal[axis] > 0.1 && Math.abs(place[axis] - level) <= hair
  }
  const shape = shapeOf(model.regions[regionIndex(model, region!)])
  const { min, max } = shape.bounds
  return ({ place, normal }) => {
    const axis = mainAxis(normal)
    // A line that grazes the shape may miss it.
    const inside = place.map((value, a) => Math.max(min[a] + hair, Math.min(value, max[a] - hair)))
    if (Math.hypot(...minus(inside, place)) > reach) return false
    const near = shape.crossings(inside, axis).filter(({ at }) => Math.abs(at - place[axis]) <= reach)
    return near.some(({ edge }) => edges?.includes(edge!) ?? true)
  }
}

export function withinTest({ within }: Boundary, spacing: number): Test {
  const hair = ON_FLAT * spacing
  return ({ place }) =>
    !within || place.every((value, a) => value >= within.min[a] - hair && value <= within.max[a] + hair)
}
