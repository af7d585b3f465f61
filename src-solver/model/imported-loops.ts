import Flatbush from 'flatbush'
import type { Crossing } from './shapes.ts'

/** x₁, y₁, x₂, y₂ */
export type Edge = [number, number, number, number]

/** The edges of closed outlines, and an index of their boxes. */
export function indexEdges(loops: number[][]): { edges: Edge[]; index: Flatbush } {
  const edges = loops.flatMap((loop) =>
    Array.from({ length: loop.length / 2 }, (_, i): Edge => {
      const next = (2 * i + 2) % loop.length
      return [loop[2 * i], loop[2 * i + 1], loop[next], loop[next + 1]]
    }),
  )
  const index = new Flatbush(edges.length)
  for (const [x1, y1, x2, y2] of edges)
    index.add(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2))
  index.finish()
  return { edges, index }
}

/**
 * Where a line along x or y meets the outlines, in no order and with normals of either sense.
 * A line through a corner counts as passing just above it, so the count is always even.
 */
export function loopCrossings(loops: number[][]): (point: number[], axis: number) => Crossing[] {
  const { edges, index } = indexEdges(loops)
  return (point, axis) => {
    const across = 1 - axis
    const level = point[across]
    const near =
      axis === 0 ? index.search(-Infinity, level, Infinity, level) : index.search(level, -Infinity, level, Infinity)
    return near.flatMap((i) => {
      const edge = edges[i]
      const [from, to] = [edge[across], edge[2 + across]]
      if (from > level === to > level) return []
      const [dx, dy] = [edge[2] - edge[0], edge[3] - edge[1]]
      const length = Math.hypot(dx, dy)
      const at = edge[axis] + ((level - from) / (to - from)) * (edge[2 + axis] - edge[axis])
      return { at, normal: [dy / length, -dx / length, 0] }
    })
  }
}
