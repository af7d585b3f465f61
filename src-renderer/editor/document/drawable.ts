/** The parts of a draft that are sound, in SI, so that one bad field does not blank the picture. */
import type { z } from 'zod'
import { waterTableOf } from '../../../src-solver/model/boreholes/extent.ts'
import { findDataFault } from '../../../src-solver/model/imported-shape.ts'
import { dimensionOf, modelSchema, SHAPE_KINDS, type Model, type Region } from '../../../src-solver/model/schema.ts'
import { emptyModel } from '../library/templates.ts'
import type { Draft, DraftRegion } from '../draft/draft.ts'
import { readBoreholes } from '../draft/layers.ts'

const { shape } = modelSchema
const stageSchema = shape.stages.element
/** Gives every default. */
const BLANK = modelSchema.parse({ ...emptyModel(), regions: [{ material: null }] })

/** Parses a node once. An edit leaves the other nodes as they are, so their results keep their identity too. */
function once<Input extends object, Output>(read: (input: Input) => Output): (input: Input) => Output {
  const known = new WeakMap<Input, Output>()
  return (input) => {
    if (!known.has(input)) known.set(input, read(input))
    return known.get(input)!
  }
}

function reader<Schema extends z.ZodType>(schema: Schema): (input: object) => z.output<Schema> | undefined {
  return once((input) => schema.safeParse(input).data)
}

export const readCurve = reader(shape.curves.unwrap().valueType)
export const readMaterial = reader(shape.materials.valueType)
const readBoundary = reader(shape.boundaries.unwrap().valueType)
const readPlace = reader(shape.probes.unwrap().valueType)
const readCondition = reader(stageSchema.shape.conditions.unwrap().element)
const readLattice = reader(shape.lattice)
const readFluid = reader(shape.fluid)

const readRegion = once((region: DraftRegion): Region | undefined => {
  // An imported shape's numbers are many, and no field edits them.
  const { loops, triangles, ...settings } = region.file ?? {}
  const read = shape.regions.unwrap().element.safeParse({ ...region, file: region.file && settings }).data
  return read?.file ? { ...read, file: { ...read.file, loops, triangles } } : read
})

function fits(region: Region, dimension: number): boolean {
  const { box, polygon, circle, sphere, cylinder, file } = region
  const places = [box?.min, box?.max, circle?.centre, sphere?.centre, cylinder?.from, cylinder?.to, file?.offset]
  if (SHAPE_KINDS.filter((kind) => region[kind]).length !== 1) return false
  if (places.some((place) => place && place.length !== dimension)) return false
  if (box) return box.min.every((low, a) => low < box.max[a])
  if (cylinder) return dimension === 3 && cylinder.from.some((value, a) => value !== cylinder.to[a])
  if (file && findDataFault(file)) return false
  if (file?.triangles) return dimension === 3
  const flat = polygon ?? file
  return !flat || (dimension === 2 ? !flat.z : !!flat.z && flat.z[0] < flat.z[1])
}

function soundEntries<Output>(
  entries: Record<string, object> | undefined,
  read: (input: object) => Output | undefined,
  keep: (output: Output) => boolean = () => true,
): Record<string, Output> {
  const all = Object.entries(entries ?? {}).map(([name, input]) => [name, read(input)] as const)
  return Object.fromEntries(all.flatMap(([name, output]) => (output && keep(output) ? [[name, output]] : [])))
}

/** A region that cannot be drawn keeps its place in the list, without a shape. The spacing is 0 where it is bad. */
export function drawableOf(draft: Draft): Model {
  const dimension = dimensionOf(draft)
  const regions = draft.regions.map((written) => {
    const region = readRegion(written)
    return region && fits(region, dimension) ? region : { name: written.name, material: written.material }
  })
  const stages = draft.stages.map(({ place = [], dig = [], conditions = [] }) => {
    return { ...BLANK.stages[0], place, dig, conditions: conditions.flatMap((one) => readCondition(one) ?? []) }
  })
  const boreholes = readBoreholes(draft)
  const logged = boreholes && draft.gravity ? waterTableOf(boreholes.logs) : undefined
  return {
    ...BLANK,
    analysis: draft.analysis,
    kinematics: draft.kinematics ?? BLANK.kinematics,
    lattice: readLattice(draft.lattice) ?? { ...BLANK.lattice, spacing: 0 },
    fluid: (draft.fluid && readFluid(draft.fluid)) ?? BLANK.fluid,
    gravity: draft.gravity === true,
    waterTable: shape.waterTable.safeParse(draft.waterTable ?? logged).data,
    boreholes,
    materials: soundEntries(draft.materials, readMaterial),
    regions,
    boundaries: soundEntries(draft.boundaries, readBoundary, ({ within }) =>
      [within?.min, within?.max].every((corner) => !corner || corner.length === dimension),
    ),
    stages,
    probes: soundEntries(draft.probes, readPlace, (place) => place.length === dimension),
  }
}
