/** A function's value and slope at the place last asked for. */
export interface Sample {
  value: number
  slope: number
}

/**
 * The root of a function that is negative at `low` and positive at `high`, by Newton's method from `start`,
 * with bisection wherever that strays or stalls. The last call of `sample` is at the root that it returns.
 */
export function findRoot(
  sample: (x: number) => Sample,
  low: number,
  high: number,
  start: number,
  tolerance: number,
): number {
  let x = start
  let stride = Infinity
  for (let iteration = 0; iteration < 200; iteration++) {
    const { value, slope } = sample(x)
    if (Math.abs(value) <= tolerance) return x
    if (Number.isNaN(value)) break
    if (value < 0) low = x
    else high = x
    const newton = x - value / slope
    if (newton === x) return x
    const next = newton > low && newton < high && Math.abs(newton - x) < 0.6 * stride ? newton : (low + high) / 2
    if (next === low || next === high) return x
    stride = Math.abs(next - x)
    x = next
  }
  return NaN
}
