/** What makes two studies the same. Stored studies are found by it, so nothing in it may follow the screen's wording. */
import { createHash } from 'node:crypto'
import { describeField, inWords } from '../../src-solver/model/describe.ts'
import { modelSchema, type Model } from '../../src-solver/model/schema.ts'
import { ModelError } from '../../src-solver/values/problems.ts'
import { kindAt } from '../shared/studies/parameters.ts'
import { VERSION } from '../system/installation.ts'
import type { CaseModel, Planned } from './plan.ts'

function ownersOf(model: Model, [section, key, part, index, component]: string[]): string[] {
  if (section === 'materials') return Object.keys(model.materials).length > 1 ? [key] : []
  if (section === 'curves' || section === 'probes') return [key]
  if (section === 'regions') return [model.regions[Number(key)]?.name ?? `region ${Number(key) + 1}`]
  const stage = section === 'stages' ? model.stages[Number(key)] : undefined
  if (!stage) return []
  const on = part === 'conditions' ? stage.conditions[Number(index)]?.on : undefined
  const condition = on === undefined ? [] : [/^[xyz]$/.test(component) ? `${component} on ${on}` : `on ${on}`]
  return [...condition, ...(model.stages.length > 1 ? [stage.name] : [])]
}

function hashedTitle(model: Model, keys: string[]): string {
  const own = describeField(modelSchema, model, keys)?.title ?? inWords(keys.findLast((key) => !/^\d+$/.test(key))!)
  const owners = ownersOf(model, keys)
  return owners.length > 0 ? `${own} (${owners.join(', ')})` : own
}

/** A study that was stored before `lattice.order` was a key must keep its fingerprint. */
const withoutOrder2 = (key: string, value: unknown): unknown => (key === 'order' && value === 2 ? undefined : value)

export function fingerprintOf({ plan, models }: Planned): string {
  const { model } = models.find((found): found is CaseModel => !(found instanceof ModelError))!
  const varied = plan.parameters.map(({ path }) => {
    const keys = path.split('.')
    return { path, title: hashedTitle(model, keys), kind: kindAt(model, keys) }
  })
  const hash = createHash('sha256').update(JSON.stringify([VERSION, plan.check, varied]))
  for (const found of models)
    hash.update(JSON.stringify(found instanceof ModelError ? found.message : found.model, withoutOrder2))
  return hash.digest('hex')
}
