// Vector operations on `count` entries, a multiple of 16.

/** out = a x + b y */
export function combine<T>(out: usize, a: T, x: usize, b: T, y: usize, count: i32): void {
  const as = v128.splat<T>(a),
    bs = v128.splat<T>(b)
  for (let i: usize = 0, end: usize = count * sizeof<T>(); i < end; i += 32) {
    const low = v128.add<T>(v128.mul<T>(as, v128.load(x + i)), v128.mul<T>(bs, v128.load(y + i)))
    const high = v128.add<T>(v128.mul<T>(as, v128.load(x + i, 16)), v128.mul<T>(bs, v128.load(y + i, 16)))
    v128.store(out + i, low)
    v128.store(out + i, high, 16)
  }
}

export function dot<T>(x: usize, y: usize, count: i32): f64 {
  let a = i32x4.splat(0),
    b = a,
    c = a,
    d = a
  for (let i: usize = 0, end: usize = count * sizeof<T>(); i < end; i += 64) {
    a = v128.add<T>(a, v128.mul<T>(v128.load(x + i), v128.load(y + i)))
    b = v128.add<T>(b, v128.mul<T>(v128.load(x + i, 16), v128.load(y + i, 16)))
    c = v128.add<T>(c, v128.mul<T>(v128.load(x + i, 32), v128.load(y + i, 32)))
    d = v128.add<T>(d, v128.mul<T>(v128.load(x + i, 48), v128.load(y + i, 48)))
  }
  const sum = v128.add<T>(v128.add<T>(a, b), v128.add<T>(c, d))
  if (sizeof<T>() == 8) return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1)
  return (
    <f64>f32x4.extract_lane(sum, 0) +
    f32x4.extract_lane(sum, 1) +
    f32x4.extract_lane(sum, 2) +
    f32x4.extract_lane(sum, 3)
  )
}

/**
 * out = factor x, from double to single precision. The result has unit length, so entries under 10⁻¹² are noise;
 * they become zero, since subnormal numbers ahead of a wave front are very slow on some processors.
 */
export function narrow(out: usize, factor: f64, x: usize, count: i32): void {
  const factors = f64x2.splat(factor),
    floor = f64x2.splat(1e-12)
  for (let i: usize = 0, end: usize = count * 4; i < end; i += 8) {
    const value = f64x2.mul(factors, v128.load(x + 2 * i))
    const kept = v128.andnot(value, f64x2.lt(f64x2.abs(value), floor))
    v128.store64_lane(out + i, f32x4.demote_f64x2_zero(kept), 0)
  }
}

/** out += factor x, from single to double precision. */
export function addWidened(out: usize, factor: f64, x: usize, count: i32): void {
  const factors = f64x2.splat(factor)
  for (let i: usize = 0, end: usize = count * 4; i < end; i += 8) {
    const value = f64x2.promote_low_f32x4(v128.load64_zero(x + i))
    v128.store(out + 2 * i, f64x2.add(v128.load(out + 2 * i), f64x2.mul(factors, value)))
  }
}

/** The dot product of two single-precision vectors, with exact products and a sum in double precision. */
export function wideDot(x: usize, y: usize, count: i32): f64 {
  let low = f64x2.splat(0)
  let high = low
  for (let i: usize = 0, end: usize = count * 4; i < end; i += 16) {
    low = f64x2.add(
      low,
      f64x2.mul(f64x2.promote_low_f32x4(v128.load64_zero(x + i)), f64x2.promote_low_f32x4(v128.load64_zero(y + i))),
    )
    high = f64x2.add(
      high,
      f64x2.mul(
        f64x2.promote_low_f32x4(v128.load64_zero(x + i, 8)),
        f64x2.promote_low_f32x4(v128.load64_zero(y + i, 8)),
      ),
    )
  }
  const sum = f64x2.add(low, high)
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1)
}

/** Two doubles as singles, in the low lanes. What would be subnormal becomes zero; see `narrow`. */
function demoted(at: usize): v128 {
  const value = v128.load(at)
  return f32x4.demote_f64x2_zero(v128.andnot(value, f64x2.lt(f64x2.abs(value), f64x2.splat(1e-37))))
}

/** Widens two bounds of single precision to hold x, of double precision. */
export function enclose(least: usize, greatest: usize, x: usize, count: i32): void {
  for (let i: usize = 0, end: usize = count * 4; i < end; i += 16) {
    const value = v128.shuffle<f64>(demoted(x + 2 * i), demoted(x + 2 * i + 16), 0, 2)
    v128.store(least + i, f32x4.pmin(v128.load(least + i), value))
    v128.store(greatest + i, f32x4.pmax(v128.load(greatest + i), value))
  }
}
