/** How conditions go on from one stage to another. */
import { curveFunction } from '../../../src-solver/model/curves.ts'
import { AXES, dimensionOf } from '../../../src-solver/model/schema.ts'
import { tidy } from '../../../src-main/shared/text/numbers.ts'
import type { QuantityKind } from '../../../src-solver/values/units.ts'
import { show, toSI, write, type Written } from '../../forms/quantity.ts'
import { copyOf, type Draft, type DraftCondition, type DraftCurve, type DraftStage, type Item } from '../draft/draft.ts'
import { freeName, namesIn } from '../draft/names.ts'
import { readCurve } from './drawable.ts'

type StageType = DraftStage['type']

const STAGE_TIMES: Record<StageType, Pick<DraftStage, 'duration' | 'timeStep'>> = {
  dynamic: { duration: 1, timeStep: 0.01 },
  consolidation: { duration: '10 day', timeStep: '6 h' },
  static: { duration: 1, timeStep: 0.1 },
}
/** In seconds. A record at longer intervals is taken in several steps each. */
const LONGEST_SHAKING_STEP = 0.01

/** What a curve has come to at the end of a stage. A record is over by then, and so is one that cannot be read. */
function factorAtEnd(draft: Draft, { duration }: DraftStage, name: string): number {
  const curve = draft.curves?.[name] && readCurve(copyOf(draft.curves[name]))
  if (!curve || (curve.type === 'file' && !curve.record)) return 0
  const [factor] = curveFunction(curve)(toSI(duration, 'time') ?? 0)
  return Math.abs(factor) < 1e-9 ? 0 : factor
}

/** In the unit in which it was written. */
function times(factor: number, written: Written, kind: QuantityKind): Written {
  if (factor === 1 || toSI(written, kind) === undefined) return written
  const { digits, unit } = show(written, kind)
  return write(
    String(Number((factor * Number(digits.replace(',', '.').replace('−', '-'))).toPrecision(6)) + 0),
    unit,
    kind,
  )
}

/** Dashpots need waves. Without those, a side gets rollers and anything else is fixed. */
function withoutWaves(draft: Draft, condition: DraftCondition): DraftCondition {
  const { type, on } = condition
  if (type !== 'absorbing' && type !== 'compliant') return condition
  return { on, type: /^[xz]/.test(draft.boundaries?.[on]?.face ?? '') ? 'roller' : 'fixed' }
}

function isShaking(draft: Draft, { type: stage }: DraftStage, condition: DraftCondition): boolean {
  const { type, on } = condition
  const isBaseMoved =
    ['displacement', 'velocity'].includes(type) &&
    draft.boundaries?.[on]?.face === 'ymin' &&
    'curve' in condition &&
    !!condition.curve
  return stage === 'dynamic' && (type === 'compliant' || type === 'acceleration' || isBaseMoved)
}

/**
 * A condition of the stage `from` as it goes on in a later stage. A load keeps the value that it has reached. A face that
 * was moved stays where it is, and a shaken base runs on with no more shaking.
 */
export function carriedOn(draft: Draft, from: DraftStage, given: DraftCondition, type: StageType): DraftCondition[] {
  const { curve, ...rest } = copyOf(given) as DraftCondition & { curve?: string }
  const condition = rest as DraftCondition
  const factor = curve ? factorAtEnd(draft, from, curve) : 1
  const { on } = condition
  switch (condition.type) {
    case 'drained':
      return [
        { ...condition, ...(condition.value !== undefined && { value: times(factor, condition.value, 'stress') }) },
      ]
    case 'pressure':
    case 'flux':
      return factor === 0
        ? []
        : [{ ...condition, value: times(factor, condition.value, condition.type === 'flux' ? 'velocity' : 'stress')! }]
    case 'traction':
      for (const axis of AXES)
        if (condition[axis] !== undefined) condition[axis] = times(factor, condition[axis], 'stress')
      return factor === 0 ? [] : [condition]
    case 'displacement':
    case 'velocity':
    case 'acceleration':
    case 'compliant': {
      if (condition.type === 'velocity' && !curve && type === from.type) return [condition]
      const held = AXES.filter((axis) => condition[axis] !== undefined)
      const still = Object.fromEntries(held.map((axis) => [axis, 0]))
      if (type === 'dynamic' && isShaking(draft, from, given))
        return [{ ...condition, ...still, type: condition.type === 'compliant' ? 'compliant' : 'acceleration' }]
      if (condition.type === 'compliant') return [withoutWaves(draft, condition)]
      // A side that was left free to be shaken must bear the ground again.
      const side = draft.boundaries?.[on]?.face?.[0]
      const wasShaken = from.conditions!.some((other) => isShaking(draft, from, other))
      if (type !== 'dynamic' && wasShaken && side && side !== 'y' && !(side in still)) return [{ on, type: 'roller' }]
      return [held.length === dimensionOf(draft) ? { on, type: 'fixed' } : { on, type: 'displacement', ...still }]
    }
    default:
      return [type === 'dynamic' ? condition : withoutWaves(draft, condition)]
  }
}

/** A new stage goes on from the last. */
export function addStage(draft: Draft, type: StageType): Item {
  const last = draft.stages.at(-1)
  const conditions = last?.conditions?.flatMap((condition) => carriedOn(draft, last, condition, type)) ?? []
  const name = freeName(`Stage ${draft.stages.length + 1}`, namesIn(draft, 'stages'))
  return ['stages', draft.stages.push({ name, type, ...STAGE_TIMES[type], conditions }) - 1]
}

/** A stage that loses its waves loses its absorbing sides too. A compliant base holds the user's record, so it stays. */
export function setStageType(draft: Draft, index: number, type: StageType): void {
  const stage = draft.stages[index]
  stage.type = type
  if (type === 'dynamic') return
  stage.conditions &&= stage.conditions.map((one) => (one.type === 'absorbing' ? withoutWaves(draft, one) : one))
}

/** Sets a curve. A new record also sets the duration and the step of each dynamic stage that it drives. */
export function setRecord(
  draft: Draft,
  name: string,
  curve: Extract<DraftCurve, { type: 'file' }>,
  isNew: boolean,
): void {
  draft.curves![name] = curve
  const times = curve.record?.times
  if (!isNew || !times) return
  const intervals = times.slice(1).map((time, i) => time - times[i])
  const interval = Number(intervals.sort((a, b) => a - b)[intervals.length >> 1].toPrecision(6))
  for (const stage of draft.stages) {
    if (stage.type !== 'dynamic' || !stage.conditions?.some((one) => 'curve' in one && one.curve === name)) continue
    stage.duration = tidy(times.at(-1)!)
    stage.timeStep = tidy(interval / Math.ceil(interval / LONGEST_SHAKING_STEP - 1e-6))
  }
}
