// The gradient for the default horizon of order 2 in plane strain, whose family is the 3 × 3 square and the four points
// two steps along the axes. Axes are in storage order; `row` is the stride of the second, in bytes.
import { across, alongAxis } from './cube'

/** Both components of weight Σ ξ f, with each neighbour read once. */
export function diamondGradient<T>(
  x: usize,
  y: usize,
  field: usize,
  row: usize,
  weight: T,
  start: i32,
  end: i32,
): void {
  const next: usize = sizeof<T>()
  const weights = v128.splat<T>(weight)
  for (let i: usize = <usize>start * next, last: usize = <usize>end * next; i < last; i += 16) {
    const f = field + i
    const rising = inline.always(across<T>(f, row + next))
    const falling = inline.always(across<T>(f, row - next))
    const alongX = inline.always(alongAxis<T>(f, next))
    const alongY = inline.always(alongAxis<T>(f, row))
    v128.store(x + i, v128.mul<T>(weights, v128.add<T>(alongX, v128.sub<T>(rising, falling))))
    v128.store(y + i, v128.mul<T>(weights, v128.add<T>(alongY, v128.add<T>(rising, falling))))
  }
}
