const FOOT = 0.3048
const INCH = 0.0254
const POUND = 0.45359237
const STANDARD_GRAVITY = 9.80665
const DAY = 86400
const YEAR = 365.25 * DAY

const lengths = { m: 1, km: 1e3, cm: 1e-2, mm: 1e-3, um: 1e-6, ft: FOOT, in: INCH }
const times = { s: 1, ms: 1e-3, us: 1e-6, min: 60, h: 3600, day: DAY, year: YEAR }
const velocities = Object.fromEntries(
  Object.entries(lengths).flatMap(([length, metres]) =>
    Object.entries(times).map(([time, seconds]) => [`${length}/${time}`, metres / seconds]),
  ),
)
const psf = (POUND * STANDARD_GRAVITY) / FOOT ** 2

/** The units of each kind of quantity with their sizes in SI. The first is the SI unit. */
export const UNITS = {
  length: lengths,
  time: times,
  velocity: velocities,
  acceleration: { 'm/s2': 1, 'cm/s2': 1e-2, 'mm/s2': 1e-3, 'ft/s2': FOOT, g: STANDARD_GRAVITY, gal: 1e-2 },
  frequency: { Hz: 1, kHz: 1e3, 'rad/s': 1 / (2 * Math.PI) },
  stress: {
    Pa: 1,
    kPa: 1e3,
    MPa: 1e6,
    GPa: 1e9,
    'N/m2': 1,
    'kN/m2': 1e3,
    'MN/m2': 1e6,
    'N/mm2': 1e6,
    bar: 1e5,
    psf,
    ksf: 1e3 * psf,
    psi: 144 * psf,
    ksi: 144e3 * psf,
  },
  density: { 'kg/m3': 1, 'g/cm3': 1e3, 't/m3': 1e3, 'Mg/m3': 1e3, 'lb/ft3': POUND / FOOT ** 3 },
  unitWeight: { 'N/m3': 1, 'kN/m3': 1e3, pcf: psf / FOOT },
  stressGradient: { 'Pa/m': 1, 'kPa/m': 1e3, 'MPa/m': 1e6, 'kN/m2/m': 1e3, 'psf/ft': psf / FOOT },
  angle: { rad: 1, deg: Math.PI / 180, '°': Math.PI / 180 },
  ratio: { '': 1, '%': 1e-2 },
} satisfies Record<string, Record<string, number>>

export type QuantityKind = keyof typeof UNITS

const SPELLINGS: Record<string, string> = { sec: 's', hr: 'h', d: 'day', days: 'day', yr: 'year', years: 'year' }

function normalizeUnit(unit: string): string {
  return unit
    .normalize('NFKC')
    .replace(/[\s^]/g, '')
    .replace(/μ/g, 'u')
    .replace(/[A-Za-z]+/g, (word) => (Object.hasOwn(SPELLINGS, word) ? SPELLINGS[word] : word))
}

function wrongUnit(unit: string, kind: QuantityKind): string {
  if (kind === 'ratio') return `this is a pure number, so it takes no unit "${unit}"`
  const known = kind === 'velocity' ? ['m/s', 'cm/s', 'mm/s', 'm/day', 'm/year', 'ft/day'] : Object.keys(UNITS[kind])
  const permeability = kind === 'velocity' && /^(c?m2|m?D|darcy)$/.test(unit)
  const hint = permeability ? ' (it measures intrinsic permeability, not hydraulic conductivity)' : ''
  return `"${unit}" is not a unit of ${kind.replace(/[A-Z]/, (first) => ` ${first.toLowerCase()}`)}${hint}; use one of ${known.join(', ')}`
}

/** Reads "25 MPa" or "0,3 m/day" as a number in SI. A number without a unit is SI already. */
export function parseQuantity(text: string, kind: QuantityKind): { value: number } | { error: string } {
  const match = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)\s*([^\d\s.,].*)?$/is.exec(
    text.trim().replace(/−/g, '-'),
  )
  if (!match) return { error: `"${text}" is not a number, or a number followed by a unit` }
  const [, digits, written = ''] = match
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const readings = `${digits.replace(',', '')} or ${digits.replace(',', '.')}`
    return { error: `the comma in "${text}" may group thousands or mark decimals; write ${readings}` }
  }
  const unit = normalizeUnit(written)
  const sizes: Record<string, number> = UNITS[kind]
  if (unit && !Object.hasOwn(sizes, unit)) return { error: wrongUnit(unit, kind) }
  const value = Number(digits.replace(',', '.')) * (unit ? sizes[unit] : 1)
  // Rounding makes "70 cm" the same number as 0.7.
  return Number.isFinite(value) ? { value: unit ? tidy(value) : value } : { error: `"${text}" is too large` }
}

/** Removes the rounding noise of sums and products of decimal numbers. */
export const tidy = (value: number): number => Number(value.toPrecision(15))
