import type { RunContext, StageSolver } from '../analysis/stage.ts'

/** Writes one point's components of a field into `out`, which has room for six. */
export type PointReader = (slot: number, out: Float64Array) => void

/** The stored fields of `FIELDS`, read from the state as the residual last saw it. */
export function pointFields(
  { domain, state, model }: RunContext,
  { equations }: StageSolver,
): Record<string, PointReader> {
  const { dimension, stride, fields } = domain
  const { law, properties } = equations
  const value = domain.view(state.now.value, fields.length)
  const acceleration = domain.view(state.now.acceleration, dimension)
  const pressureGradient = domain.view(state.gradient.address + domain.offset(8, dimension ** 2), dimension)
  const mobility = properties.mobility.map((property) => domain.view(property[8]))
  const lag = model.fluid.inertia ? model.fluid.density : 0
  return {
    displacement(slot, out) {
      for (let c = 0; c < dimension; c++) out[c] = value[c * stride + slot]
    },
    pore_pressure(slot, out) {
      out[0] = value[dimension * stride + slot]
    },
    darcy_flux(slot, out) {
      for (let c = 0, i = slot; c < dimension; c++, i += stride) {
        out[c] = -mobility[c][slot] * (pressureGradient[i] + lag * acceleration[i])
      }
    },
    effective_stress: (slot, out) => law.readEffectiveStress(slot, out),
    strain: (slot, out) => law.readStrain(slot, out),
  }
}
