export interface Spectrum {
  /** In seconds. */
  periods: number[]
  /** The pseudo-acceleration ω² max|u| at each, in the record's unit. */
  accelerations: number[]
}

/** From 0.01 s to 10 s, forty to a decade. */
export const DEFAULT_PERIODS = Array.from({ length: 121 }, (_, i) => 10 ** (i / 40 - 2))
/** A peak between two samples is missed by under 0.5 % with this many to a period. */
const SAMPLES_A_PERIOD = 32

/** ü + 2ζω u̇ + ω² u = −a(t), solved exactly over each stretch in which a is linear (Nigam and Jennings 1969). */
function peakResponse(times: ArrayLike<number>, record: ArrayLike<number>, period: number, damping: number): number {
  const omega = (2 * Math.PI) / period
  const damped = omega * Math.sqrt(1 - damping ** 2)
  let [u, v, peak] = [0, 0, 0]
  for (let i = 1; i < times.length; i++) {
    const span = times[i] - times[i - 1]
    if (!(span > 0)) continue
    const parts = Math.min(SAMPLES_A_PERIOD, Math.ceil((SAMPLES_A_PERIOD * span) / period))
    const dt = span / parts
    const [decay, cos, sin] = [Math.exp(-damping * omega * dt), Math.cos(damped * dt), Math.sin(damped * dt)]
    const slope = (record[i] - record[i - 1]) / span
    // The forced part is offset + drift t.
    const drift = -slope / omega ** 2
    for (let part = 0; part < parts; part++) {
      const offset = -(record[i - 1] + slope * part * dt) / omega ** 2 - (2 * damping * drift) / omega
      const a = u - offset
      const b = (v - drift + damping * omega * a) / damped
      const free = decay * (a * cos + b * sin)
      u = free + offset + drift * dt
      v = decay * damped * (b * cos - a * sin) - damping * omega * free + drift
      peak = Math.max(peak, Math.abs(u))
    }
  }
  return omega ** 2 * peak
}

/** The response spectrum of an acceleration history, for a damping ratio below 1. */
export function responseSpectrum(
  times: ArrayLike<number>,
  record: ArrayLike<number>,
  damping = 0.05,
  periods = DEFAULT_PERIODS,
): Spectrum {
  return { periods, accelerations: periods.map((period) => peakResponse(times, record, period, damping)) }
}
