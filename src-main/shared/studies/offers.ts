/** The values of a model that are worth offering for a study. */
import { materialSchema } from '../../../src-solver/materials/index.ts'
import { valueAt } from '../../../src-solver/model/describe.ts'
import { applyOverrides } from '../../../src-solver/model/overrides.ts'
import type { Model } from '../../../src-solver/model/schema.ts'
import type { Parameter } from '../api/studies.ts'
import { distinctNames } from '../text/names.ts'
import { describeParameter } from './parameters.ts'

/** The data of files, and the corners of outlines and tables, are too many to offer one by one. */
const BULKY = ['record', 'loops', 'triangles', 'points', 'remarks', 'at', 'frameTimes']
const LABELS = ['format', '$schema', 'name', 'colour', 'on', 'type', 'model', 'analysis', 'boundaries', 'output']
const BOOKKEEPING = ['place', 'dig', 'periodic', 'resetDisplacements', 'frameSpacing', 'takenWaterTable']
/** How a file is to be read. The app has only what was read from it. */
const SOURCE = /^(curves\.[^.]+|regions\.\d+\.file)\.(path|sheet|layout|column|unit|timeStep|layer|gap|up)(\.|$)/

/** The keys that a soil leaves out, and could take without giving up another. */
function openKeys(model: Model, name: string): string[] {
  const soil = model.materials[name]
  const isAtRest = model.gravity && model.initial.procedure === 'k0'
  return ['withDepth.youngsModulus', 'withDepth.cohesion', ...(isAtRest ? ['K0'] : [])].filter(
    (key) =>
      valueAt(soil, key.split('.')) === undefined &&
      materialSchema.safeParse(applyOverrides(soil, { [key]: 1 })).success,
  )
}

function pathsUnder(model: Model, keys: string[]): string[] {
  const value = valueAt(model, keys)
  if (typeof value !== 'object' || value === null) return value === undefined ? [] : [keys.join('.')]
  const isUsers = keys.length === 1 && ['materials', 'curves', 'probes'].includes(keys[0])
  const kept = Object.keys(value).filter(
    (key) => !key.includes('.') && (isUsers || ![...BULKY, ...LABELS, ...BOOKKEEPING].includes(key)),
  )
  const open = keys.length === 2 && keys[0] === 'materials' ? openKeys(model, keys[1]) : []
  return [...kept.flatMap((key) => pathsUnder(model, [...keys, key])), ...open.map((key) => [...keys, key].join('.'))]
}

function hasEffect(model: Model, path: string): boolean {
  const [section, item] = path.split('.')
  if (path === 'lattice.horizonRatio') return model.lattice.order === 2
  // The boreholes make their layers anew, whatever is set in them.
  if (section === 'regions' && model.regions[Number(item)].layer) return false
  if (section !== 'boreholes') return !SOURCE.test(path)
  if (path.endsWith('.waterDepth')) return model.gravity && model.waterTable === model.boreholes?.takenWaterTable
  return model.analysis === '3d' || !/\.z(\.|$)/.test(path)
}

/**
 * Of keys that stand in place of each other, as E does of K, only those that the model gives are among them. `model`
 * is as `withOwnRegions` gives it.
 */
export function listParameters(model: Model): Parameter[] {
  const parameters = ['name', ...pathsUnder(model, []).filter((path) => hasEffect(model, path))].map((path) =>
    describeParameter(model, path),
  )
  const titles = distinctNames(parameters.map(({ title }) => title))
  return parameters.map((found, i) => ({ ...found, title: titles[i] }))
}
