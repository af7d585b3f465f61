// Boreholes make the first of a model's regions. Those are marked as `layer`, and are made anew whenever it is read.
import type { Problem } from '../../values/problems.ts'
import { dimensionOf, type Model, type Region } from '../schema.ts'
import { correlate } from './correlate.ts'
import { groundBox, waterTableOf } from './extent.ts'
import { blunted, confined, postsOf } from './levels.ts'
import { stripsOver, trianglesOver } from './plan.ts'
import type { Boreholes } from './schema.ts'
import { shapeOfStratum } from './solids.ts'

type Reference = string | number

/** What a model, or its file, has of regions and of references to them. */
interface Regional<Entry> {
  regions: Entry[]
  boundaries?: Record<string, { region?: Reference }>
  stages: { place?: Reference[]; dig?: Reference[] }[]
}

export const countLayers = (regions: { layer?: boolean }[]): number => regions.filter(({ layer }) => layer).length

/** A layer is named after its soil, with a number where that name is `taken`. The boreholes must have passed their checks. */
export function layersOf(boreholes: Boreholes, dimension: number, spacing: number, taken: string[]): Region[] {
  const { logs } = boreholes
  const [strata, whole] = [correlate(logs), groundBox(boreholes)]
  const isPlane = dimension === 2 || logs.every(({ z }) => z === logs[0].z)
  const posts = postsOf(logs, strata, whole.min[1], isPlane)
  const tiles = blunted(confined((isPlane ? stripsOver : trianglesOver)(posts, whole), whole.min[1]), spacing)
  const box = { min: whole.min.slice(0, dimension), max: whole.max.slice(0, dimension) }
  const names = new Set(taken)
  return strata.flatMap(({ soil }, k): Region[] => {
    let name = soil
    for (let count = 2; names.has(name); count++) name = `${soil} (${count})`
    names.add(name)
    const shape = shapeOfStratum(tiles, k, box, isPlane)
    return shape ? [{ name, layer: true, ...shape, material: soil }] : []
  })
}

/** Puts `layers` in place of those that a model has. References by number follow their regions. */
export function replaceLayers<Entry extends { name?: string; layer?: boolean }>(
  model: Regional<Entry>,
  layers: Entry[],
): void {
  const before = [...model.regions]
  const drawn = before.filter(({ layer }) => !layer)
  function follow(reference: Reference): Reference {
    if (typeof reference === 'string') return reference
    const region = before.at(reference)
    if (region?.layer) return region.name ?? reference
    return layers.length + (region ? drawn.indexOf(region) : reference - before.length + drawn.length)
  }
  model.regions = [...layers, ...drawn]
  for (const boundary of Object.values(model.boundaries ?? {}))
    if (boundary.region !== undefined) boundary.region = follow(boundary.region)
  for (const stage of model.stages)
    for (const action of ['place', 'dig'] as const)
      if (stage[action]?.some((reference) => typeof reference === 'number')) stage[action] = stage[action].map(follow)
}

/** Gives a model, in place, the layers of its boreholes, and their water table unless it has one of its own. */
export function layOut(model: Model): void {
  const { boreholes, regions, lattice, gravity, waterTable } = model
  if (!boreholes) return
  const taken = regions.flatMap(({ name, layer }) => (layer ? [] : (name ?? [])))
  replaceLayers(model, layersOf(boreholes, dimensionOf(model), lattice.spacing, taken))
  if (waterTable !== undefined && waterTable !== boreholes.takenWaterTable) return
  const level = gravity ? waterTableOf(boreholes.logs) : undefined
  delete model.waterTable
  delete boreholes.takenWaterTable
  if (level !== undefined) model.waterTable = boreholes.takenWaterTable = level
}

/** Problems of a model's regions, by the paths of the file that it was read from, which need not list the layers. */
export function asWritten(problems: Problem[], model: Model, written: unknown): Problem[] {
  const layers = countLayers(model.regions)
  if (countLayers((written as Partial<Model>).regions ?? []) === layers) return problems
  return problems.map(({ path, message }) => {
    const [, index, rest] = /^regions\.(\d+)(.*)/.exec(path) ?? []
    if (index === undefined) return { path, message }
    if (Number(index) >= layers) return { path: `regions.${Number(index) - layers}${rest}`, message }
    return { path: 'boreholes', message: `the layer "${model.regions[Number(index)].name}": ${message}` }
  })
}
