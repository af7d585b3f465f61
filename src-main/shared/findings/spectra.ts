/** Response spectra, and the ratio of two motions' Fourier amplitudes. */
import { max, median, pairs, range } from 'd3-array'
import { responseSpectrum } from '../../../src-solver/model/spectrum.ts'
import type { Axis, Chart } from '../charts/chart.ts'
import { formatPercent } from '../text/numbers.ts'

export const PERIOD_AXIS: Axis = { label: 'Period', unit: 's', unscaled: true, log: true }

/** The response spectra of a chart of accelerations in time. */
export function spectrumChart({ y, series }: Chart, damping: number): Chart {
  return {
    x: PERIOD_AXIS,
    y: { label: `${y.label}: spectrum at ${formatPercent(100 * damping)} damping`, unit: y.unit },
    series: series.map(({ x, y: record, ...rest }) => {
      if (x.length < 2) return { ...rest, x: [], y: [] }
      const { periods, accelerations } = responseSpectrum(x, record as number[], damping)
      return { ...rest, x: periods, y: accelerations }
    }),
  }
}

/** Resolves the peak of a layer with 2 % of damping. */
const A_DECADE = 200
/** In Hz. */
const BAND = [0.1, 50]
/** Time steps distort a wave that has fewer of them to its period. */
const STEPS_A_PERIOD = 8
/** Where the input's amplitude is under this share of its greatest, a ratio to it means nothing. */
const WEAK = 0.02
/** An output is strong above this share of its greatest amplitude. */
const STRONG = 0.25

/** |∫ a exp(−iωt) dt|², summed directly, since the frequencies are even in their logarithm and steps may be uneven. */
function power(time: number[], record: number[], frequency: number): number {
  const omega = 2 * Math.PI * frequency
  let [real, imaginary, step, cos, sin] = [0, 0, 0, 1, 0]
  for (let i = 1; i < time.length; i++) {
    const span = time[i] - time[i - 1]
    if (Math.abs(span - step) > 1e-4 * span) [step, cos, sin] = [span, Math.cos(omega * span), Math.sin(omega * span)]
    const turned = real * cos - imaginary * sin
    imaginary = real * sin + imaginary * cos
    real = turned + record[i] * span
  }
  return real ** 2 + imaginary ** 2
}

export interface FourierRatio {
  x: number[]
  y: (number | null)[]
  /** The same, with gaps also where the output is weak. Soil that yields gives false peaks there. */
  strong: (number | null)[]
}

/** The transfer function's size against frequency. Each power is averaged with its two neighbours, as 1 : 2 : 1. */
export function fourierRatio(time: number[], input: number[], output: number[]): FourierRatio {
  const step = median(pairs(time), ([before, after]) => after - before) ?? Infinity
  const band = [Math.max(BAND[0], 1 / (time.at(-1)! - time[0])), Math.min(BAND[1], 1 / (STEPS_A_PERIOD * step))]
  const [first, last] = band.map((frequency) => Math.round(A_DECADE * Math.log10(frequency)))
  if (!(first < last)) return { x: [], y: [], strong: [] }
  const frequencies = range(first - 1, last + 2).map((i) => 10 ** (i / A_DECADE))
  const [given, answered] = [input, output].map((record) => {
    const powers = frequencies.map((frequency) => power(time, record, frequency))
    return powers.slice(1, -1).map((middle, i) => Math.sqrt(powers[i] + 2 * middle + powers[i + 2]))
  })
  const [weak, strong] = [WEAK * max(given)!, STRONG * max(answered)!]
  const y = given.map((size, i) => (size > weak ? answered[i] / size : null))
  return { x: frequencies.slice(1, -1), y, strong: y.map((ratio, i) => (answered[i] > strong ? ratio : null)) }
}
