/** A model's values in words, by their paths. */
import { describeField } from '../../../src-solver/model/describe.ts'
import { parseWith } from '../../../src-solver/model/parse.ts'
import { modelSchema, type Model } from '../../../src-solver/model/schema.ts'
import { parseQuantity, UNITS, type QuantityKind } from '../../../src-solver/values/units.ts'
import type { Parameter } from '../api/studies.ts'
import { splitQuantity } from '../text/numbers.ts'
import { formatIn, formatQuantity, prettyUnit, type DisplayUnit } from '../text/units.ts'
import { fullTitle } from './titles.ts'

export function siUnitOf(kind: QuantityKind | undefined): string {
  return prettyUnit(Object.keys(UNITS[kind ?? 'ratio'])[0])
}

/** Undefined for what is not a quantity. `model` need not be valid. */
export function kindAt(model: unknown, keys: string[]): QuantityKind | undefined {
  const field = describeField(modelSchema, model, keys)
  return field && 'kind' in field ? field.kind : undefined
}

/** A model with the regions that its file lists. A study's paths count those, and not the layers that boreholes add. */
export function withOwnRegions(model: Model, written: unknown): Model {
  return model.boreholes ? { ...model, regions: parseWith(modelSchema, written).regions } : model
}

export function describeParameter(model: Model, path: string): Parameter {
  const keys = path.split('.')
  return { path, title: fullTitle(model, keys), kind: kindAt(model, keys) }
}

/** Gives `unit` to a number that has none, and to each such number of a list. */
export function inUnit(value: unknown, unit: string | undefined): unknown {
  if (Array.isArray(value)) return value.map((entry) => inUnit(entry, unit))
  const isBare = typeof value === 'number' || (typeof value === 'string' && splitQuantity(value)?.unit === '')
  return unit && isBare ? `${value} ${unit}` : value
}

/**
 * The unit that was chosen for a parameter, or else the one that its kind always has: places are in the model's metres,
 * and engineers know conductivities as powers of ten of m/s. Undefined where the value's size is to choose.
 */
export function fixedUnit(kind: QuantityKind = 'ratio', chosen?: string): DisplayUnit | undefined {
  const always: Partial<Record<QuantityKind, string>> = {
    angle: 'deg',
    length: 'm',
    velocity: 'm/s',
    ratio: '',
    unitWeight: 'kN/m3',
    stressGradient: 'kPa/m',
  }
  const unit = chosen ?? always[kind]
  const read = parseQuantity(`1 ${unit}`, kind)
  return unit !== undefined && 'value' in read ? { symbol: prettyUnit(unit), size: read.value } : undefined
}

/** "Stabilization G = 0.1, Spacing = 0.25 m". */
export function describeValues(parameters: Parameter[], values: unknown[]): string {
  return parameters.map(({ title, kind, unit }, i) => `${title} = ${formatParameter(values[i], kind, unit)}`).join(', ')
}

/** A number is in SI, and is shown in `unit`. */
export function formatParameter(value: unknown, kind?: QuantityKind, unit?: string, digits: number = 5): string {
  if (Array.isArray(value)) return value.map((entry) => formatParameter(entry, kind, unit, digits)).join(', ')
  if (typeof value !== 'number')
    return typeof value === 'object' && value ? JSON.stringify(value) : `${value ?? 'none'}`
  const fixed = fixedUnit(kind, unit)
  if (!fixed) return formatQuantity(value, siUnitOf(kind), digits)
  return formatIn(value, fixed, digits).replace(' °', '°')
}
