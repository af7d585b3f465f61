/** The size below which a result is only the arithmetic's round-off, judged by the model's own scales. */
import { max, min, range } from 'd3-array'
import { GRAVITY } from '../../../src-solver/materials/weight.ts'
import { soilBounds } from '../../../src-solver/model/bounds.ts'
import { curveOf } from '../../../src-solver/model/curves.ts'
import { AXES, dimensionOf, type Condition, type Model, type Stage } from '../../../src-solver/model/schema.ts'
import { soilsOf, type Soil } from '../../../src-solver/model/soils.ts'
import { kindOf, type Measure } from './measures.ts'

/** Of a quantity's scale. Sums over a lattice lose up to five of a double's sixteen digits; no solve resolves ten. */
const ROUND_OFF = 1e-10
/** For what may truly be far smaller than its scale: an energy, which is a square, and the flux beside a gravel. */
const LAST_DIGITS = 1e-13
/** A tenth of what the solver's usual tolerance leaves. */
const NEGLIGIBLE = 1e-5
/** At which the stiffness of a soil that stiffens is taken, in Pa. */
const USUAL_STRESS = 1e5

function constrainedModulus({ material }: Soil): number {
  const stress = Float64Array.of(-USUAL_STRESS, -USUAL_STRESS, -USUAL_STRESS, 0, 0, 0)
  const start = material.initialize(stress)
  const { bulk, shear } = material.moduli({ stress, internal: Float64Array.from(Array.isArray(start) ? start : []) })
  return bulk + (4 * shear) / 3
}

/** The greatest value that a condition applies, near enough for an order of magnitude. */
function amplitudeOf(model: Model, { duration }: Stage, condition: Condition): number {
  const values = Object.entries(condition).filter(([key]) => ['value', ...AXES].includes(key))
  const size = max(values, ([, value]) => Math.abs(Number(value))) ?? 0
  if (size === 0) return 0
  const curve = curveOf(model, condition)
  return size * max(range(98), (i) => Math.abs(curve((duration * i) / 97)[0]))!
}

interface Floors {
  /** By the kind of quantity. */
  floors: Record<string, number>
  /** The greatest load as a share of the greatest stress, which may be the ground's own. It is 1 if there is no load. */
  loadShare: number
}

function floorsOf(model: Model): Floors {
  const soils = soilsOf(model)
  const bounds = soilBounds(model)
  const length = max(bounds.max, (high, axis) => high - bounds.min[axis])!
  const density = max(soils, (soil) => soil.density)!
  const modulus = max(soils, constrainedModulus) ?? Infinity
  const mobilities = soils.flatMap(({ mobility }) => mobility)
  const impedance = Math.sqrt(density * modulus)
  const stressPerValue = ({ type, duration }: Stage): Partial<Record<Condition['type'], number>> => ({
    displacement: modulus / length,
    velocity: type === 'dynamic' ? impedance : (modulus * duration) / length,
    acceleration: density * length,
    compliant: density * length,
    flux: length / max(mobilities)!,
  })
  const loads = model.stages.flatMap((stage) =>
    stage.conditions.map((applied) => amplitudeOf(model, stage, applied) * (stressPerValue(stage)[applied.type] ?? 1)),
  )
  const load = max(loads.filter(Number.isFinite)) ?? 0
  const weight = model.gravity ? density * GRAVITY * (bounds.max[1] - bounds.min[1]) : 0
  const scale = max([load, weight, ...model.initial.effectiveStress, model.initial.porePressure], Math.abs)!
  const stress = ROUND_OFF * scale
  const area = length ** (dimensionOf(model) - 1)
  const flux = (scale / length) * Math.max(ROUND_OFF * min(mobilities)!, LAST_DIGITS * max(mobilities)!)
  const energy = ((LAST_DIGITS * scale ** 2) / modulus) * area * length
  const [force, moment, discharge] = [stress * area, stress * area * length, flux * area]
  const floors = {
    Pa: stress,
    strain: stress / modulus,
    m: (stress * length) / modulus,
    velocity: stress / impedance,
    acceleration: stress / (density * model.lattice.spacing),
    flux,
    '': ROUND_OFF,
    ...(dimensionOf(model) === 2
      ? { 'N/m': force, 'N·m/m': moment, 'J/m': energy, 'm³/s/m': discharge }
      : { N: force, 'N·m': moment, J: energy, 'm³/s': discharge }),
  }
  return { floors, loadShare: load / scale || 1 }
}

const known = new WeakMap<Model, Floors>()

function knownFloors(model: Model): Floors {
  if (!known.has(model)) known.set(model, floorsOf(model))
  return known.get(model)!
}

/** In SI. A field or a history that stays within it is zero: `roundOff(model, FIELDS.darcy_flux)`. */
export function roundOff(model: Model, measure: Measure): number {
  return knownFloors(model).floors[kindOf(measure)] ?? 0
}

/**
 * The size up to which a result means nothing to a report's reader, such as 1 Pa under a load of 100 kPa. It goes by the
 * loads, as the solver's tolerance does, since a machine's few micrometres are a result however heavy the ground is.
 */
export function negligible(model: Model, measure: Measure): number {
  return roundOff(model, measure) * Math.max(1, (NEGLIGIBLE / ROUND_OFF) * knownFloors(model).loadShare)
}

/** `values`, with zero for each that is within `floor`. */
export function zeroWithin<Value extends number | null>(values: Value[], floor: number): (Value | 0)[] {
  return values.map((value) => (value !== null && Math.abs(value) <= floor ? 0 : value))
}
