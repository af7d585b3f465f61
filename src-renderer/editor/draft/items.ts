/** Edits that move or remove an item, and carry along whatever refers to it. Each changes its draft in place. */
import { copyOf, isNamed, type Coordinates, type Draft, type DraftCondition, type Item, type Listed } from './draft.ts'
import { renewLayers } from './layers.ts'
import { freeName, labelOf, namesIn } from './names.ts'

type Reference = string | number

const conditionsOf = (draft: Draft): DraftCondition[] => draft.stages.flatMap(({ conditions }) => conditions ?? [])

export function refersTo(draft: Draft, reference: Reference | undefined, region: number): boolean {
  return reference !== undefined && (reference === region || reference === draft.regions[region].name)
}

/** A region's name, or its number where it has none. */
export function referenceTo(draft: Draft, region: number): Reference {
  return draft.regions[region].name ?? region
}

/** Runs a change to the regions, then points each reference at the region that it meant. One to a lost region goes. */
function keepingReferences(draft: Draft, change: () => void): void {
  const before = draft.regions.map((region) => ({ region, name: region.name }))
  change()
  function follow(reference: Reference): Reference[] {
    const meant = before.find(({ name }, i) => reference === name || reference === i)
    if (!meant) return [reference]
    const index = draft.regions.indexOf(meant.region)
    return index < 0 ? [] : [typeof reference === 'number' ? index : referenceTo(draft, index)]
  }
  for (const [name, boundary] of Object.entries(draft.boundaries ?? {})) {
    if (boundary.region === undefined) continue
    boundary.region = follow(boundary.region).at(0)
    if (boundary.region === undefined) remove(draft, ['boundaries', name])
  }
  for (const stage of draft.stages) {
    for (const action of ['place', 'dig'] as const) if (stage[action]) stage[action] = stage[action].flatMap(follow)
  }
}

/** A layer is named after its soil. */
function renameSoil(draft: Draft, old: string, name: string): void {
  for (const layer of draft.boreholes?.logs.flatMap(({ layers }) => layers) ?? [])
    if (layer.soil === old) layer.soil = name
  for (const region of draft.regions) if (region.material === old) region.material = name
  const layers = draft.regions.filter(({ layer }) => layer)
  if (layers.length === 0) return
  const renewed = copyOf(draft)
  renewLayers(renewed)
  keepingReferences(draft, () => layers.forEach((layer, i) => (layer.name = renewed.regions[i]?.name)))
}

/** A layer is made by the boreholes, and changes only with them. */
export function isLayer(draft: Draft, item: Item): boolean {
  return item[0] === 'regions' && !!draft.regions[item[1]]?.layer
}

export function rename(draft: Draft, item: Item, name: string): Item {
  if (!isNamed(item)) {
    if (item[0] === 'stages') draft.stages[item[1]].name = name
    else keepingReferences(draft, () => (draft.regions[item[1]].name = name || undefined))
    return item
  }
  const [collection, old] = item
  const entries = Object.entries(draft[collection]!).map(([key, value]) => [key === old ? name : key, value])
  draft[collection] = Object.fromEntries(entries)
  if (collection === 'materials') renameSoil(draft, old, name)
  for (const condition of conditionsOf(draft)) {
    if (collection === 'boundaries' && condition.on === old) condition.on = name
    if (collection === 'curves' && 'curve' in condition && condition.curve === old) condition.curve = name
  }
  return [collection, name]
}

/** What used a deleted material or curve is left to the checks: no other one can stand in for it unasked. */
export function remove(draft: Draft, item: Item): void {
  if (item[0] === 'regions') keepingReferences(draft, () => draft.regions.splice(item[1], 1))
  else if (item[0] === 'stages') draft.stages.splice(item[1], 1)
  else delete draft[item[0]]![item[1]]
  if (item[0] !== 'boundaries') return
  for (const stage of draft.stages) stage.conditions &&= stage.conditions.filter(({ on }) => on !== item[1])
}

export function canRemove(draft: Draft, item: Item): boolean {
  return item[0] === 'stages' ? draft.stages.length > 1 : !isLayer(draft, item)
}

export function canMove(draft: Draft, [collection, from]: [Listed, number], to: number): boolean {
  return to in draft[collection] && [from, to].every((index) => !isLayer(draft, [collection, index]))
}

export function move(draft: Draft, [collection, from]: [Listed, number], to: number): Item {
  const list: unknown[] = draft[collection]
  if (!canMove(draft, [collection, from], to)) return [collection, from]
  keepingReferences(draft, () => list.splice(to, 0, ...list.splice(from, 1)))
  return [collection, to]
}

export function duplicate(draft: Draft, item: Item): Item {
  const name = freeName(labelOf(draft, item), [labelOf(draft, item), ...namesIn(draft, item[0])])
  if (isNamed(item)) {
    const entries: Record<string, unknown> = draft[item[0]]!
    entries[name] = copyOf(entries[item[1]])
    return [item[0], name]
  }
  const [collection, index] = item
  if (collection === 'regions') {
    keepingReferences(draft, () => draft.regions.splice(index + 1, 0, { ...copyOf(draft.regions[index]), name }))
  } else {
    // A region is placed or dug only once.
    const { place, dig, ...stage } = copyOf(draft.stages[index])
    draft.stages.splice(index + 1, 0, { ...stage, name })
  }
  return [collection, index + 1]
}

function renumberEdges(draft: Draft, region: number, become: (edge: number) => number[]): void {
  for (const boundary of Object.values(draft.boundaries ?? {})) {
    if (!boundary.edges || !refersTo(draft, boundary.region, region)) continue
    boundary.edges = [...new Set(boundary.edges.flatMap(become))]
  }
}

/** Splits a polygon's edge at a new vertex. A boundary on that edge takes both halves. */
export function insertVertex(draft: Draft, region: number, edge: number, vertex: Coordinates): void {
  draft.regions[region].polygon!.points.splice(edge + 1, 0, vertex)
  renumberEdges(draft, region, (e) => (e === edge ? [e, e + 1] : [e > edge ? e + 1 : e]))
}

/** Joins the two edges that meet at a vertex. */
export function removeVertex(draft: Draft, region: number, vertex: number): void {
  const { points } = draft.regions[region].polygon!
  points.splice(vertex, 1)
  renumberEdges(draft, region, (e) => [e < vertex ? e : (e - 1 + points.length) % points.length])
}
