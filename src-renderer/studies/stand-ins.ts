/** A soil's values that its file gives in other terms: E for a soil that has K and μ. Varying one does as typing it does. */
import { materialSchema } from '../../src-solver/materials/index.ts'
import { densitiesOf, GRAVITY } from '../../src-solver/materials/weight.ts'
import { valueAt } from '../../src-solver/model/describe.ts'
import type { Model } from '../../src-solver/model/schema.ts'
import { completed, withTyped, type Key, type WrittenStiffness } from '../editor/panels/elastic.ts'

export const STAND_INS = ['youngsModulus', 'poissonRatio', 'shearWaveSpeed', 'unitWeight']

export interface Restated {
  /** The same soil, written with that key. */
  soil: object
  /** What else the user should know of varying it. */
  note: string
}

/** Undefined if the soil has that key already, or cannot take it. `model` is `written` as it is read. */
export function restate(written: unknown, model: Model, path: string): Restated | undefined {
  const [section, name, key, ...more] = path.split('.')
  const given = valueAt(written, ['materials', name]) as WrittenStiffness | undefined
  if (section !== 'materials' || !given || more.length > 0 || !STAND_INS.includes(key)) return undefined
  if (valueAt(given, [key]) !== undefined) return undefined
  const parameters = model.materials[name]
  const { density } = densitiesOf(parameters, model.fluid.density)
  if (key === 'unitWeight') {
    const unitWeight = `${Number(((GRAVITY * density) / 1000).toPrecision(4))} kN/m3`
    const follows = (parameters.unitWeightAboveWater ?? parameters.densityAboveWater) === undefined
    const note = `It replaces the density of the grains${follows ? ', and holds above the water too' : ''}.`
    return { soil: { ...given, solidDensity: undefined, unitWeight }, note }
  }
  const value = completed(given, density)[key as Key]
  const soil = { ...given, ...withTyped(given, key as Key, value, density) }
  if (value === undefined || !materialSchema.safeParse(soil).success) return undefined
  return { soil, note: `${key === 'poissonRatio' ? 'Young’s modulus' : 'Poisson’s ratio'} stays the same.` }
}
