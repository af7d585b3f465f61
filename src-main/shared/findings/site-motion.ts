/** How a probe's motion compares with the one that was put in. */
import { max, maxIndex } from 'd3-array'
import { AXES, type Model } from '../../../src-solver/model/schema.ts'
import { shakingOf } from '../../../src-solver/model/shaking.ts'
import { TIME_AXIS, type Axis, type Chart, type Series } from '../charts/chart.ts'
import type { ReadyChart } from '../histories/histories.ts'
import { formatPercent, formatValue } from '../text/numbers.ts'
import { formatQuantity } from '../text/units.ts'
import type { Findings } from './findings.ts'
import { fourierRatio, PERIOD_AXIS, spectrumChart } from './spectra.ts'

/** Along one axis, over the stage that shakes. */
export interface SiteMotion {
  time: number[]
  input?: { name: string; acceleration: number[] }
  /** `place` names a probe that is below the surface. */
  output?: { place?: string; name: string; acceleration: number[]; displacement?: number[]; velocity?: number[] }
}

const ACCELERATION: Axis = { label: 'Acceleration', unit: 'm/s²' }
/** A motion that is still this strong in the last twentieth of the stage, beside its peak, was cut short. */
const UNFINISHED = 0.1
/** Of the chart's highest frequency. Amplitudes are averaged over the rest. */
const AT_END = 0.97

/** The axes along which a stage shakes: the strongest level one first, and y last. */
export function shakenAxes(model: Model, stage: number): (typeof AXES)[number][] {
  const shaking = shakingOf(model, model.stages[stage])
  const sizeOf = (axis: (typeof AXES)[number]): number => (axis === 'y' ? 0 : Math.abs(shaking![axis]!))
  return AXES.filter((axis) => shaking?.[axis]).sort((a, b) => sizeOf(b) - sizeOf(a))
}

const peakOf = (values: number[]): number => max(values, Math.abs) ?? 0

function crest({ x, y }: Series, words: (value: number) => string, unit: string): string {
  const row = maxIndex(y, (value) => value ?? undefined)
  return row < 0 ? '–' : `${words(y[row]!)} at ${formatValue(x[row])} ${unit}`
}

/** A ratio that is greatest where the chart ends has its peak beyond what the time step resolves. */
function resonance(ratio: Series): string {
  const row = maxIndex(ratio.y, (value) => value ?? undefined)
  const isAtEnd = row >= 0 && ratio.x[row] > AT_END * ratio.x.at(-1)!
  return isAtEnd
    ? `near or above ${formatValue(ratio.x.at(-1)!)} Hz, where the chart ends`
    : crest(ratio, formatValue, 'Hz')
}

function amplification({ time, input, output }: Required<SiteMotion>, [given, answered]: Series[]): Findings {
  const { name } = output
  const ofSpectra = { name, x: given.x, y: given.y.map((value, i) => (value ? answered.y[i]! / value : null)) }
  const { strong, ...ratio } = fourierRatio(time, input.acceleration, output.acceleration)
  const ofFourier = { name, ...ratio }
  const card = (id: string, x: Axis, label: string, series: Series): ReadyChart => ({
    id,
    section: 'Spectra',
    chart: { x, y: { label, unit: '' }, series: [series] },
  })
  const frequency = { label: 'Frequency', unit: 'Hz', unscaled: true, log: true }
  const tail = output.acceleration.slice(Math.floor(0.95 * time.length))
  const isCutShort = peakOf(tail) > UNFINISHED * peakOf(output.acceleration)
  return {
    charts: [
      card('amplification', PERIOD_AXIS, 'Amplification: ratio of the spectra', ofSpectra),
      card('transfer function', frequency, 'Transfer function: Fourier ratio', ofFourier),
    ],
    figures: [
      ['Greatest ratio of the spectra', crest(ofSpectra, formatValue, 's')],
      ['Resonance: Fourier ratio', resonance({ ...ofFourier, y: strong })],
    ],
    notes: isCutShort ? ['The ground still shakes at the stage’s end, so the Fourier ratio is rough.'] : [],
  }
}

export function motionFindings({ time, input, output }: SiteMotion, damping: number): Findings {
  const series: Series[] = [
    ...(input ? [{ name: input.name, x: time, y: input.acceleration, style: 'reference' as const }] : []),
    ...(output ? [{ name: output.name, x: time, y: output.acceleration }] : []),
  ]
  if (series.length === 0 || time.length < 2) return { charts: [], figures: [], notes: [] }
  const inTime = (y: Axis, curves: Series[]): Chart => ({ x: TIME_AXIS, y, series: curves })
  const label = `Response spectrum, ${formatPercent(100 * damping)} damping`
  const spectra = { ...spectrumChart(inTime(ACCELERATION, series), damping), y: { ...ACCELERATION, label } }
  const inG = (value: number): string => formatQuantity(value, ACCELERATION, 3)
  const compared = input && output ? amplification({ time, input, output }, spectra.series) : undefined
  const relative = (id: string, unit: string, y?: number[]): ReadyChart[] => {
    const axis = { label: `${id[0].toUpperCase()}${id.slice(1)} from the base`, unit }
    return y ? [{ id, section: 'Motion', chart: inTime(axis, [{ name: output!.name, x: time, y }]) }] : []
  }
  const gain =
    input && output ? `, ${formatValue(peakOf(output.acceleration) / peakOf(input.acceleration))} × input` : ''
  const figures: [string, string | undefined][] = [
    ['Input’s peak', input && inG(peakOf(input.acceleration))],
    [
      output?.place === undefined ? 'Surface’s peak' : `Peak at ${output.place}`,
      output && inG(peakOf(output.acceleration)) + gain,
    ],
    ['Spectrum’s peak', crest(spectra.series.at(-1)!, inG, 's')],
    ...(compared?.figures ?? []),
    ['Peak relative displacement', output?.displacement && formatQuantity(peakOf(output.displacement), 'm', 3)],
  ]
  return {
    charts: [
      { id: 'spectra', section: 'Spectra', chart: spectra },
      ...(compared?.charts ?? []),
      { id: 'acceleration', section: 'Motion', chart: inTime(ACCELERATION, series) },
      ...relative('velocity', 'm/s', output?.velocity),
      ...relative('displacement', 'm', output?.displacement),
    ],
    figures: figures.filter((figure): figure is [string, string] => figure[1] !== undefined),
    notes: compared?.notes ?? [],
  }
}
