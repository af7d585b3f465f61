/** What differs between models. */
import { formatParameter, kindAt } from '../studies/parameters.ts'
import { fullTitle } from '../studies/titles.ts'
import { valueAt } from '../../../src-solver/model/describe.ts'
import type { Model } from '../../../src-solver/model/schema.ts'
import { UNITS } from '../../../src-solver/values/units.ts'
import { splitQuantity } from '../text/numbers.ts'

export interface ModelRow {
  /** As `--set` takes it: `stages.0.timeStep`. */
  path: string
  /** The value's name in words, with its owner. */
  title: string
  /** One for each model; undefined where it has no such value. */
  values: (string | undefined)[]
}

interface Leaf {
  model: Model
  keys: string[]
  value: unknown
}

/** A longer list, such as an earthquake record, is compared as a whole. */
const LONGEST_LIST = 8
const TIME_UNITS: Record<string, number> = UNITS.time

const unitIn = (value: unknown): string | undefined =>
  typeof value === 'string' ? splitQuantity(value)?.unit : undefined

function leavesOf(model: Model, value: unknown, keys: string[]): Leaf[] {
  const isList = Array.isArray(value) && value.every((item) => typeof item !== 'object' || Array.isArray(item))
  if (isList || typeof value !== 'object' || value === null) return [{ model, keys, value }]
  return Object.entries(value).flatMap(([key, inner]) => leavesOf(model, inner, [...keys, key]))
}

function describe({ model, keys, value }: Leaf, unit: string | undefined, digits: number): string {
  const kind = kindAt(model, keys)
  // One run's hours do not suit another's seconds.
  const isTooLong = kind === 'time' && typeof value === 'number' && value < 0.1 * TIME_UNITS[unit ?? 's']
  if (!Array.isArray(value)) return formatParameter(value, kind, isTooLong ? undefined : unit, digits)
  if (value.length === 0) return 'none'
  if (value.length > LONGEST_LIST) return `${value.length} values`
  return `[${value.map((item, i) => describe({ model, keys: [...keys, String(i)], value: item }, unit, digits)).join(', ')}]`
}

/** Values that differ never read the same: they take more digits, and long lists say where they part. */
function describeAll(leaves: (Leaf | undefined)[], unit: string | undefined): (string | undefined)[] {
  const distinct = new Set(leaves.map((leaf) => JSON.stringify(leaf?.value))).size
  const written = [5, 10, 16].map((digits) => leaves.map((leaf) => leaf && describe(leaf, unit, digits)))
  const telling = written.find((texts) => new Set(texts).size === distinct)
  if (telling) return telling
  const lists = leaves.map((leaf) => (Array.isArray(leaf?.value) ? (leaf.value as unknown[]) : undefined))
  const first = lists.find(Boolean) ?? []
  return written[0].map((text, i) => {
    const parting = lists[i]?.findIndex((item, at) => JSON.stringify(item) !== JSON.stringify(first[at])) ?? -1
    return parting < 0 ? text : `${text}, different from no. ${parting + 1}`
  })
}

/**
 * A row for each value that is not the same in all the models. Their names are left out, and what boreholes make. With
 * the models as they were `written`, a row is in the first unit that one of them gives it.
 */
export function modelRows(models: Model[], written: unknown[] = []): ModelRow[] {
  const haveLogs = models.every(({ boreholes }) => boreholes)
  const haveTheirWater = models.every(({ boreholes, waterTable }) => waterTable === boreholes?.takenWaterTable)
  const followsFromLogs = ({ model, keys: [section, item] }: Leaf): boolean =>
    (section === 'boreholes' && item === 'takenWaterTable') ||
    (section === 'waterTable' && haveTheirWater) ||
    (section === 'regions' && haveLogs && !!model.regions[Number(item)].layer)
  const tables = models.map((model) => {
    const { name: _name, $schema: _schema, ...rest } = model
    return new Map(
      leavesOf(model, rest, [])
        .filter((leaf) => !followsFromLogs(leaf))
        .map((leaf) => [JSON.stringify(leaf.keys), leaf]),
    )
  })
  return [...new Set(tables.flatMap((table) => [...table.keys()]))].flatMap((key) => {
    const leaves = tables.map((table) => table.get(key))
    if (new Set(leaves.map((leaf) => JSON.stringify(leaf?.value))).size === 1) return []
    const { model, keys } = leaves.find(Boolean)!
    const unit = written.map((file) => unitIn([valueAt(file, keys)].flat()[0])).find(Boolean)
    return { path: keys.join('.'), title: fullTitle(model, keys), values: describeAll(leaves, unit) }
  })
}
