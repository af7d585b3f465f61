// Sweeps over the points that list their own bonds.
// A point is 64 bytes: its slot, its first bond, the bond after its last, padding, and K⁻¹/h as xx, yy, zz, xy, yz, xz.
// A bond is 8 bytes: the slot of its far end, and ξ in spacings as three signed bytes.
// A vector-valued array holds its axes `pitch` bytes apart.

function read<T>(array: usize, slot: usize): f64 {
  return <f64>load<T>(array + slot * sizeof<T>())
}

function write<T>(array: usize, slot: usize, value: f64): void {
  store<T>(array + slot * sizeof<T>(), <T>value)
}

/** ∇f = K⁻¹ Σ (f′ − f) ξ */
export function listedGradient<T>(
  out: usize,
  pitch: usize,
  dimension: i32,
  field: usize,
  points: usize,
  bonds: usize,
  first: i32,
  last: i32,
): void {
  for (let point = points + 64 * first, end = points + 64 * last; point < end; point += 64) {
    const slot = load<usize>(point)
    const value = read<T>(field, slot)
    let x: f64 = 0,
      y: f64 = 0,
      z: f64 = 0
    for (
      let bond = bonds + 8 * load<usize>(point, 4), stop = bonds + 8 * load<usize>(point, 8);
      bond < stop;
      bond += 8
    ) {
      const difference = read<T>(field, load<usize>(bond)) - value
      x += difference * <f64>load<i8>(bond, 4)
      y += difference * <f64>load<i8>(bond, 5)
      z += difference * <f64>load<i8>(bond, 6)
    }
    const xy = load<f64>(point, 40),
      yz = load<f64>(point, 48),
      xz = load<f64>(point, 56)
    write<T>(out, slot, load<f64>(point, 16) * x + xy * y + xz * z)
    write<T>(out + pitch, slot, xy * x + load<f64>(point, 24) * y + yz * z)
    if (dimension == 3) write<T>(out + 2 * pitch, slot, xz * x + yz * y + load<f64>(point, 32) * z)
  }
}

/**
 * Each bond's force on its far end, t = P K⁻¹ ξ + c z, goes to `forces[bond]`;
 * the point's own share, −Σ t, goes to `forces[bondCount + point]`.
 */
export function listedForces<T>(
  forces: usize,
  bondCount: i32,
  flux: usize,
  fluxPitch: usize,
  gradient: usize,
  pitch: usize,
  dimension: i32,
  field: usize,
  stiffness: usize,
  spacing: f64,
  points: usize,
  bonds: usize,
  first: i32,
  last: i32,
): void {
  for (let index = first; index < last; index++) {
    const point = points + 64 * index
    const slot = load<usize>(point)
    const value = read<T>(field, slot),
      c = read<T>(stiffness, slot)
    const px = read<T>(flux, slot),
      py = read<T>(flux + fluxPitch, slot)
    const pz = dimension == 3 ? read<T>(flux + 2 * fluxPitch, slot) : 0
    const gz = dimension == 3 ? read<T>(gradient + 2 * pitch, slot) : 0
    const xy = load<f64>(point, 40),
      yz = load<f64>(point, 48),
      xz = load<f64>(point, 56)
    const tx = load<f64>(point, 16) * px + xy * py + xz * pz - c * spacing * read<T>(gradient, slot)
    const ty = xy * px + load<f64>(point, 24) * py + yz * pz - c * spacing * read<T>(gradient + pitch, slot)
    const tz = xz * px + yz * py + load<f64>(point, 32) * pz - c * spacing * gz
    let sum: f64 = 0
    for (let b = load<usize>(point, 4), stop = load<usize>(point, 8); b < stop; b++) {
      const bond = bonds + 8 * b
      const uniform = tx * <f64>load<i8>(bond, 4) + ty * <f64>load<i8>(bond, 5) + tz * <f64>load<i8>(bond, 6)
      const force = uniform + c * (read<T>(field, load<usize>(bond)) - value)
      write<T>(forces, b, force)
      sum += force
    }
    write<T>(forces, bondCount + index, -sum)
  }
}

/** Adds to each target the forces that act on it. A target is 8 bytes: its slot, and its first entry of `sources`. */
export function collectForces<T>(
  out: usize,
  forces: usize,
  targets: usize,
  sources: usize,
  first: i32,
  last: i32,
): void {
  for (let target = targets + 8 * first, end = targets + 8 * last; target < end; target += 8) {
    const slot = load<usize>(target)
    let sum = read<T>(out, slot)
    for (let entry = load<usize>(target, 4), stop = load<usize>(target, 12); entry < stop; entry++) {
      sum += read<T>(forces, load<usize>(sources + 4 * entry))
    }
    write<T>(out, slot, sum)
  }
}

/**
 * out[to + i] (+)= factor source[from + i] for each run.
 * A run is 24 bytes: to, from, its length, whether it adds, and the factor.
 */
export function copyRuns<T>(out: usize, source: usize, runs: usize, first: i32, last: i32): void {
  for (let run = runs + 24 * first, end = runs + 24 * last; run < end; run += 24) {
    let to = out + load<usize>(run) * sizeof<T>()
    let from = source + load<usize>(run, 4) * sizeof<T>()
    const stop = to + load<usize>(run, 8) * sizeof<T>()
    const add = load<bool>(run, 12)
    const factor = <T>load<f64>(run, 16)
    for (const factors = v128.splat<T>(factor); to + 16 <= stop; to += 16, from += 16) {
      const term = v128.mul<T>(factors, v128.load(from))
      v128.store(to, add ? v128.add<T>(v128.load(to), term) : term)
    }
    for (; to < stop; to += sizeof<T>(), from += sizeof<T>()) {
      const term = factor * load<T>(from)
      store<T>(to, add ? load<T>(to) + term : term)
    }
  }
}
