/** Conditions against stages. A row is one type of condition on one boundary. */
import { prettyUnit } from '../../../src-main/shared/text/units.ts'
import { AXES } from '../../../src-solver/model/schema.ts'
import type { QuantityKind } from '../../../src-solver/values/units.ts'
import { show, toSI, type Written } from '../../forms/quantity.ts'
import { carriedOn } from '../document/stages.ts'
import { copyOf, type Draft, type DraftCondition } from '../draft/draft.ts'

type Type = DraftCondition['type']

export interface ConditionRow {
  on: string
  type: Type
  group: 'Loads' | 'Water' | 'Supports'
  /** What to switch on, once no stage has it any more. */
  example: DraftCondition
}

const KINDS: Partial<Record<Type, QuantityKind>> = {
  displacement: 'length',
  velocity: 'velocity',
  acceleration: 'acceleration',
  compliant: 'acceleration',
  flux: 'velocity',
  water: 'length',
}
/** One of these on a boundary rules out the others. */
const SUPPORTS: Type[] = ['fixed', 'roller', 'absorbing']
const MOTIONS: Type[] = ['displacement', 'velocity', 'acceleration', 'compliant']

export const kindOf = (type: Type): QuantityKind => KINDS[type] ?? 'stress'
export const isOf = ({ on, type }: Pick<ConditionRow, 'on' | 'type'>, other: DraftCondition): boolean =>
  other.on === on && other.type === type

function groupOf(condition: DraftCondition): ConditionRow['group'] {
  const { type } = condition
  if (type === 'drained' || type === 'flux' || type === 'water') return 'Water'
  const moves = AXES.some((axis) => toSI(Reflect.get(condition, axis), kindOf(type)))
  return moves || type === 'pressure' || type === 'traction' ? 'Loads' : 'Supports'
}

/** The rows of `earlier` stay, so that one does not vanish under the pointer with its last tick. */
export function conditionRows(draft: Draft, earlier: ConditionRow[] = []): ConditionRow[] {
  const rows = earlier.filter(({ on }) => Object.hasOwn(draft.boundaries ?? {}, on))
  for (const example of draft.stages.flatMap(({ conditions = [] }) => conditions)) {
    const { on, type } = example
    if (!rows.some((row) => isOf(row, example))) rows.push({ on, type, group: groupOf(example), example })
  }
  return rows
}

/** What a condition holds, in a few words, but for the value that has a field of its own. */
export function describeCondition(condition: DraftCondition): string {
  const amount = (written: Written): string => {
    const { digits, unit } = show(written, kindOf(condition.type))
    return `${digits} ${prettyUnit(unit)}`
  }
  const isSet = (key: string): boolean => !!toSI(Reflect.get(condition, key), kindOf(condition.type))
  const held = AXES.filter((axis) => Reflect.get(condition, axis) !== undefined)
  const words = held.filter(isSet).map((axis) => `${axis} ${amount(Reflect.get(condition, axis))}`)
  if (words.length === 0 && held.length > 0)
    words.push(`${condition.type === 'displacement' ? 'held' : 'none'} along ${held.join(', ')}`)
  if ((condition.type === 'drained' || condition.type === 'flux') && isSet('value')) words.push(amount(condition.value))
  if (condition.type === 'drained' && condition.datum === 'atmospheric') words.push('pumped')
  return [words.join(', '), 'curve' in condition && condition.curve && `× ${condition.curve}`].filter(Boolean).join(' ')
}

/** Switches a row in one stage. It comes on as it stood in the nearest stage before, or else as it is in one after. */
export function switchCondition(draft: Draft, row: ConditionRow, index: number): void {
  const stage = draft.stages[index]
  const conditions = stage.conditions ?? []
  const own = (other: Draft['stages'][number]): DraftCondition[] =>
    other.conditions?.filter((one) => isOf(row, one)) ?? []
  if (own(stage).length > 0) return void (stage.conditions = conditions.filter((one) => !isOf(row, one)))
  const [before, after] = [draft.stages.slice(0, index).reverse(), draft.stages.slice(index)].map((stages) =>
    stages.find((other) => own(other).length > 0),
  )
  const carried = before ? own(before).flatMap((one) => carriedOn(draft, before, one, stage.type)) : []
  const source = before ?? after
  const added =
    carried.length > 0 && carried.every((one) => isOf(row, one))
      ? carried
      : copyOf(source ? own(source) : [row.example])
  const isRival = ({ on, type }: DraftCondition): boolean =>
    on === row.on &&
    [type, row.type].every((one) => [...SUPPORTS, ...MOTIONS].includes(one)) &&
    [type, row.type].some((one) => SUPPORTS.includes(one))
  stage.conditions = [...conditions.filter((one) => !isRival(one)), ...added]
}
