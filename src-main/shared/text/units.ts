import { UNITS } from '../../../src-solver/values/units.ts'
import { kindOf, siUnit, type Measure } from './measures.ts'
import { formatValue, powerOfTen } from './numbers.ts'

export interface DisplayUnit {
  symbol: string
  /** The unit's size in SI. */
  size: number
  /** Where the symbol holds a power of ten, the unit without it. */
  plain?: DisplayUnit
}

/** With the least size, in SI, for which it is chosen. */
type Choice = DisplayUnit & { from?: number }

const SMALL = { µ: 1e-6, m: 1e-3, '': 1 }
const LARGE = { '': 1, k: 1e3, M: 1e6, G: 1e9 }

function prefixed(unit: string, prefixes: Record<string, number>): DisplayUnit[] {
  return Object.entries(prefixes).map(([prefix, size]) => ({ symbol: prefix + unit, size }))
}

/** The units in which engineers read a quantity, smallest first. */
function choices(measure: Measure): Choice[] {
  const [unit, kind] = [siUnit(measure), kindOf(measure)]
  if (unit === 's') {
    const { min, h, day, year } = UNITS.time
    // An earthquake is counted in seconds, though it may last for minutes.
    const long = Object.entries({ min, h, day, year }).map(([symbol, size]) => ({ symbol, size }))
    return [...prefixed(unit, SMALL), { ...long[0], from: 5 * min }, ...long.slice(1)]
  }
  if (kind === 'strain')
    return [
      { symbol: 'µε', size: 1e-6 },
      { symbol: '%', size: 0.01, from: 5e-5 },
    ]
  if (kind === 'acceleration') return [{ symbol: 'g', size: UNITS.acceleration.g }]
  if (unit === 'm' || kind === 'velocity') return prefixed(unit, SMALL)
  if (/^(Pa|(N|N·m|J|W)(\/m)?)$/.test(unit)) return prefixed(unit, LARGE)
  return [{ symbol: unit, size: 1 }]
}

/** The units that a user may choose for an axis. */
export function unitChoices(measure: Measure): DisplayUnit[] {
  const unit = siUnit(measure)
  const others: Record<string, Record<string, number>> = {
    m: { cm: 0.01, in: UNITS.length.in, ft: UNITS.length.ft },
    Pa: { psf: UNITS.stress.psf, psi: UNITS.stress.psi },
    strain: { '': 1 },
    acceleration: { [unit]: 1, 'cm/s²': 0.01 },
    velocity: { 'cm/s': 0.01 },
    flux: Object.fromEntries(['cm/s', 'm/day', 'm/year'].map((symbol) => [symbol, UNITS.velocity[symbol]])),
    'm³/s': { 'l/s': 1e-3, 'm³/day': 1 / UNITS.time.day },
    'm³/s/m': { 'l/s/m': 1e-3, 'm³/day/m': 1 / UNITS.time.day },
    '': { '%': 0.01 },
  }
  const further = Object.entries(others[kindOf(measure)] ?? {}).map(([symbol, size]) => ({ symbol, size }))
  return [...choices(measure), ...further].map(({ symbol, size }) => ({ symbol, size }))
}

/**
 * The unit in which values up to `magnitude`, in SI, take the fewest digits. Give it the column, field or axis rather
 * than its bare unit: only then is a strain in per cent, and a velocity in mm/s.
 */
export function displayUnit(measure: Measure, magnitude: number): DisplayUnit {
  const units = choices(measure)
  const { from: _, ...plain } = units.find(({ size }) => size === 1) ?? units.at(-1)!
  if (!(magnitude > 0 && Number.isFinite(magnitude))) return plain
  // Allows for the rounding in a sum of steps, by which a year may fall short of one.
  const reach = magnitude * (1 + 1e-9)
  if (reach < 0.01 * units[0].size) {
    const exponent = Math.floor(Math.log10(reach / plain.size))
    return { symbol: `×${powerOfTen(exponent)} ${plain.symbol}`.trim(), size: plain.size * 10 ** exponent, plain }
  }
  const { symbol, size } = units.findLast((unit) => (unit.from ?? unit.size) <= reach) ?? units[0]
  return { symbol, size }
}

/** A unit's symbol as it stands after any number but 1, or in a title. */
export const plural = (symbol: string): string => (/^(day|year)$/.test(symbol) ? `${symbol}s` : symbol)

export function prettyUnit(unit: string): string {
  return unit.replace('deg', '°').replace(/\^?2$/, '²').replace(/\^?3$/, '³').replace(/^u/, 'µ')
}

/** An axis's or a legend's title: "Pore pressure (kPa)". */
export function withUnit(label: string, { symbol }: DisplayUnit): string {
  return symbol ? `${label} (${plural(symbol)})` : label
}

export function formatIn(value: number, unit: DisplayUnit, digits: number = 3): string {
  const { symbol, size } = unit.plain ?? unit
  const number = formatValue(value / size, digits)
  return `${number} ${/^−?1$/.test(number) ? symbol : plural(symbol)}`.trim()
}

/** An SI value in the unit that suits it: "12.2 MPa". */
export function formatQuantity(value: number, measure: Measure, digits: number = 4): string {
  return formatIn(value, displayUnit(measure, Math.abs(value)), digits)
}

/** A length of the geometry. It stays in metres, as the model's coordinates do. */
export function formatLength(metres: number): string {
  return `${formatValue(metres, 5)} m`
}
