/** What colours a picture: a quantity's values in a frame, their change, or their envelope. */
import { FIELDS, MAGNITUDE } from '../../../src-solver/model/fields.ts'
import type { EnvelopeChoice, Since } from '../api/figure.ts'
import type { FrameInfo, RunDetail } from '../api/types.ts'
import type { ColourMap } from '../fields/colours.ts'
import { defaultMap, titleOf, type Quantity } from '../fields/quantity.ts'
import { nearestFrame } from '../histories/clock.ts'
import { describeTime } from '../histories/stages.ts'

export interface Shown {
  quantity: Quantity
  since?: Since
  envelope?: EnvelopeChoice
}

export const BOUND_TITLES: Record<EnvelopeChoice['bound'], string> = {
  least: 'least',
  greatest: 'greatest',
  largest: 'largest in size',
}

/** The frame from which the change in `frame` is counted. A stage starts in the state that ended the one before. */
export function frameSince(frames: FrameInfo[], frame: number, since: Since): number {
  if (typeof since === 'number') return nearestFrame(frames, since)
  const before = since === 'frame' ? frame - 1 : frames.findLastIndex(({ stage }) => stage < frames[frame].stage)
  return Math.max(before, 0)
}

/** Beside a change, arrows of displacement show its change too. Those of a rate stay as they are. */
export function arrowsSince(arrows: string, { since }: Shown): Since | undefined {
  return FIELDS[arrows].unit === 'm' ? since : undefined
}

export function shownTitle({ quantity, since, envelope }: Shown): string {
  if (envelope) return `${titleOf(quantity)}, ${BOUND_TITLES[envelope.bound]}`
  if (since === undefined) return titleOf(quantity)
  return `${FIELDS[quantity.field].label} increment ${quantity.component}`.trim()
}

/** The change of q or of the porosity has a sign, though they have none. That of a length or a shear strain has not. */
export function shownMap({ quantity, since }: Shown): ColourMap {
  const isSize = quantity.component === MAGNITUDE || quantity.field.endsWith('shear_strain')
  return since === undefined || isSize ? defaultMap(quantity) : 'diverging'
}

/** The time, or the span of time, that a picture is of. */
export function describeShown(
  { frames, model }: RunDetail,
  frame: number,
  { since, envelope }: Partial<Shown>,
): string {
  const timeOf = (index: number): string => describeTime(model, frames[index].time, frames[index].stage)
  const { stage } = frames[frame]
  if (envelope)
    return `Envelope of ${envelope.over === 'run' ? 'the run' : model.stages[stage].name || `stage ${stage + 1}`}`
  if (since === undefined) return timeOf(frame)
  return `${timeOf(frame)}, since ${since === 'stage' ? 'the stage’s start' : timeOf(frameSince(frames, frame, since))}`
}
