import { indicesBetween } from '../../lattice/grid.ts'
import type { Tensor } from '../../materials/material.ts'
import { ENTRY } from './deformation.ts'

/** The place of the pore pressure among the inputs, after the six components of the stress. */
const PRESSURE = 6

/**
 * ∂P/∂H in finite kinematics. For l = δH F⁻¹ with the spin w, and the total stress σ,
 * δP = (C : sym l + w σ′ − σ′ w + σ tr l − σ lᵀ) J F⁻ᵀ. It leaves out terms of the order of the step's strain.
 */
export class FiniteTangent {
  private readonly dimension: number
  /** The bracket's derivative with respect to l_kl, by i, k, j, l: its entry of C, and its terms in the stresses. */
  private readonly materialEntries: Int32Array
  private readonly materialFactors: Float64Array
  private readonly stressTerms: { entries: Int32Array; inputs: Int32Array; factors: Float64Array }
  private readonly spatial: Float64Array
  private readonly inputs = new Float64Array(7)

  constructor(dimension: number) {
    const indices = [...indicesBetween([0, 0, 0, 0], Array<number>(4).fill(dimension - 1))]
    const terms = indices.flatMap(([l, j, k, i], entry) => {
      const factors = Array<number>(7).fill(0)
      if (i === k) factors[ENTRY[3 * j + l]] += 0.5
      if (i === l) factors[ENTRY[3 * j + k]] -= 0.5
      if (j === l) factors[ENTRY[3 * i + k]] -= 0.5
      if (j === k) factors[ENTRY[3 * i + l]] -= 0.5
      if (k === l) factors[ENTRY[3 * i + j]] += 1
      factors[PRESSURE] = Number(j === k && i === l) - Number(k === l && i === j)
      return factors.flatMap((factor, input) => (factor === 0 ? [] : { entry, input, factor }))
    })
    this.dimension = dimension
    this.materialEntries = Int32Array.from(indices, ([l, j, k, i]) => 6 * ENTRY[3 * i + j] + ENTRY[3 * k + l])
    this.materialFactors = Float64Array.from(indices, ([l, , k]) => (k === l ? 1 : 0.5))
    this.stressTerms = {
      entries: Int32Array.from(terms, ({ entry }) => entry),
      inputs: Int32Array.from(terms, ({ input }) => input),
      factors: Float64Array.from(terms, ({ factor }) => factor),
    }
    this.spatial = new Float64Array(indices.length)
  }

  /** Writes ∂P_iJ/∂H_kL to `out[slot + stride ((i d + J) d² + k d + L)]`. `C` is J F⁻ᵀ. */
  write(
    material: Float64Array,
    stress: Tensor,
    pressure: number,
    C: Float64Array,
    volume: number,
    out: Float32Array,
    slot: number,
    stride: number,
  ): void {
    const { spatial: s, inputs, materialEntries, materialFactors, stressTerms, dimension: d } = this
    for (let i = 0; i < 6; i++) inputs[i] = stress[i]
    inputs[PRESSURE] = pressure
    for (let n = 0; n < s.length; n++) s[n] = material[materialEntries[n]] * materialFactors[n]
    for (let n = 0; n < stressTerms.entries.length; n++)
      s[stressTerms.entries[n]] += stressTerms.factors[n] * inputs[stressTerms.inputs[n]]

    const scale = 1 / volume
    for (let i = 0, n = 0; i < d; i++) {
      for (let k = 0; k < d; k++, n += d * d) {
        for (let J = 0, at = slot + stride * (i * d * d * d + k * d); J < d; J++, at += stride * d * d) {
          // (a, b, c) is Σⱼ C_jJ s_jl, for each l.
          let a = C[J] * s[n] + C[3 + J] * s[n + d]
          let b = C[J] * s[n + 1] + C[3 + J] * s[n + d + 1]
          let c = 0
          if (d === 3) {
            a += C[6 + J] * s[n + 6]
            b += C[6 + J] * s[n + 7]
            c = C[J] * s[n + 2] + C[3 + J] * s[n + 5] + C[6 + J] * s[n + 8]
            out[at + 2 * stride] = scale * (a * C[2] + b * C[5] + c * C[8])
          }
          out[at] = scale * (a * C[0] + b * C[3] + c * C[6])
          out[at + stride] = scale * (a * C[1] + b * C[4] + c * C[7])
        }
      }
    }
  }
}
