/** A condition by the greatest value that it reaches, which says more to a reader than a factor on a curve. */
import { greatest, range } from 'd3-array'
import { curveOf } from '../../../src-solver/model/curves.ts'
import { AXES, takesCurve, type Condition, type Model, type Stage } from '../../../src-solver/model/schema.ts'
import { knotsOf } from '../advice/common.ts'
import { formatQuantity } from '../text/units.ts'
import { CONDITIONS } from './model-words.ts'

const SAMPLES = 1000

/** The factor of a condition's curve through a stage, evenly and at the curve's corners. */
export function factorsOf(model: Model, { duration }: Stage, condition: Condition): { x: number[]; y: number[] } {
  const name = takesCurve(condition) ? condition.curve : undefined
  if (name === undefined) return { x: [0, duration], y: [1, 1] }
  const even = range(SAMPLES + 1).map((i) => (duration * i) / SAMPLES)
  const x = [...even, ...knotsOf(model.curves[name]).filter((time) => time < duration)].sort((a, b) => a - b)
  const at = curveOf(model, condition)
  return { x, y: x.map((time) => at(time)[0]) }
}

/** What the curve multiplies, without the zeros. A single value has no axis. */
export function amountsOf(condition: Condition): { axis?: string; value: number }[] {
  if (!takesCurve(condition)) return []
  const all =
    'value' in condition ? [{ value: condition.value }] : AXES.map((axis) => ({ axis, value: condition[axis] ?? 0 }))
  return all.filter(({ value }) => value !== 0)
}

/** "30 kPa", "peak 0.2 g in x". Undefined for a condition that applies nothing. */
export function peakWords(model: Model, stage: Stage, condition: Condition): string | undefined {
  const amounts = amountsOf(condition)
  if (amounts.length === 0) return undefined
  const { y } = factorsOf(model, stage, condition)
  const factor = greatest(y, (value) => Math.abs(value))!
  const swings = y.some((value) => value * factor < -1e-6 * factor ** 2)
  const { words, unit } = CONDITIONS[condition.type]
  const values = amounts.map(({ axis, value }) => {
    const peak = formatQuantity(swings ? Math.abs(value * factor) : value * factor, { label: words, unit }, 3)
    return axis ? `${peak} in ${axis}` : peak
  })
  return `${swings ? 'peak ' : ''}${values.join(', ')}`
}

/** "pressure 30 kPa, following “ramp”". */
export function conditionWords(model: Model, stage: Stage, condition: Condition): string {
  const { words } = CONDITIONS[condition.type]
  if (condition.type === 'water') return `${words} up to y = ${formatQuantity(condition.level, 'm')}`
  if (!takesCurve(condition)) return words
  const held = /displacement|velocity|acceleration/.test(condition.type)
    ? AXES.filter((axis) => (condition as Partial<Record<typeof axis, number>>)[axis] === 0)
    : []
  const peak = peakWords(model, stage, condition)
  const parts = [
    peak ? `${words}${peak.startsWith('peak') ? ',' : ''} ${peak}` : held.length === 0 && words,
    peak && condition.curve !== undefined && `following “${condition.curve}”`,
    held.length > 0 && `${condition.type === 'acceleration' ? 'no acceleration' : 'held'} in ${held.join(' and ')}`,
  ]
  return parts.filter(Boolean).join(', ')
}
