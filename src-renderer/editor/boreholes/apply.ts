/** Puts a table of boreholes into a model, with all that the model then needs to run. */
import type { BoreholeTable } from '../../../src-main/shared/api/boreholes.ts'
import { tidy } from '../../../src-main/shared/text/numbers.ts'
import { formatLength } from '../../../src-main/shared/text/units.ts'
import { groundBox } from '../../../src-solver/model/boreholes/extent.ts'
import type { Boreholes, Log } from '../../../src-solver/model/boreholes/schema.ts'
import { dimensionOf } from '../../../src-solver/model/schema.ts'
import { toSI } from '../../forms/quantity.ts'
import { hasSoil, modelBounds } from '../../../src-main/shared/sketch/outline.ts'
import { setAnalysisWithSupports } from '../document/analysis.ts'
import { drawableOf } from '../document/drawable.ts'
import { addStandardSupports } from '../document/supports.ts'
import { copyOf, type Draft, type DraftLog } from '../draft/draft.ts'
import { readBoreholes, renewLayers } from '../draft/layers.ts'
import { freeName } from '../draft/names.ts'
import { placed } from './places.ts'
import { addDamping, addSoils, setBedrock, speedsIn } from './soils.ts'
import { spacingFor } from './spacing.ts'
import { describeWater } from './water.ts'

export interface Placing {
  analysis: Draft['analysis']
  /** Whether the model's boreholes stay, beside the table's. */
  keep: boolean
}

/** A shaken lattice has eight points a wavelength up to this frequency, in Hz. */
const HIGHEST_FREQUENCY = 20
/** In metres, from the last borehole to one that is added in another's place. */
export const APART = 20

const isShaken = ({ stages }: Draft): boolean =>
  stages.some(({ conditions = [] }) => conditions.some(({ type }) => type === 'compliant' || type === 'acceleration'))

function written({ z, ...log }: Log, dimension: number): DraftLog {
  const { name, x, ...rest } = log
  return { name, x, ...(dimension === 3 && { z }), ...rest }
}

/** A borehole that is added takes a name and a place of its own. */
function beside(kept: Log[], logs: Log[], remarks: string[]): Log[] {
  const all = [...kept]
  for (const log of logs) {
    const name = freeName(
      log.name,
      all.map((other) => other.name),
    )
    const isTaken = kept.some(({ x, z }) => x === log.x && z === log.z)
    const x = isTaken ? tidy(Math.max(...[...all, ...logs].map((other) => other.x)) + APART) : log.x
    if (isTaken) remarks.push(`Another borehole stands where ${name} would, so it is put at x = ${x} m.`)
    all.push({ ...log, name, x })
  }
  return all.slice(kept.length)
}

/** The sides stay where the user has put them, as long as the boreholes lie between them. */
function keepSides(draft: Draft, before: Boreholes | undefined, logs: Log[]): void {
  for (const axis of ['x', 'z'] as const) {
    const [from, to] = before?.[axis] ?? [Infinity, -Infinity]
    const isAlone = logs.length === 1 && before?.[axis]
    if (!isAlone && logs.some((log) => log[axis] < from || log[axis] > to)) delete draft.boreholes![axis]
  }
}

/** Each probe keeps its share of the ground's height, so that one on the surface stays there. */
function moveProbes(draft: Draft, before: Boreholes, now: Boreholes): void {
  if (before.logs.length > 1 || now.logs.length > 1) return
  const [[low, high], [bottom, top]] = [before, now].map(groundBox).map(({ min, max }) => [min[1], max[1]])
  for (const place of Object.values(draft.probes ?? {})) {
    const share = ((toSI(place[1], 'length') ?? high) - low) / (high - low)
    if (share <= 1) place[1] = tidy(bottom + share * (top - bottom))
  }
}

/** Level ground starts at rest by K₀. Sloping ground must find its own stress. */
function beginAtRest(draft: Draft): void {
  const isLevel = draft.regions.every(({ box }) => box)
  draft.stages = [
    { name: isLevel ? 'At rest' : 'Own weight', type: 'static', duration: 1, timeStep: isLevel ? 1 : 0.5 },
  ]
  if (!isLevel) draft.initial = { ...draft.initial, procedure: 'gravity-loading' }
}

/** Changes the draft in place, and gives what the user should know of that. */
export function applyBoreholes(draft: Draft, table: BoreholeTable, { analysis, keep }: Placing): string[] {
  const remarks: string[] = []
  const isBlank = draft.regions.length === 0 && draft.stages.length === 1 && !draft.stages[0].conditions?.length
  const model = drawableOf(copyOf(draft))
  setAnalysisWithSupports(draft, analysis, hasSoil(model) ? modelBounds(model) : undefined)
  const [dimension, before] = [dimensionOf(draft), readBoreholes(draft)]
  const oldSoils = draft.boreholes?.logs.flatMap(({ layers }) => layers.map(({ soil }) => soil)) ?? []

  const names = addSoils(draft, table, isShaken(draft), remarks)
  const named = table.logs.map((log) => ({
    ...log,
    layers: log.layers.map(({ soil, to }) => ({ soil: names.get(soil)!, to })),
  }))
  const logs = beside(keep ? (before?.logs ?? []) : [], placed(named, dimension, remarks), remarks)
  const all = [...(keep ? (draft.boreholes?.logs ?? []) : []), ...logs.map((log) => written(log, dimension))]
  draft.boreholes = { ...draft.boreholes, logs: all }
  if (!keep) delete draft.boreholes.base
  keepSides(draft, before, [...(keep ? (before?.logs ?? []) : []), ...logs])
  const isUsed = (soil: string): boolean =>
    all.some(({ layers }) => layers.some((layer) => layer.soil === soil)) ||
    draft.regions.some(({ layer, material }) => !layer && material === soil)
  const unused = [...new Set(oldSoils)].filter((soil) => !isUsed(soil))
  for (const soil of unused) delete draft.materials[soil]
  if (unused.length > 0) remarks.push(`These soils go with the old boreholes: ${unused.join(', ')}.`)

  const damped = table.soils.filter(([, { damping }]) => damping !== undefined || isShaken(draft))
  addDamping(draft, logs[0], new Map(damped.map(([name, { damping }]) => [names.get(name)!, damping])), remarks)
  setBedrock(draft, table, remarks)
  if (isBlank) draft.gravity = true
  if (logs.some(({ waterDepth }) => waterDepth !== undefined)) delete draft.waterTable

  const boreholes = readBoreholes(draft)
  if (!boreholes) return remarks
  if (before) moveProbes(draft, before, boreholes)
  if (draft.regions.every(({ layer }) => layer)) {
    const slowest = Math.min(...logs.flatMap((log) => speedsIn(draft, log)).filter((speed) => speed > 0))
    const limit = isShaken(draft) ? slowest / (8 * HIGHEST_FREQUENCY) : Infinity
    draft.lattice.spacing = spacingFor(boreholes, dimension, limit, !!draft.lattice.periodic?.includes('x'))
    remarks.push(`The spacing is ${formatLength(draft.lattice.spacing)}, for a first result.`)
  }
  renewLayers(draft)
  if (isBlank) beginAtRest(draft)
  if (!before) addStandardSupports(draft)
  return [...remarks, describeWater(draft) ?? []].flat()
}
