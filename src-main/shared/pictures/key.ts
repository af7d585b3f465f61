/** What a reader must know of some pictures besides their colours. */
import { FIELDS, YIELD_STATES } from '../../../src-solver/model/fields.ts'
import { AXES } from '../../../src-solver/model/schema.ts'
import { formatPlace } from '../../../src-solver/values/problems.ts'
import { normalOf, type CutPlane } from '../surfaces/cut.ts'
import type { Measure } from '../text/measures.ts'
import { formatLength, formatQuantity } from '../text/units.ts'
import type { PenName, Stroke } from './pens.ts'
import type { Picture, Sizes, Wanted } from './picture.ts'
import { arrowsSince } from './shown.ts'

export interface KeyEntry {
  text: string
  /** Within `SAMPLE_SIZE`. */
  sample?: Stroke
}

/** In pixels. */
export const SAMPLE_SIZE = { width: 16, height: 12 }

const SAMPLES = {
  arrow: 'M1,6L15,6M10.5,3.8L15,6L10.5,8.2',
  compression: 'M4,6L12,6M8,1L8,11',
  tension: 'M3,6L13,6',
  plastic: 'M4.5,2.5h7v7h-7Z',
  cutoff: 'M4,9.5h8l-4,-7Z',
} satisfies Partial<Record<PenName, string>>

const keyed = (pen: keyof typeof SAMPLES, text: string): KeyEntry => ({ text, sample: { pen, path: SAMPLES[pen] } })
const amount = (value: number, measure: Measure): string => formatQuantity(value, measure, 3).replace(' ', '\u00a0')

function arrowKey(wanted: Wanted, longest: number): KeyEntry[] {
  if (!wanted.arrows) return []
  const field = FIELDS[wanted.arrows]
  const label = arrowsSince(wanted.arrows, wanted) === undefined ? field.label : `${field.label} increment`
  return [
    longest > 0
      ? keyed('arrow', `${label}: longest arrow ${amount(longest, field)}`)
      : { text: `${label}: zero, so no arrows` },
  ]
}

function stressKey(largest: number): KeyEntry[] {
  if (largest === 0) return [{ text: 'No effective stress' }]
  return [
    keyed('compression', `Principal effective stress: longest arm ${amount(largest, 'Pa')}`),
    keyed('tension', 'Arm in tension'),
  ]
}

function yieldKey(pictures: Picture[]): KeyEntry[] {
  if (!pictures.some(({ yielding }) => yielding)) return [{ text: 'The run has no record of plastic points' }]
  const has = (state: number): boolean => pictures.some(({ yielding }) => yielding?.includes(state))
  if (!has(YIELD_STATES.plastic) && !has(YIELD_STATES.tension)) return [{ text: 'No plastic points' }]
  return [keyed('plastic', 'Plastic point'), keyed('cutoff', 'Tension point')]
}

export function keyOf(wanted: Wanted, pictures: Picture[], sizes: Sizes): KeyEntry[] {
  const notes = [
    pictures.every(({ extremes }) => !extremes.some(Boolean)) && 'Zero everywhere, to within round-off',
    FIELDS[wanted.quantity.field].rank === 'tensor' && 'Tension is positive',
    pictures.some(({ mayMissPeaks }) => mayMissPeaks) && 'From the frames only, so peaks may be missed',
  ]
  return [
    ...notes.flatMap((text) => (text ? { text } : [])),
    ...arrowKey(wanted, sizes.vector),
    ...(wanted.marks.includes('stresses') ? stressKey(sizes.stress) : []),
    ...(wanted.marks.includes('plastic') ? yieldKey(pictures) : []),
  ]
}

/** "at x = 2 m", or "through (2, 0, 1) m with the normal (0.707, 0, 0.707)". */
export function describePlane(plane: CutPlane): string {
  if ('axis' in plane) return `at ${AXES[plane.axis]} = ${formatLength(plane.at)}`
  const rounded = (parts: number[]): string => formatPlace(parts.map((part) => Number(part.toFixed(3)) + 0))
  return `through ${rounded(plane.through)} m with the normal ${rounded(normalOf(plane))}`
}
