/** What the form of a record offers and shows. */
import { findPeak } from '../../../src-main/shared/histories/peak.ts'
import { formatCount, formatValue } from '../../../src-main/shared/text/numbers.ts'
import { RECORD_UNITS, recordUnit } from '../../../src-main/shared/text/record-units.ts'
import { formatQuantity } from '../../../src-main/shared/text/units.ts'
import { curveFunction } from '../../../src-solver/model/curves.ts'
import { modelSchema, type ModelFile } from '../../../src-solver/model/schema.ts'
import { UNITS } from '../../../src-solver/values/units.ts'

/** As a model file holds it. */
export type WrittenRecord = Extract<NonNullable<ModelFile['curves']>[string], { type: 'file' }>

const OFFERED = {
  acceleration: Object.keys(RECORD_UNITS.acceleration),
  velocity: ['m/s', 'cm/s', 'mm/s', 'ft/s', 'in/s', 'm/day'],
  displacement: ['m', 'cm', 'mm', 'ft', 'in'],
  stress: ['Pa', 'kPa', 'MPa', 'psf', 'psi'],
}

export const UNIT_OPTIONS = [
  ...Object.entries(OFFERED).flatMap(([kind, units]) =>
    units.map((value) => ({ value, label: `${value.replace('s2', 's²')} (${kind})` })),
  ),
  { value: '-', label: 'none (a factor)' },
]

const SI_UNITS = { acceleration: 'm/s²', velocity: 'm/s', length: 'm', stress: 'Pa', time: 's', ratio: '' }
const curveSchema = modelSchema.shape.curves.unwrap().valueType

/** The record as the run will use it, scaled and corrected. Nothing while it is unread or its scale is being typed. */
export function recordFigures(written: WrittenRecord): [label: string, value: string][] {
  const { data: curve } = curveSchema.safeParse(written)
  if (curve?.type !== 'file' || !curve.record) return []
  const { times } = curve.record
  const at = curveFunction(curve)
  const values = times.map((time) => at(time)[0])
  const peak = findPeak(times, values) ?? { value: NaN, time: NaN }
  const kind = recordUnit(curve.unit ?? '-')?.kind ?? 'ratio'
  const size = Math.abs(peak.value)
  const both = `${formatValue(size, 3)} m/s² (${formatValue(size / UNITS.acceleration.g)} g)`
  const figures: [string, string][] = [
    ['Peak', kind === 'acceleration' ? both : formatQuantity(size, SI_UNITS[kind], 3)],
    ['Time of the peak', `${formatValue(peak.time, 6)} s`],
    ['Duration', `${formatValue(times.at(-1)!, 6)} s`],
    ['Values', formatCount(times.length)],
  ]
  if (kind !== 'acceleration') return figures
  const [, , drift] = at(times.at(-1)!)
  return [...figures, ['Final displacement', formatQuantity(Number(drift.toFixed(6)), 'm', 3)]]
}
