/** Twice the signed area of the triangle a, b, c: positive when it turns left. */
function turn(a: number[], b: number[], c: number[]): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/** The first two edges that cross each other. Edge i runs from point i to the next. */
export function findCrossedEdges(points: number[][]): [number, number] | undefined {
  for (let i = 0; i < points.length; i++) {
    const [a, b] = [points[i], points[(i + 1) % points.length]]
    for (let j = i + 2; j < points.length; j++) {
      const [c, d] = [points[j], points[(j + 1) % points.length]]
      if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) return [i, j]
    }
  }
  return undefined
}
