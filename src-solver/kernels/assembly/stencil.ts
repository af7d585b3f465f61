// Sweeps with the one stencil that all full families share. Ranges are in slots and are multiples of 16;
// each pass of a loop fills four vectors, which spreads the cost of reading the table.
// Differences are taken before anything is scaled, so that single precision keeps small strains.

/** out (+)= Σ weight (field[+plus] − field[+minus]). A table entry is: plus, minus (bytes), weight; 16 bytes. */
export function differences<T>(
  out: usize,
  field: usize,
  table: usize,
  count: i32,
  add: bool,
  start: i32,
  end: i32,
): void {
  const tableEnd = table + 16 * count
  for (let i: usize = start * sizeof<T>(), last: usize = end * sizeof<T>(); i < last; i += 64) {
    const target = out + i
    let a = i32x4.splat(0),
      b = a,
      c = a,
      d = a
    if (add) {
      a = v128.load(target)
      b = v128.load(target, 16)
      c = v128.load(target, 32)
      d = v128.load(target, 48)
    }
    const centre = field + i
    for (let entry = table; entry < tableEnd; entry += 16) {
      const plus = centre + load<usize>(entry)
      const minus = centre + load<usize>(entry, 4)
      const weight = v128.load_splat<T>(entry, 8)
      a = v128.add<T>(a, v128.mul<T>(weight, v128.sub<T>(v128.load(plus), v128.load(minus))))
      b = v128.add<T>(b, v128.mul<T>(weight, v128.sub<T>(v128.load(plus, 16), v128.load(minus, 16))))
      c = v128.add<T>(c, v128.mul<T>(weight, v128.sub<T>(v128.load(plus, 32), v128.load(minus, 32))))
      d = v128.add<T>(d, v128.mul<T>(weight, v128.sub<T>(v128.load(plus, 48), v128.load(minus, 48))))
    }
    v128.store(target, a)
    v128.store(target, b, 16)
    v128.store(target, c, 32)
    v128.store(target, d, 48)
  }
}

function spring<T>(sum: v128, value: v128, stiffness: v128, farValue: v128, farStiffness: v128): v128 {
  return v128.add<T>(sum, v128.mul<T>(v128.add<T>(stiffness, farStiffness), v128.sub<T>(value, farValue)))
}

/** out (+)= Σ (c + c′)(f − f′) over the bonds. The table holds each bond's offset in bytes. */
export function springs<T>(
  out: usize,
  field: usize,
  stiffness: usize,
  table: usize,
  count: i32,
  add: bool,
  start: i32,
  end: i32,
): void {
  const tableEnd = table + 4 * count
  for (let i: usize = start * sizeof<T>(), last: usize = end * sizeof<T>(); i < last; i += 64) {
    const target = out + i,
      f = field + i,
      k = stiffness + i
    let a = i32x4.splat(0),
      b = a,
      c = a,
      d = a
    if (add) {
      a = v128.load(target)
      b = v128.load(target, 16)
      c = v128.load(target, 32)
      d = v128.load(target, 48)
    }
    const fa = v128.load(f),
      fb = v128.load(f, 16),
      fc = v128.load(f, 32),
      fd = v128.load(f, 48)
    const ka = v128.load(k),
      kb = v128.load(k, 16),
      kc = v128.load(k, 32),
      kd = v128.load(k, 48)
    for (let entry = table; entry < tableEnd; entry += 4) {
      const offset = load<usize>(entry)
      const farF = f + offset,
        farK = k + offset
      a = inline.always(spring<T>(a, fa, ka, v128.load(farF), v128.load(farK)))
      b = inline.always(spring<T>(b, fb, kb, v128.load(farF, 16), v128.load(farK, 16)))
      c = inline.always(spring<T>(c, fc, kc, v128.load(farF, 32), v128.load(farK, 32)))
      d = inline.always(spring<T>(d, fd, kd, v128.load(farF, 48), v128.load(farK, 48)))
    }
    v128.store(target, a)
    v128.store(target, b, 16)
    v128.store(target, c, 32)
    v128.store(target, d, 48)
  }
}

/** The third difference of four values in a row, from the three first differences between them. */
function third<T>(first: v128, second: v128, last: v128): v128 {
  return v128.sub<T>(v128.sub<T>(last, second), v128.sub<T>(second, first))
}

/**
 * The stabilization of order 4 along one axis, whose points are `step` bytes apart. With z the third difference across
 * a face, out += the derivative of Σ ¼ (c + c′) z² over the faces.
 */
export function thirdDifferences<T>(
  out: usize,
  field: usize,
  stiffness: usize,
  step: usize,
  start: i32,
  end: i32,
): void {
  const half = v128.splat<T>(<T>0.5)
  const three = v128.splat<T>(<T>3)
  for (let i: usize = start * sizeof<T>(), last: usize = end * sizeof<T>(); i < last; i += 16) {
    const f = field + i
    const c = stiffness + i
    const f1 = v128.load(f - 2 * step)
    const f2 = v128.load(f - step)
    const f3 = v128.load(f)
    const f4 = v128.load(f + step)
    const f5 = v128.load(f + 2 * step)
    const d0 = v128.sub<T>(f1, v128.load(f - 3 * step))
    const d1 = v128.sub<T>(f2, f1)
    const d2 = v128.sub<T>(f3, f2)
    const d3 = v128.sub<T>(f4, f3)
    const d4 = v128.sub<T>(f5, f4)
    const d5 = v128.sub<T>(v128.load(f + 3 * step), f5)
    const behind = v128.load(c - step)
    const own = v128.load(c)
    const ahead = v128.load(c + step)
    const outer = v128.sub<T>(
      v128.mul<T>(v128.add<T>(v128.load(c - 2 * step), behind), inline.always(third<T>(d0, d1, d2))),
      v128.mul<T>(v128.add<T>(ahead, v128.load(c + 2 * step)), inline.always(third<T>(d3, d4, d5))),
    )
    const inner = v128.sub<T>(
      v128.mul<T>(v128.add<T>(own, ahead), inline.always(third<T>(d2, d3, d4))),
      v128.mul<T>(v128.add<T>(behind, own), inline.always(third<T>(d1, d2, d3))),
    )
    const force = v128.mul<T>(half, v128.add<T>(outer, v128.mul<T>(three, inner)))
    v128.store(out + i, v128.add<T>(v128.load(out + i), force))
  }
}
