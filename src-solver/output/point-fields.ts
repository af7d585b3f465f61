import type { RunContext } from '../analysis/context.ts'
import { DOUBLE } from '../kernels/precision.ts'
import type { Equations } from '../physics/equations/equations.ts'
import { INTERNAL } from '../physics/soil-memory.ts'
import { FIELDS, PRESENT, YIELD_STATES, YIELDING } from '../model/fields.ts'

/** Writes one point's components of a field into `out`, which has room for six. */
export type PointReader = (slot: number, out: Float64Array) => void

/** Below this vertical effective stress, in Pa, the pore pressure ratio has no meaning and is given as 0. */
const LEAST_REFERENCE = 1

export function porePressureRatio(excess: number, reference: number): number {
  return reference > LEAST_REFERENCE ? excess / reference : 0
}

/** Reads a vector whose components are arrays one after another. */
export function vectorReader({ domain }: RunContext, address: number): PointReader {
  const values = domain.view(address, domain.dimension)
  return (slot, out) => {
    for (let c = 0; c < domain.dimension; c++) out[c] = values[c * domain.stride + slot]
  }
}

function waterFields(
  { domain, state, model, memory }: RunContext,
  { properties }: Equations,
): Record<string, PointReader> {
  const value = domain.view(state.now.value + domain.offset(DOUBLE, domain.pressureField))
  const wet = domain.view(properties.wet[DOUBLE])
  const excessAt = (slot: number): number => (wet[slot] ? value[slot] : 0)
  const hydrostatic = properties.hydrostatic === undefined ? undefined : domain.view(properties.hydrostatic)
  const risen = (slot: number): number => (wet[slot] ? value[slot] - model.initial.porePressure : 0)
  const fields: Record<string, PointReader> = {
    pore_pressure: (slot, out) => void (out[0] = excessAt(slot) + (hydrostatic?.[slot] ?? 0)),
  }
  if (!model.gravity && model.initial.porePressure === 0 && model.initial.effectiveStress[1] === 0) return fields
  fields.excess_pore_pressure = (slot, out) => void (out[0] = risen(slot))
  fields.pore_pressure_ratio = (slot, out) =>
    void (out[0] = porePressureRatio(risen(slot), memory.referenceStress[slot]))
  return fields
}

/** The flux through the deformed soil: the reference flux −κ (∇p + ρ_w ü) pushed forward by F / J. */
function fluxReader({ domain, state, model }: RunContext, { kinematics }: Equations): PointReader {
  const { axes, dimension, stride } = domain
  const drivers = [
    domain.view(state.gradient.address + domain.offset(DOUBLE, dimension ** 2), dimension),
    domain.view(state.now.acceleration, dimension),
  ]
  const terms = axes.flatMap((row) =>
    axes.flatMap((column) =>
      [
        kinematics.mobility(DOUBLE, row, column),
        model.fluid.inertia ? kinematics.drag(DOUBLE, row, column) : undefined,
      ].flatMap((array, i) =>
        typeof array === 'number'
          ? {
              row,
              factor: i === 0 ? -1 : -model.fluid.density,
              coefficient: domain.view(array),
              driver: drivers[i].subarray(column * stride),
            }
          : [],
      ),
    ),
  )
  const H = new Float64Array(9)
  return (slot, out) => {
    out[0] = out[1] = out[2] = 0
    for (const { row, factor, coefficient, driver } of terms) out[row] += factor * coefficient[slot] * driver[slot]
    if (model.kinematics === 'small') return
    const [x, y, z] = out
    const volume = kinematics.readVolume(slot)
    kinematics.readGradient(slot, H)
    for (let c = 0; c < dimension; c++) out[c] = (out[c] + H[3 * c] * x + H[3 * c + 1] * y + H[3 * c + 2] * z) / volume
  }
}

/** The internal variables of the soil models that are fields; zero in a soil that lacks one. */
function internalFields({ memory }: RunContext): Record<string, PointReader> {
  const { soils, soilIndex, records, width } = memory
  const names = new Set(soils.flatMap(({ material }) => material.internalNames))
  const entries = [...names]
    .filter((name) => Object.hasOwn(FIELDS, name))
    .map((name): [string, PointReader] => {
      const places = soils.map(({ material }) => material.internalNames.indexOf(name))
      return [
        name,
        (slot, out) =>
          void (out[0] = places[soilIndex[slot]] < 0 ? 0 : records[slot * width + INTERNAL + places[soilIndex[slot]]]),
      ]
    })
  return Object.fromEntries(entries)
}

/** A point counts as on its yield surface above this `yieldValue`. */
const ON_SURFACE = -1e-4

function yieldingReader({ memory }: RunContext): PointReader {
  return (slot, out) => {
    const [material, state] = [memory.materialAt(slot), memory.stateAt(slot)]
    if (material.yieldValue(state) < ON_SURFACE) out[0] = YIELD_STATES.elastic
    else out[0] = material.isCutOff?.(state) ? YIELD_STATES.tension : YIELD_STATES.plastic
  }
}

/** The stored fields of `FIELDS`, read from the last finished step. */
export function pointFields(context: RunContext, equations: Equations): Record<string, PointReader> {
  const { domain, state, memory, model } = context
  const { dimension, stride } = domain
  const { law, kinematics } = equations
  const value = domain.view(state.now.value, dimension)
  const changesShape = model.stages.some(({ place, dig }) => place.length + dig.length > 0)
  const hasDatum = model.stages.some(({ resetDisplacements }) => resetDisplacements)
  return {
    displacement(slot, out) {
      for (let c = 0, at = slot; c < dimension; c++, at += stride) out[c] = value[at] - memory.displacementDatum[at]
    },
    ...waterFields(context, equations),
    darcy_flux: fluxReader(context, equations),
    effective_stress: (slot, out) => law.readEffectiveStress(slot, out),
    strain(slot, out) {
      kinematics.readStrain(slot, out)
      if (hasDatum) for (let i = 0; i < 6; i++) out[i] -= memory.strainDatum[i * stride + slot]
    },
    porosity(slot, out) {
      out[0] = 1 - (1 - memory.soils[memory.soilIndex[slot]].porosity) / kinematics.readVolume(slot)
    },
    ...internalFields(context),
    ...(memory.soils.every(({ material }) => material.linear) ? {} : { [YIELDING]: yieldingReader(context) }),
    ...(changesShape ? { [PRESENT]: (_, out) => void (out[0] = 1) } : {}),
  }
}
