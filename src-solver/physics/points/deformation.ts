// Finite kinematics of one point. Matrices are 3 × 3 by rows, and F = 1 + H is never formed where 1 would be subtracted again.
import type { Tensor } from '../../materials/material.ts'
import { Principal, TENSOR_INDEX } from '../../materials/principal.ts'
import { symmetrize } from './small-strain.ts'

/** `TENSOR_INDEX` by 3 row + column. */
export const ENTRY = Int32Array.from(TENSOR_INDEX.flat())

const [middle, cofactors, velocity, rotation, product] = Array.from({ length: 5 }, () => new Float64Array(9))
const principal = new Principal()

/** Writes J F⁻ᵀ, and returns J − 1. */
export function cofactorOf(H: Float64Array, out: Float64Array): number {
  const xx = 1 + H[0]
  const yy = 1 + H[4]
  const zz = 1 + H[8]
  out[0] = yy * zz - H[5] * H[7]
  out[1] = H[5] * H[6] - H[3] * zz
  out[2] = H[3] * H[7] - yy * H[6]
  out[3] = H[2] * H[7] - H[1] * zz
  out[4] = xx * zz - H[2] * H[6]
  out[5] = H[1] * H[6] - xx * H[7]
  out[6] = H[1] * H[5] - H[2] * yy
  out[7] = H[2] * H[3] - xx * H[5]
  out[8] = xx * yy - H[1] * H[3]
  return H[4] + H[8] + H[4] * H[8] - H[5] * H[7] + H[0] * out[0] + H[1] * out[1] + H[2] * out[2]
}

/**
 * Hughes and Winget's objective update (1980). With l = ΔH F⁻¹ at the middle of the step, it writes the strain
 * increment sym l, and turns the stress by (1 − w/2)⁻¹ (1 + w/2) for w = skew l. Both are exact for a rigid rotation.
 * `H` is the gradient at the step's end. Returns false if the point turns inside out on the way.
 */
export function rotateAndStrain(H: Float64Array, change: Float64Array, stress: Tensor, increment: Tensor): boolean {
  for (let i = 0; i < 9; i++) middle[i] = H[i] - change[i] / 2
  const inverseVolume = 1 / (1 + cofactorOf(middle, cofactors))
  if (!(inverseVolume > 0)) return false
  for (let i = 0; i < 9; i += 3) {
    for (let j = 0; j < 3; j++) {
      velocity[i + j] =
        (change[i] * cofactors[3 * j] + change[i + 1] * cofactors[3 * j + 1] + change[i + 2] * cofactors[3 * j + 2]) *
        inverseVolume
    }
  }
  symmetrize(velocity, increment)

  // The Cayley transform, from half the axial vector of w.
  const x = (velocity[7] - velocity[5]) / 4
  const y = (velocity[2] - velocity[6]) / 4
  const z = (velocity[3] - velocity[1]) / 4
  const k = 2 / (1 + x * x + y * y + z * z)
  rotation[0] = 1 - k * (y * y + z * z)
  rotation[1] = k * (x * y - z)
  rotation[2] = k * (x * z + y)
  rotation[3] = k * (x * y + z)
  rotation[4] = 1 - k * (x * x + z * z)
  rotation[5] = k * (y * z - x)
  rotation[6] = k * (x * z - y)
  rotation[7] = k * (y * z + x)
  rotation[8] = 1 - k * (x * x + y * y)
  for (let i = 0; i < 9; i += 3) {
    product[i] = rotation[i] * stress[0] + rotation[i + 1] * stress[3] + rotation[i + 2] * stress[5]
    product[i + 1] = rotation[i] * stress[3] + rotation[i + 1] * stress[1] + rotation[i + 2] * stress[4]
    product[i + 2] = rotation[i] * stress[5] + rotation[i + 1] * stress[4] + rotation[i + 2] * stress[2]
  }
  for (let i = 0; i < 9; i += 3) {
    for (let j = i; j < 9; j += 3) {
      stress[ENTRY[i + j / 3]] =
        product[i] * rotation[j] + product[i + 1] * rotation[j + 1] + product[i + 2] * rotation[j + 2]
    }
  }
  return true
}

/** Hencky's strain, ½ ln(F Fᵀ). */
export function logarithmicStrain(H: Float64Array, out: Tensor): void {
  for (let i = 0; i < 3; i++) {
    for (let j = i; j < 3; j++) {
      const square = H[3 * i] * H[3 * j] + H[3 * i + 1] * H[3 * j + 1] + H[3 * i + 2] * H[3 * j + 2]
      out[ENTRY[3 * i + j]] = H[3 * i + j] + H[3 * j + i] + square
    }
  }
  const { values } = principal.decompose(out)
  for (let a = 0; a < 3; a++) values[a] = Math.log1p(values[a]) / 2
  principal.compose(values, out)
}
