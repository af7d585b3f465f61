import { dot, mainAxis, minus, plus, times, type Vector } from '../../../src-solver/geometry/polygon.ts'
import type { Face } from './faces.ts'

/** The t at which the line `through + t direction` passes through a convex polygon, if it does. */
export function pierce(
  { corners, normal }: Pick<Face, 'corners' | 'normal'>,
  through: Vector,
  direction: Vector,
): number | undefined {
  const time = dot(normal, minus(corners[0], through)) / dot(normal, direction)
  const place = plus(through, times(time, direction))
  const [u, v] = [1, 2].map((step) => (mainAxis(normal) + step) % 3)
  const turns = corners.map((from, i) => {
    const to = corners[(i + 1) % corners.length]
    return (to[u] - from[u]) * (place[v] - from[v]) - (to[v] - from[v]) * (place[u] - from[u])
  })
  const isInside = turns.some((turn) => turn > 0) !== turns.some((turn) => turn < 0)
  return isInside && Number.isFinite(time) ? time : undefined
}
