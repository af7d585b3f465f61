/** Values that pass the checks, but look like a slip of units: a bare number is in SI, and kPa or t/m³ were meant. */
import { constrainedModulus } from '../../../src-solver/materials/elasticity.ts'
import { STIFFNESS_KEYS } from '../../../src-solver/materials/stiffness.ts'
import { GRAVITY } from '../../../src-solver/materials/weight.ts'
import { curveOf } from '../../../src-solver/model/curves.ts'
import { valueAt, type Path } from '../../../src-solver/model/describe.ts'
import { AXES, takesCurve, type Condition, type Model, type Stage } from '../../../src-solver/model/schema.ts'
import { isLinear } from '../../../src-solver/model/size.ts'
import { knotsOf, materialsInUse, rough, setting, soilSize, type Advice } from './common.ts'
import { referenceModuli } from './soil.ts'

/** What is odd about a value in SI, and the unit that it was probably meant to have. Undefined where it is usual. */
type Judge = (value: number) => { oddity: string; unit?: string } | undefined

const density: Judge = (value) => {
  if (value > 15_000) return { oddity: 'kg/m³ is heavier than lead; a unit weight in N/m³ must be divided by 9.81' }
  if (value < 8) return { oddity: 'kg/m³ is about as light as air', unit: 't/m3' }
  // Blocks of geofoam weigh this much too, but are rarer than the slip.
  return value < 35
    ? { oddity: 'kg/m³ is lighter than any soil; a unit weight in kN/m³ must be multiplied by 102' }
    : undefined
}

const unitWeight: Judge = (value) => {
  if (value > 150_000) return { oddity: 'N/m³ is heavier than lead; check its unit' }
  if (value < 35) return { oddity: 'N/m³ is about as light as air', unit: 'kN/m3' }
  return value >= 900 && value < 3000
    ? { oddity: 'N/m³ is lighter than a soil; a density in kg/m³ must be multiplied by 9.81' }
    : undefined
}

/** Under water, a soil that is lighter than the water would float. */
const floating =
  (water: number): Judge =>
  (value) =>
    unitWeight(value) ??
    (value < water
      ? { oddity: 'N/m³ is lighter than the water; give the saturated unit weight, not the submerged one' }
      : undefined)

/** A growth with depth under `least` Pa/m. */
const flat =
  (least: number): Judge =>
  (value) =>
    value > 0 && value < least ? { oddity: 'Pa/m is next to no growth', unit: 'kPa/m' } : undefined

/** In Pa. The softest peats have moduli of some hundreds of kPa. */
const SOFTEST = 2e5

const modulus: Judge = (value) => {
  if (value > 3e11) return { oddity: 'Pa is stiffer than steel; check its unit' }
  return value < SOFTEST ? { oddity: 'Pa is softer than a soil', unit: value < 1000 ? 'MPa' : 'kPa' } : undefined
}

const waterModulus: Judge = (value) => {
  const unit = Object.entries({ kPa: 1e3, MPa: 1e6, GPa: 1e9 }).find(
    ([, size]) => Math.abs(value * size - 2.15e9) <= 2e8,
  )?.[0]
  return unit === undefined ? undefined : { oddity: 'Pa is far below the 2.2 GPa of water', unit }
}

/** A stress under `least` Pa. */
const slight =
  (least: number): Judge =>
  (value) =>
    value !== 0 && Math.abs(value) < least ? { oddity: 'Pa is next to nothing for a soil', unit: 'kPa' } : undefined

/** The tightest clays lie at 1e-12 m/s, while permeabilities in m² of sands and silts lie below. */
const conductivity: Judge = (value) => {
  if (value > 1) return { oddity: 'm/s is more open than a gravel', unit: 'm/day' }
  const remedy = 'if it is an intrinsic permeability in m², multiply it by 1e7 for water'
  return value > 0 && value < 1e-12 ? { oddity: `m/s is tighter than a clay; ${remedy}` } : undefined
}

const waveSpeed: Judge = (value) => (value < 10 ? { oddity: 'm/s is slower than any ground', unit: 'km/s' } : undefined)

/** `scale` is what multiplies the value before it acts. A value that is scaled has no unit to mend. */
function* judge(model: Model, path: Path, verdictOn: Judge, scale = 1): Generator<Advice> {
  const value = valueAt(model, path)
  if (Array.isArray(value)) for (const i of value.keys()) yield* judge(model, [...path, i], verdictOn)
  const verdict = typeof value === 'number' && verdictOn(scale * value)
  if (!verdict) return
  const [found, dotted] = [`${rough(scale * value)} ${verdict.oddity}`, path.join('.')]
  if (!verdict.unit) return yield { path: dotted, message: found }
  if (scale !== 1) return yield { path: dotted, message: `with its curve, ${found}; were ${verdict.unit} meant?` }
  const meant = `${value} ${verdict.unit}`
  yield { path: dotted, message: `${found}; did you mean "${meant}"?`, mend: setting(`Use ${meant}`, path, meant) }
}

function* adviseOnSoils(model: Model): Generator<Advice> {
  for (const [name, soil] of materialsInUse(model)) {
    const of = (key: string, verdictOn: Judge): Generator<Advice> => judge(model, ['materials', name, key], verdictOn)
    const { shear } = referenceModuli(soil)
    const tooStrong: Judge = (value) =>
      shear >= SOFTEST && value > shear / 5
        ? { oddity: `Pa is more than a soil of this stiffness can have; check the units of both` }
        : undefined
    yield* of('conductivity', conductivity)
    for (const key of ['solidDensity', 'densityAboveWater']) yield* of(key, density)
    yield* of('unitWeight', model.waterTable === undefined ? unitWeight : floating(GRAVITY * model.fluid.density))
    yield* of('unitWeightAboveWater', unitWeight)
    // What grows with depth may start from next to nothing.
    const growth: { youngsModulus?: number; cohesion?: number } = soil.withDepth ?? {}
    for (const key of STIFFNESS_KEYS) if (key !== 'poissonRatio' && !growth.youngsModulus) yield* of(key, modulus)
    yield* of('shearWaveSpeed', waveSpeed)
    yield* judge(model, ['materials', name, 'withDepth', 'youngsModulus'], flat(2e4))
    yield* judge(model, ['materials', name, 'withDepth', 'cohesion'], flat(50))
    // A token cohesion of 0.1 kPa is common in a sand.
    yield* of('cohesion', slight(valueAt(soil, ['frictionAngle']) ? 100 : 1000))
    yield* of('cohesion', tooStrong)
    yield* of('tensileStrength', slight(100))
    yield* judge(model, ['materials', name, 'softening', 'cohesion'], slight(100))
    for (const key of ['preconsolidation', 'preOverburdenPressure']) yield* of(key, slight(1000))
  }
}

/** The largest factor that a condition's curve gives in its stage. */
function peakFactor(model: Model, { duration }: Stage, condition: Condition): number {
  const curve = takesCurve(condition) && condition.curve ? model.curves[condition.curve] : undefined
  if (!curve || 'frequency' in curve) return 1
  const at = curveOf(model, condition)
  const times = [0, ...knotsOf(curve).filter((time) => time < duration), duration]
  return times.reduce((most, time) => Math.max(most, Math.abs(at(time)[0])), 0)
}

function* adviseOnConditions(model: Model, size = Infinity): Generator<Advice> {
  const stiffest = Math.max(...materialsInUse(model).map(([, soil]) => constrainedModulus(referenceModuli(soil))))
  const judges: Partial<Record<Condition['type'], Judge>> = {
    displacement: (value) =>
      Math.abs(value) > size / 2 ? { oddity: 'm is as large as the model', unit: 'mm' } : undefined,
    acceleration: (value) =>
      Math.abs(value) > 50 ? { oddity: 'm/s² is more than any earthquake', unit: 'gal' } : undefined,
  }
  for (const [i, stage] of model.stages.entries()) {
    // Waves in elastic soil are often made with a small load.
    const least = stage.type === 'dynamic' && isLinear(model) ? 0 : 1000
    const load: Judge = (value) =>
      stiffest >= SOFTEST && Math.abs(value) > stiffest / 2
        ? { oddity: 'Pa would crush even the stiffest soil here; check the units of both' }
        : slight(least)(value)
    const byType = { ...judges, compliant: judges.acceleration, pressure: load, traction: load, drained: load }
    for (const [j, condition] of stage.conditions.entries()) {
      const path = ['stages', i, 'conditions', j]
      const verdictOn = byType[condition.type]
      if (!verdictOn) continue
      const scale = peakFactor(model, stage, condition)
      // A small part of a large traction is no slip.
      const sizeAt = (key: string): number => Math.abs(Number(valueAt(condition, [key]) ?? 0))
      const [largest] = ['value', ...AXES].sort((a, b) => sizeAt(b) - sizeAt(a))
      yield* judge(model, [...path, largest], verdictOn, scale)
      yield* judge(model, [...path, 'density'], density)
      for (const key of ['shearWaveSpeed', 'pressureWaveSpeed']) yield* judge(model, [...path, key], waveSpeed)
    }
  }
}

/** In m. No section of a site is this long, but one of 10 m in millimetres is. */
const LONGEST = 10_000

export function* adviseOnUnits(model: Model): Generator<Advice> {
  const size = soilSize(model)
  if (size !== undefined && size >= LONGEST)
    yield {
      path: 'regions',
      message: `span ${rough(size / 1000)} km; a bare coordinate is in metres, so were millimetres meant?`,
    }
  yield* adviseOnSoils(model)
  yield* judge(model, ['fluid', 'density'], density)
  yield* judge(model, ['fluid', 'bulkModulus'], waterModulus)
  for (const key of ['effectiveStress', 'porePressure']) yield* judge(model, ['initial', key], slight(1000))
  yield* adviseOnConditions(model, size)
}
