import type { Material } from '../materials/material.ts'

const SAMPLES = 400
const BISECTIONS = 50

/**
 * The yield surface in triaxial compression (`side` 1) or extension (−1), as points (p′, q) with p′ from about zero
 * to `reach`. It is found from the yield function alone, so it serves every soil model. An elastic soil has no points.
 */
export function traceYieldSurface(
  material: Material,
  internal: Float64Array,
  reach: number,
  side: number,
): [number, number][] {
  const stress = new Float64Array(6)
  function isInside(p: number, q: number): boolean {
    stress.set([q / 3 - p, (-2 * q) / 3 - p, q / 3 - p])
    return material.yieldValue({ stress, internal }) <= 0
  }
  function edge(inside: number, outside: number, holds: (x: number) => boolean): number {
    for (let i = 0; i < BISECTIONS; i++) {
      const middle = (inside + outside) / 2
      if (holds(middle)) inside = middle
      else outside = middle
    }
    return inside
  }

  const onAxis = (p: number): boolean => isInside(p, 0)
  const seed = Array.from({ length: 40 }, (_, i) => reach / 2 ** i).find(onAxis)
  const far = 1e3 * reach
  if (seed === undefined || isInside(seed, side * far)) return []
  const [from, to] = [edge(seed, -reach / 4, onAxis), edge(seed, reach, onAxis)]
  return Array.from({ length: SAMPLES + 1 }, (_, i) => {
    // Closer together at the ends, where an ellipse is steep.
    const p = from + (to - from) * Math.sin((Math.PI * i) / (2 * SAMPLES)) ** 2
    return [p, edge(0, side * far, (q) => isInside(p, q))]
  })
}
