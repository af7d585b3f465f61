import { splitQuantity } from '../../src-main/shared/text/numbers.ts'
import { prettyUnit } from '../../src-main/shared/text/units.ts'
import { parseQuantity, UNITS, type QuantityKind } from '../../src-solver/values/units.ts'

/** A quantity as a model file holds it: a number in SI, or text with a unit. */
export type Written = number | string | undefined

/** A quantity in its field: the digits in the box, and the unit beside them. */
export interface Shown {
  digits: string
  unit: string
}

const SHOWN_DIGITS = 9

function siUnit(kind: QuantityKind): string {
  return Object.keys(UNITS[kind])[0]
}

/** The unit in which an engineer reads an SI value. */
function usualUnit(kind: QuantityKind, value: number): string {
  if (kind === 'angle') return 'deg'
  if (kind === 'unitWeight' || kind === 'stressGradient') return kind === 'unitWeight' ? 'kN/m3' : 'kPa/m'
  if (kind !== 'stress') return siUnit(kind)
  const size = Math.abs(value)
  return size >= 1e9 ? 'GPa' : size >= 1e6 ? 'MPa' : size >= 100 || size === 0 ? 'kPa' : 'Pa'
}

/** Digits that can be typed back: no binary noise, and an exponent in place of a row of zeros. */
export function plainDigits(value: number): string {
  const rounded = Number(value.toPrecision(SHOWN_DIGITS))
  const size = Math.abs(rounded)
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential().replace('+', '') : String(rounded)
}

/** The SI value; undefined for what is missing or cannot be read. */
export function toSI(written: unknown, kind: QuantityKind): number | undefined {
  if (typeof written === 'number') return written
  if (typeof written !== 'string') return undefined
  const read = parseQuantity(written, kind)
  return 'value' in read ? read.value : undefined
}

export function show(written: Written, kind: QuantityKind): Shown {
  const value = toSI(written, kind)
  const parts = typeof written === 'string' ? splitQuantity(written) : undefined
  if (value !== undefined && parts?.unit) return parts
  const unit = usualUnit(kind, value ?? 0)
  const sizes: Record<string, number> = UNITS[kind]
  return { digits: value === undefined ? String(written ?? '') : plainDigits(value / sizes[unit]), unit }
}

/** The entries of a typed list. A comma between two digits marks decimals, and any other parts two entries. */
export function splitList(text: string): string[] {
  return text.split(/[;\t\n]|,(?!\d)|(?<!\d),/).flatMap((part) => part.trim() || [])
}

/** Whether typed text goes on after its number, and so does not take the unit beside the field. */
export function hasOwnUnit(text: string): boolean {
  return text.trim() !== '' && splitQuantity(text)?.unit !== ''
}

/** What the file holds for typed text. A bare number is in `unit`. Text that cannot be read is kept, to be reported. */
export function write(text: string, unit: string, kind: QuantityKind): Written {
  if (text.trim() === '') return undefined
  const parts = splitQuantity(text)
  const value = toSI(text, kind)
  if (!parts || value === undefined) return text
  const given = parts.unit || unit
  const digits = parts.digits.replace(',', '.').replaceAll('−', '-')
  return given === siUnit(kind) && kind !== 'angle' ? value : `${digits} ${given}`
}

export function faultOf(written: Written, kind: QuantityKind): string | undefined {
  const read = typeof written === 'string' ? parseQuantity(written, kind) : undefined
  return read && 'error' in read ? read.error : undefined
}

/** For a field's tooltip. */
export function describeUnits(kind: QuantityKind): string {
  const units = kind === 'velocity' ? ['m/s', 'cm/s', 'mm/s', 'm/day', 'm/year', 'ft/day'] : Object.keys(UNITS[kind])
  if (kind === 'ratio') return 'A pure number, or a percentage'
  return `Type any of ${[...new Set(units.map(prettyUnit))].join(', ')} after the number`
}
