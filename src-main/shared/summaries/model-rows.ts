/** What differs between models. */
import { formatValue } from '../text/numbers.ts'
import { formatLength, formatQuantity } from '../text/units.ts'
import { modelJsonSchema, type Model } from '../../../src-solver/model/schema.ts'
import { UNITS, type QuantityKind } from '../../../src-solver/values/units.ts'

export interface ModelRow {
  /** As `--set` takes it: `stages.0.timeStep`. */
  path: string
  /** The value's name in words, or else the end of its path. */
  title: string
  /** One for each model; undefined where it has no such value. */
  values: (string | undefined)[]
}

/** The part of a JSON Schema that leads to a quantity's title and kind. */
interface Node {
  title?: string
  quantity?: QuantityKind
  const?: unknown
  properties?: Record<string, Node>
  additionalProperties?: Node | false
  items?: Node
  anyOf?: Node[]
  oneOf?: Node[]
}

interface Leaf {
  path: string[]
  value: unknown
  node?: Node
}

/** A longer list, such as an earthquake record, is compared as a whole. */
const LONGEST_LIST = 8
let schema: Node | undefined

function childOf(node: Node | undefined, parent: Record<string, unknown>, key: string): Node | undefined {
  const fits = ({ properties = {} }: Node): boolean =>
    Object.entries(properties).every(([name, own]) => own.const === undefined || own.const === parent[name])
  const variants = (node?.oneOf ?? node?.anyOf)?.filter(fits)
  if (variants) return variants.map((variant) => childOf(variant, parent, key)).find(Boolean)
  return node?.properties?.[key] ?? node?.items ?? (node?.additionalProperties || undefined)
}

function leavesOf(value: unknown, node: Node | undefined, path: string[]): Leaf[] {
  const isList = Array.isArray(value) && value.every((item) => typeof item !== 'object' || Array.isArray(item))
  if (isList || typeof value !== 'object' || value === null) return [{ path, value, node }]
  const parent = value as Record<string, unknown>
  return Object.keys(parent).flatMap((key) => leavesOf(parent[key], childOf(node, parent, key), [...path, key]))
}

function describe(value: unknown, own: Node | undefined, digits: number): string {
  // A conductivity is one quantity or a list of them.
  const node = own?.anyOf?.find((variant) => (Array.isArray(value) ? variant.items : variant.quantity)) ?? own
  if (Array.isArray(value)) {
    if (value.length > LONGEST_LIST) return `${value.length} values`
    return `[${value.map((item) => describe(item, node?.items, digits)).join(', ')}]`
  }
  if (typeof value !== 'number') return String(value ?? 'none')
  if (node?.quantity === 'angle') return `${formatValue((180 * value) / Math.PI, digits)}°`
  const [unit] = Object.keys(UNITS[node?.quantity ?? 'ratio'])
  if (!unit) return formatValue(value, digits)
  if (unit === 'm' && digits <= 5) return formatLength(value)
  return formatQuantity(value, unit.replace(/2$/, '²').replace(/3$/, '³'), digits)
}

/** Values that differ never read the same: they take more digits, and long lists say where they part. */
function describeAll(leaves: (Leaf | undefined)[]): (string | undefined)[] {
  const distinct = new Set(leaves.map((leaf) => JSON.stringify(leaf?.value))).size
  const written = [5, 16].map((digits) => leaves.map((leaf) => leaf && describe(leaf.value, leaf.node, digits)))
  const telling = written.find((texts) => new Set(texts).size === distinct)
  if (telling) return telling
  const lists = leaves.map((leaf) => (Array.isArray(leaf?.value) ? (leaf.value as unknown[]) : undefined))
  const first = lists.find(Boolean) ?? []
  return written[0].map((text, i) => {
    const parting = lists[i]?.findIndex((item, at) => JSON.stringify(item) !== JSON.stringify(first[at])) ?? -1
    return parting < 0 ? text : `${text}, different from no. ${parting + 1}`
  })
}

/** A row for each value that is not the same in all the models. Their names are left out. */
export function modelRows(models: Model[]): ModelRow[] {
  schema ??= modelJsonSchema()
  const tables = models.map(({ name: _name, $schema: _schema, ...model }) => {
    return new Map(leavesOf(model, schema, []).map((leaf) => [JSON.stringify(leaf.path), leaf]))
  })
  return [...new Set(tables.flatMap((table) => [...table.keys()]))].flatMap((key) => {
    const leaves = tables.map((table) => table.get(key))
    if (new Set(leaves.map((leaf) => JSON.stringify(leaf?.value))).size === 1) return []
    const { path, node } = leaves.find(Boolean)!
    return { path: path.join('.'), title: node?.title ?? path.at(-1)!, values: describeAll(leaves) }
  })
}
