// The sweeps of `stencil.ts` for the default horizon in 3D, whose family is the 3 × 3 × 3 cube and the six points
// two steps along the axes. Axes are in storage order; `row` and `layer` are the strides of the last two, in bytes.

/** f(+offset) − f(−offset) */
export function across<T>(at: usize, offset: usize): v128 {
  return v128.sub<T>(v128.load(at + offset), v128.load(at - offset))
}

/** Σ ξ f over the four bonds along an axis. */
export function alongAxis<T>(at: usize, step: usize): v128 {
  const far = inline.always(across<T>(at, 2 * step))
  return v128.add<T>(inline.always(across<T>(at, step)), v128.add<T>(far, far))
}

/** All three components of weight Σ ξ f, with each neighbour read once. */
export function cubeGradient<T>(
  x: usize,
  y: usize,
  z: usize,
  field: usize,
  row: usize,
  layer: usize,
  weight: T,
  start: i32,
  end: i32,
): void {
  const next: usize = sizeof<T>()
  const weights = v128.splat<T>(weight)
  for (let i: usize = <usize>start * next, last: usize = <usize>end * next; i < last; i += 16) {
    const f = field + i
    // Each line of three points along x, against the opposite line: the sum of its pairs, and their moment in x.
    let alongX = inline.always(alongAxis<T>(f, next))

    let ahead = inline.always(across<T>(f, row + next))
    let behind = inline.always(across<T>(f, row - next))
    alongX = v128.add<T>(alongX, v128.sub<T>(ahead, behind))
    const side = v128.add<T>(v128.add<T>(ahead, behind), inline.always(across<T>(f, row)))

    ahead = inline.always(across<T>(f, layer + next))
    behind = inline.always(across<T>(f, layer - next))
    alongX = v128.add<T>(alongX, v128.sub<T>(ahead, behind))
    const above = v128.add<T>(v128.add<T>(ahead, behind), inline.always(across<T>(f, layer)))

    ahead = inline.always(across<T>(f, layer + row + next))
    behind = inline.always(across<T>(f, layer + row - next))
    alongX = v128.add<T>(alongX, v128.sub<T>(ahead, behind))
    const rising = v128.add<T>(v128.add<T>(ahead, behind), inline.always(across<T>(f, layer + row)))

    ahead = inline.always(across<T>(f, layer - row + next))
    behind = inline.always(across<T>(f, layer - row - next))
    alongX = v128.add<T>(alongX, v128.sub<T>(ahead, behind))
    const falling = v128.add<T>(v128.add<T>(ahead, behind), inline.always(across<T>(f, layer - row)))

    const farY = inline.always(across<T>(f, 2 * row))
    const farZ = inline.always(across<T>(f, 2 * layer))
    v128.store(x + i, v128.mul<T>(weights, alongX))
    v128.store(
      y + i,
      v128.mul<T>(weights, v128.add<T>(v128.add<T>(side, v128.sub<T>(rising, falling)), v128.add<T>(farY, farY))),
    )
    v128.store(
      z + i,
      v128.mul<T>(weights, v128.add<T>(v128.add<T>(above, v128.add<T>(rising, falling)), v128.add<T>(farZ, farZ))),
    )
  }
}

/** The sum of the three values at `at` and `step` to either side. */
function line<T>(at: usize, step: usize): v128 {
  return v128.add<T>(v128.add<T>(v128.load(at - step), v128.load(at)), v128.load(at + step))
}

/** The sum of `across` at `at` and `step` to either side. */
function lineAcross<T>(at: usize, step: usize, offset: usize): v128 {
  return v128.sub<T>(inline.always(line<T>(at + offset, step)), inline.always(line<T>(at - offset, step)))
}

/** The springs to the two points `offset` away: Σ (c + c′)(f − f′). */
function springPair<T>(value: v128, stiffness: v128, f: usize, c: usize, offset: usize): v128 {
  const ahead = v128.mul<T>(v128.add<T>(stiffness, v128.load(c + offset)), v128.sub<T>(value, v128.load(f + offset)))
  return v128.add<T>(
    ahead,
    v128.mul<T>(v128.add<T>(stiffness, v128.load(c - offset)), v128.sub<T>(value, v128.load(f - offset))),
  )
}

/**
 * out (+)= −Σ T′·ξ + Σ (c + c′)(f − f′). It first sums each 3 × 3 slice across x into `scratch`, which three points
 * then share. Within a slice f′ counts from its middle, so that differences still come first.
 */
export function cubeGather<T>(
  out: usize,
  field: usize,
  stiffness: usize,
  x: usize,
  y: usize,
  z: usize,
  row: usize,
  layer: usize,
  scratch: usize,
  adds: bool,
  start: i32,
  end: i32,
): void {
  const next: usize = sizeof<T>()
  const first: usize = <usize>start * next
  const last: usize = <usize>end * next
  // Four arrays, indexed like the fields: ΣTx, Σc, Σ(f′ − f₀), and Σ c′ (f′ − f₀) with the terms of Ty and Tz.
  const pitch = last - first + 64
  const sums = scratch + 16 - first
  for (let i = first - 16; i < last + 16; i += 16) {
    const f = field + i
    const c = stiffness + i
    const middle = v128.load(f)
    let cs = v128.load(c)
    let rises = i32x4.splat(0)
    let loads = v128.add<T>(
      inline.always(lineAcross<T>(y + i, layer, row)),
      inline.always(lineAcross<T>(z + i, row, layer)),
    )
    for (let k = 0; k < 4; k++) {
      const offset = k == 0 ? row : layer + <usize>(k - 2) * row
      const aheadC = v128.load(c + offset)
      const behindC = v128.load(c - offset)
      const ahead = v128.sub<T>(v128.load(f + offset), middle)
      const behind = v128.sub<T>(v128.load(f - offset), middle)
      cs = v128.add<T>(cs, v128.add<T>(aheadC, behindC))
      rises = v128.add<T>(rises, v128.add<T>(ahead, behind))
      loads = v128.add<T>(loads, v128.add<T>(v128.mul<T>(aheadC, ahead), v128.mul<T>(behindC, behind)))
    }
    const outer = v128.add<T>(inline.always(line<T>(x + i - layer, row)), inline.always(line<T>(x + i + layer, row)))
    v128.store(sums + i, v128.add<T>(outer, inline.always(line<T>(x + i, row))))
    v128.store(sums + pitch + i, cs)
    v128.store(sums + 2 * pitch + i, rises)
    v128.store(sums + 3 * pitch + i, loads)
  }

  const nine = v128.splat<T>(<T>9)
  for (let i = first; i < last; i += 16) {
    const f = field + i
    const c = stiffness + i
    const value = v128.load(f)
    const own = v128.load(c)
    let sum = inline.always(springPair<T>(value, v128.mul<T>(nine, own), f, sums + pitch + i, next))
    sum = v128.add<T>(sum, inline.always(springPair<T>(value, own, f, c, 2 * next)))
    sum = v128.add<T>(sum, inline.always(springPair<T>(value, own, f, c, 2 * row)))
    sum = v128.add<T>(sum, inline.always(springPair<T>(value, own, f, c, 2 * layer)))
    const far = v128.add<T>(
      v128.add<T>(inline.always(across<T>(x + i, 2 * next)), inline.always(across<T>(y + i, 2 * row))),
      inline.always(across<T>(z + i, 2 * layer)),
    )
    const slices = v128.add<T>(
      v128.mul<T>(own, inline.always(line<T>(sums + 2 * pitch + i, next))),
      inline.always(line<T>(sums + 3 * pitch + i, next)),
    )
    sum = v128.sub<T>(
      sum,
      v128.add<T>(v128.add<T>(slices, inline.always(across<T>(sums + i, next))), v128.add<T>(far, far)),
    )
    v128.store(out + i, adds ? v128.add<T>(v128.load(out + i), sum) : sum)
  }
}
