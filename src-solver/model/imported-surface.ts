import Flatbush from 'flatbush'
import { orient2d } from 'robust-predicates'
import type { Crossing } from './shapes.ts'

/** The triangles' boxes as seen along an axis. */
function indexTriangles(triangles: number[], axis: number): Flatbush {
  const index = new Flatbush(triangles.length / 9)
  const extreme = (pick: typeof Math.min, at: number): number =>
    pick(triangles[at], triangles[at + 3], triangles[at + 6])
  for (let t = 0; t < triangles.length; t += 9) {
    const [u, v] = [t + ((axis + 1) % 3), t + ((axis + 2) % 3)]
    index.add(extreme(Math.min, u), extreme(Math.min, v), extreme(Math.max, u), extreme(Math.max, v))
  }
  index.finish()
  return index
}

function normalOf(triangles: number[], t: number): number[] {
  const [a, b] = [3, 6].map((corner) => [0, 1, 2].map((i) => triangles[t + corner + i] - triangles[t + i]))
  const cross = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
  const length = Math.hypot(...cross)
  return cross.map((value) => value / length)
}

/**
 * Where a line along an axis meets a closed surface, in no order; a normal follows its triangle's corners by the right
 * hand. The side tests are exact, and a line on an edge or a corner counts as moved by (ε, ε²), so the count is always
 * even (Edelsbrunner and Mücke's simulation of simplicity).
 */
export function surfaceCrossings(triangles: number[]): (point: number[], axis: number) => Crossing[] {
  const indices: Flatbush[] = []
  return (point, axis) => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3]
    const index = (indices[axis] ??= indexTriangles(triangles, axis))

    /** Twice the area between the line and the edge from corner `a` to corner `b`, and the side that the line is on. */
    function beside(a: number, b: number): { area: number; side: number } {
      const [au, av, bu, bv] = [triangles[a + u], triangles[a + v], triangles[b + u], triangles[b + v]]
      const area = -orient2d(au, av, bu, bv, point[u], point[v])
      return { area, side: Math.sign(area || av - bv || bu - au) }
    }

    return index.search(point[u], point[v], point[u], point[v]).flatMap((triangle) => {
      const t = 9 * triangle
      const [a, b, c] = [beside(t + 3, t + 6), beside(t + 6, t), beside(t, t + 3)]
      if (a.side === 0 || a.side !== b.side || a.side !== c.side) return []
      const [first, second, third] = [triangles[t + axis], triangles[t + 3 + axis], triangles[t + 6 + axis]]
      const at = first + (b.area * (second - first) + c.area * (third - first)) / (a.area + b.area + c.area)
      const normal = normalOf(triangles, t)
      // A sliver's normal can underflow.
      return { at, normal: normal.every(Number.isFinite) ? normal : [0, 0, 0].with(axis, a.side) }
    })
  }
}
