/** The values that colour a picture: those of a frame, their change or their envelope, of one run or less another's. */
import { max } from 'd3-array'
import { FIELDS, readField } from '../../../src-solver/model/fields.ts'
import { refuse } from '../../../src-solver/values/problems.ts'
import type { EnvelopeChoice, Since } from '../../shared/api/figure.ts'
import { pickQuantity, type Quantity } from '../../shared/fields/quantity.ts'
import { extremesOf } from '../../shared/fields/ranges.ts'
import type { Values } from '../../shared/pictures/picture.ts'
import { frameSince, type Shown } from '../../shared/pictures/shown.ts'
import { envelopeOf, type Envelope } from './envelope.ts'
import type { RunReader } from './reader.ts'
import { difference, onPointsOf, type Moment } from './samples.ts'

/** Those that a stage's `resetDisplacements` sets to zero. */
const RESET = ['displacement', 'relative_displacement', 'strain']
/** Soil that is placed starts these from a value of its own, and all others from zero. */
const PROPERTIES = ['porosity', 'preconsolidation']
/** Frames hold single precision, so a change below this share of the field is their rounding. */
const LAST_DIGIT = 5e-7

/** The frames that end a stage after which displacements start from zero again, from one frame up to a later one. */
function resetsBetween({ run: { frames, model } }: RunReader, from: number, to: number): number[] {
  const isReset = (stage: number, i: number): boolean =>
    stage < frames[i + 1].stage && model.stages[stage + 1].resetDisplacements
  return frames.slice(from, to).flatMap(({ stage }, i) => (isReset(stage, from + i) ? from + i : []))
}

/** A whole field less what it was. A strain's invariant is that of the change, and any other the change of the invariant. */
export function changeOf({ reader, frame }: Moment, field: string, since: Since): Float32Array {
  if (FIELDS[field].derived?.from.includes('strain')) {
    return readField(field, reader.mesh.dimension, (source) => changeOf({ reader, frame }, source, since))
  }
  const values = reader.field(frame, field)
  const floor = LAST_DIGIT * max(extremesOf(values), Math.abs)!
  const earlier = frameSince(reader.run.frames, frame, since)
  function add(index: number, sign: number): void {
    reader
      .field(index, field)
      .forEach((value, i) => (values[i] += sign * (PROPERTIES.includes(field) ? value : value || 0)))
  }
  add(earlier, -1)
  const resets = RESET.includes(field) ? resetsBetween(reader, Math.min(earlier, frame), Math.max(earlier, frame)) : []
  for (const index of resets) add(index, Math.sign(frame - earlier))
  return max(extremesOf(values), Math.abs)! > floor ? values : values.map((value) => 0 * Math.abs(value))
}

/** Reading an envelope may take every frame, and the slider asks for the same one at each of its stops. */
const envelopes = new Map<string, Envelope>()
const MOST_ENVELOPES = 4

async function boundOf(
  { reader, frame }: Moment,
  quantity: Quantity,
  { bound, over }: EnvelopeChoice,
): Promise<Values> {
  const { id, createdAt, restart, frames, step } = reader.run
  const stage = over === 'stage' ? frames[frame].stage : undefined
  const key = JSON.stringify([id, createdAt, restart, frames.length, step, quantity, stage])
  const envelope = envelopes.get(key) ?? (await envelopeOf(reader, quantity, stage))
  if (envelopes.set(key, envelope).size > MOST_ENVELOPES) envelopes.delete(envelopes.keys().next().value!)
  const { least, greatest, isOfAllSteps } = envelope
  const values =
    bound === 'largest' ? least.map((low, i) => (-low > greatest[i] ? low : greatest[i])) : envelope[bound].slice()
  return { values, mayMissPeaks: !isOfAllSteps }
}

/** With `minus`, they are at the points of the first run. A magnitude is then that of the difference of two vectors. */
export async function readShown(moment: Moment, { quantity, since, envelope }: Shown, minus?: Moment): Promise<Values> {
  const { field } = quantity
  for (const { reader, frame } of minus ? [moment, minus] : [moment]) {
    reader.checkQuantity(quantity)
    reader.timeOf(frame)
  }
  if (envelope && since !== undefined) refuse('since', 'cannot go with an envelope; choose one of them')
  const less = (own: Float32Array, other: Float32Array): Float32Array => {
    const subtracted = onPointsOf(moment, minus!, field, other)
    return own.map((value, i) => value - subtracted[i])
  }
  if (envelope) {
    const own = await boundOf(moment, quantity, envelope)
    const other = minus && (await boundOf(minus, quantity, envelope))
    return other
      ? { values: less(own.values, other.values), mayMissPeaks: own.mayMissPeaks || other.mayMissPeaks }
      : own
  }
  let whole: Float32Array
  if (since === undefined) whole = minus ? difference(moment, minus, field) : moment.reader.field(moment.frame, field)
  else
    whole = minus ? less(changeOf(moment, field, since), changeOf(minus, field, since)) : changeOf(moment, field, since)
  return { values: pickQuantity(whole, quantity, moment.reader.mesh.dimension) }
}
