/** The figures and charts of consolidation, from its curves. */
import { maxIndex } from 'd3-array'
import type { Model } from '../../../src-solver/model/schema.ts'
import { TIME_AXIS, type Axis, type Series } from '../charts/chart.ts'
import type { Curve } from '../charts/relative-error.ts'
import type { ReadyChart } from '../histories/histories.ts'
import { describeTime, overTime } from '../histories/stages.ts'
import { formatPercent } from '../text/numbers.ts'
import { roundOff } from '../text/round-off.ts'
import { displayUnit, formatIn } from '../text/units.ts'
import { degreeFigures, isCoarse } from './degree.ts'
import { onlyNote, type Findings } from './findings.ts'
import type { Rest } from './loading.ts'

/** A history at a place, as `overRest` gives it. */
export interface Watched {
  name: string
  curve: Curve
}

export interface Consolidation {
  model: Model
  rest: Rest
  /** The whole body's degree of dissipation, if it is known, and its mean excess pore pressure at first. */
  degree: Curve
  initial: number
  /** Positive downward. */
  settlement: Watched
  piezometer?: Watched
  /** The excess pore pressure that it all ends in, if that is uniform. */
  final?: number
}

/** Consolidation has ended when this share of the excess pore pressure is left. */
const ENDED = 0.02
/** A probe with less than this share of the mean excess lies on a drain. */
const DRAINED = 0.02

export const change = ({ values }: Curve): number => Math.abs(values.at(-1)! - values[0]) || 0

type Figures = Findings['figures']

function settlementDegree({ model, degree, settlement: { curve } }: Consolidation): Curve | undefined {
  const reached = degree.values.at(-1) ?? 0
  const [immediate, last] = [curve.values[0], curve.values.at(-1)!]
  if (reached < 1 - ENDED || !(Math.abs(last - immediate) > roundOff(model, 'm'))) return undefined
  // The little that is still to come goes with the excess that is left.
  return { time: curve.time, values: curve.values.map((value) => (reached * (value - immediate)) / (last - immediate)) }
}

/** From the probe's peak, which may come after the load's (Mandel and Cryer). */
function piezometerDegree({ piezometer, final, degree, initial }: Consolidation): Curve | undefined {
  if (!piezometer || degree.time.length === 0) return undefined
  const { time, values } = piezometer.curve
  const left = values.map((value) => value - (final ?? values.at(-1)!))
  const peak = left[maxIndex(left, Math.abs)]
  return Math.abs(peak) > DRAINED * initial ? { time, values: left.map((value) => 1 - value / peak) } : undefined
}

function settlementFigures(found: Consolidation, degree: Curve | undefined, hasEnded: boolean): Figures {
  const { name, curve } = found.settlement
  const subject = `settlement at ${name}`
  const unknown = hasEnded ? 'no settlement' : 'end not reached'
  // Both lengths get the unit and the last digit of the greater, since the smaller is no surer than that.
  const greatest = Math.max(Math.abs(curve.values[0]), change(curve))
  const digit = 10 ** (Math.floor(Math.log10(greatest || 1)) - 2)
  const length = (value: number): string => formatIn(digit * Math.round(value / digit), displayUnit('m', greatest))
  return [
    ...(degree
      ? degreeFigures(subject, degree)
      : (['t50', 't90'].map((t) => [`${t} of ${subject}`, unknown]) as Figures)),
    [found.rest.start > 0 ? 'Settlement by the end of loading' : 'Immediate settlement', length(curve.values[0])],
    [
      hasEnded ? 'Consolidation settlement' : 'Consolidation settlement so far',
      length(curve.values.at(-1)! - curve.values[0]),
    ],
  ]
}

function notesOf({ model, rest, degree, settlement }: Consolidation, ofSettlement: Curve | undefined): string[] {
  const left = 1 - degree.values.at(-1)!
  const coarse = (curve: Curve | undefined, what: string): string[] =>
    curve && isCoarse(curve)
      ? [`Most of it is over within two ${what}, so only bounds are given. Use more ${what}.`]
      : []
  return [
    ...(rest.start > 0 ? [`t50 and t90 count from the end of loading (${describeTime(model, rest.start)}).`] : []),
    ...(degree.time.length === 0
      ? ['The flow is not yet steady, so the final pore pressure and settlement are not known.']
      : []),
    ...(left > ENDED
      ? [
          `${formatPercent(100 * left)} of the excess pore pressure is left, so the final settlement is not known. Extend the run until 2 % is.`,
        ]
      : []),
    ...new Set([
      ...coarse(degree, 'frames'),
      ...coarse(ofSettlement, settlement.name in model.probes ? 'time steps' : 'frames'),
    ]),
  ]
}

export function consolidationFindings(found: Consolidation): Findings {
  const { rest, degree, initial, settlement, piezometer } = found
  if (rest.start >= rest.end)
    return onlyNote('The load changes until the stage ends. For t50 and t90, add a stage that holds it.')
  if (initial === 0 || settlement.curve.time.length === 0) {
    return onlyNote('For t50 and t90, two frames after the end of loading must hold some excess pore pressure.')
  }
  const [ofSettlement, ofPiezometer] = [settlementDegree(found), piezometerDegree(found)]
  const curves = (name: string, curve?: Curve): Series[] =>
    curve?.time.length ? [{ name, x: curve.time, y: curve.values }] : []
  function card(id: string, y: Axis, series: Series[]): ReadyChart[] {
    const chart = overTime({ x: TIME_AXIS, y, series }, rest.end - rest.start, true, 'Time since loading')
    return series.length > 0 ? [{ id, section: 'Against time', chart }] : []
  }
  const inPercent = { unit: '', shown: { symbol: '%', size: 0.01 }, reversed: true }
  return {
    charts: [
      ...card(
        'settlement',
        { label: 'Settlement', unit: 'm', reversed: true },
        curves(`At ${settlement.name}`, settlement.curve),
      ),
      ...card('degree', { label: 'Degree of consolidation', ...inPercent, range: [0, 1] }, [
        ...curves('Mean dissipation', degree),
        ...curves(`Settlement at ${settlement.name}`, ofSettlement),
        ...curves(`Dissipation at ${piezometer?.name}`, ofPiezometer),
      ]),
    ],
    figures: [
      ...degreeFigures('mean dissipation', degree),
      ...(ofPiezometer ? degreeFigures(`dissipation at ${piezometer!.name}`, ofPiezometer) : []),
      ...settlementFigures(found, ofSettlement, degree.values.at(-1)! >= 1 - ENDED),
    ],
    notes: notesOf(found, ofSettlement),
  }
}
