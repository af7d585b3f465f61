import { dimensionOf, type Box, type Model, type Region } from '../../src-solver/model/schema.ts'
import { shapeOf } from '../../src-solver/model/shapes.ts'

const CIRCLE_SIDES = 64

/** The box around every region that has a material. */
export function modelBounds(model: Model): Box {
  const boxes = model.regions.filter(({ material }) => material !== null).map((region) => shapeOf(region).bounds)
  const axes = [0, 1, 2].slice(0, dimensionOf(model))
  return {
    min: axes.map((a) => Math.min(...boxes.map(({ min }) => min[a]))),
    max: axes.map((a) => Math.max(...boxes.map(({ max }) => max[a]))),
  }
}

function ring([x, y]: number[], radius: number): number[][] {
  return Array.from({ length: CIRCLE_SIDES }, (_, i) => {
    const angle = (2 * Math.PI * i) / CIRCLE_SIDES
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]
  })
}

/** A region's outline as seen along z. */
export function outlineOf({ box, polygon, circle, sphere, cylinder }: Region): number[][] {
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
