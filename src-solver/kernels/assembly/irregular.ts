// Sweeps over the points near an outline, which have weights of their own.
// Neighbours with the same weights form a run, which is done in SIMD: along a level outline all of them do.

function weightAt<T>(term: usize): v128 {
  return v128.load_splat<T>(term + (sizeof<T>() == 4 ? 4 : 8))
}

function addTerm<T>(sum: v128, weight: v128, at: usize, datum: v128): v128 {
  return v128.add<T>(sum, v128.mul<T>(weight, v128.sub<T>(v128.load(at), datum)))
}

function put<T>(at: usize, value: v128, adds: bool): void {
  v128.store(at, adds ? v128.add<T>(v128.load(at), value) : value)
}

/**
 * out (+)= A source, for a sparse matrix A. A run of rows is 16 bytes: its first entry of `out`, its length, its first
 * entry of `source`, and the address of its terms. These follow their count, 16 bytes each: the distance from that
 * first entry, and the weight in single and in double precision.
 * Where every row adds up to zero, `relative` takes differences first, so that single precision keeps small strains.
 */
export function sparse<T>(
  out: usize,
  source: usize,
  runs: usize,
  first: i32,
  last: i32,
  adds: bool,
  relative: bool,
): void {
  const size: usize = sizeof<T>()
  const zero = i32x4.splat(0)
  for (let run = runs + 16 * first, end = runs + 16 * last; run < end; run += 16) {
    let to = out + load<usize>(run) * size
    let from = source + load<usize>(run, 8) * size
    const stop = to + load<usize>(run, 4) * size
    const terms = load<usize>(run, 12) + 16
    const termsEnd = terms + 16 * load<usize>(terms - 16)
    for (; to + 32 <= stop; to += 32, from += 32) {
      const lowDatum = relative ? v128.load(from) : zero
      const highDatum = relative ? v128.load(from, 16) : zero
      let low = zero
      let high = zero
      for (let term = terms; term < termsEnd; term += 16) {
        const weight = inline.always(weightAt<T>(term))
        const at = from + load<usize>(term) * size
        low = inline.always(addTerm<T>(low, weight, at, lowDatum))
        high = inline.always(addTerm<T>(high, weight, at + 16, highDatum))
      }
      inline.always(put<T>(to, low, adds))
      inline.always(put<T>(to + 16, high, adds))
    }
    for (; to + 16 <= stop; to += 16, from += 16) {
      const datum = relative ? v128.load(from) : zero
      let sum = zero
      for (let term = terms; term < termsEnd; term += 16)
        sum = inline.always(addTerm<T>(sum, inline.always(weightAt<T>(term)), from + load<usize>(term) * size, datum))
      inline.always(put<T>(to, sum, adds))
    }
    for (; to < stop; to += size, from += size) {
      const datum = relative ? load<T>(from) : <T>0
      let sum = <T>0
      for (let term = terms; term < termsEnd; term += 16)
        sum += load<T>(term + (size == 4 ? 4 : 8)) * (load<T>(from + load<usize>(term) * size) - datum)
      store<T>(to, adds ? load<T>(to) + sum : sum)
    }
  }
}

/**
 * Turns the stretches of springs into their forces. A spring is 24 bytes: two slots, and for each a compliance at unit
 * modulus. Its stiffness is factor / (a₁/m₁ + a₂/m₂); without `moduli`, m is 1.
 */
export function pullSprings<T>(values: usize, springs: usize, moduli: usize, factor: f64, first: i32, last: i32): void {
  for (let index = first; index < last; index++) {
    const spring = springs + 24 * index
    const near = moduli ? <f64>load<T>(moduli + load<usize>(spring) * sizeof<T>()) : 1
    const far = moduli ? <f64>load<T>(moduli + load<usize>(spring, 4) * sizeof<T>()) : 1
    const stiffness = factor / (load<f64>(spring, 8) / near + load<f64>(spring, 16) / far)
    const at = values + index * sizeof<T>()
    store<T>(at, <T>(stiffness * <f64>load<T>(at)))
  }
}

/**
 * The stabilization's force c z in each bond of the families, and after those its sum, reversed, on their own points.
 * z is what is left of f′ − f once an orthonormal basis of uniform fields is taken off.
 * A run is 24 bytes: its first slot, its length, its first entry of `forces`, the address of its shape, and a factor
 * on c. A shape is the numbers of bonds and of basis vectors, then as doubles the bonds' offsets and the basis.
 * `forces` holds a run bond by bond, and four spare entries after it.
 */
export function familyForces<T>(
  forces: usize,
  field: usize,
  stiffness: usize,
  scratch: usize,
  runs: usize,
  first: i32,
  last: i32,
): void {
  const size: usize = sizeof<T>()
  for (let run = runs + 24 * first, end = runs + 24 * last; run < end; run += 24) {
    const slot = load<usize>(run) * size
    const pitch = load<usize>(run, 4) * size
    const shape = load<usize>(run, 12)
    const bonds = load<usize>(shape)
    const scratchEnd = scratch + 16 * bonds
    const factor = v128.splat<T>(<T>load<f64>(run, 16))
    // From the end, so that what the last, partial vector writes too much is then overwritten.
    for (let i = <isize>((pitch - 1) & ~15); i >= 0; i -= 16) {
      const at = field + slot + <usize>i
      const own = v128.load(at)
      let entry = shape + 8
      for (let z = scratch; z < scratchEnd; z += 16, entry += 8)
        v128.store(z, v128.sub<T>(v128.load(at + <usize>(<isize>load<f64>(entry)) * size), own))
      for (let k = load<i32>(shape, 4); k > 0; k--) {
        let along = i32x4.splat(0)
        for (let z = scratch, q = entry; z < scratchEnd; z += 16, q += 8)
          along = v128.add<T>(along, v128.mul<T>(v128.splat<T>(<T>load<f64>(q)), v128.load(z)))
        for (let z = scratch; z < scratchEnd; z += 16, entry += 8)
          v128.store(z, v128.sub<T>(v128.load(z), v128.mul<T>(v128.splat<T>(<T>load<f64>(entry)), along)))
      }
      const c = v128.mul<T>(factor, v128.load(stiffness + slot + <usize>i))
      let target = forces + load<usize>(run, 8) * size + <usize>i
      let sum = i32x4.splat(0)
      for (let z = scratch; z < scratchEnd; z += 16, target += pitch) {
        const force = v128.mul<T>(c, v128.load(z))
        v128.store(target, force)
        sum = v128.sub<T>(sum, force)
      }
      v128.store(target, sum)
    }
  }
}
