import type { Moduli } from './material.ts'

/** The pairs of principal stresses, larger and smaller, of the three faces of Mohr-Coulomb that can be active. */
const PAIRS = [
  [0, 2],
  [1, 2],
  [0, 1],
]
/** Planes 0 to 2 are those faces, and 3 to 5 the tension cut-offs. The sets that can be active, the commonest first. */
const ACTIVE_SETS = [
  [0],
  [0, 1],
  [0, 2],
  [3],
  [0, 3],
  [3, 4],
  [3, 4, 5],
  [0, 2, 3],
  [0, 1, 3],
  [0, 1, 4],
  [0, 3, 4],
  [1, 3, 4],
]

export interface Strength {
  sinFriction: number
  sinDilation: number
  /** 2 c cos φ */
  intercept: number
  tension: number
}

/** Inverts the leading `size` rows and columns of a 3 × 3 matrix in place; false if they are singular. */
function invert(m: Float64Array, size: number): boolean {
  const scale = Math.abs(m[0])
  for (let k = 0; k < size; k++) {
    const pivot = m[4 * k]
    if (Math.abs(pivot) < 1e-12 * scale) return false
    m[4 * k] = 1
    for (let j = 0; j < size; j++) m[3 * k + j] /= pivot
    for (let i = 0; i < size; i++) {
      if (i === k) continue
      const factor = m[3 * i + k]
      m[3 * i + k] = 0
      for (let j = 0; j < size; j++) m[3 * i + j] -= factor * m[3 * k + j]
    }
  }
  return true
}

/** The return of ordered principal stresses to the planes of Mohr-Coulomb and its cut-off, at a fixed strength. */
export class PlanarReturn {
  readonly stress = new Float64Array(3)
  /** ∂σₐ/∂σ_b of the trial, at 3a + b. */
  readonly jacobian = new Float64Array(9)
  private readonly moduli: Moduli
  /** For each plane: its normal, the stress that unit flow on it takes off, and its distance. */
  private readonly normals = new Float64Array(18)
  private readonly flows = new Float64Array(18)
  private readonly limits = new Float64Array(6)
  private readonly coupling = new Float64Array(9)

  constructor(moduli: Moduli) {
    this.moduli = moduli
  }

  setStrength({ sinFriction, sinDilation, intercept, tension }: Strength): void {
    const { normals, flows, limits } = this
    const { bulk, shear } = this.moduli
    const lame = bulk - (2 * shear) / 3
    for (let k = 0; k < 3; k++) {
      const larger = 3 * k + PAIRS[k][0]
      const smaller = 3 * k + PAIRS[k][1]
      normals[larger] = 1 + sinFriction
      normals[smaller] = sinFriction - 1
      normals[9 + 4 * k] = 1
      flows.fill(2 * lame * sinDilation, 3 * k, 3 * k + 3)
      flows[larger] += 2 * shear * (1 + sinDilation)
      flows[smaller] += 2 * shear * (sinDilation - 1)
      flows.fill(lame, 9 + 3 * k, 12 + 3 * k)
      flows[9 + 4 * k] += 2 * shear
      limits[k] = intercept
      limits[3 + k] = tension
    }
  }

  /** How far ordered principal stresses are outside the surface, in Pa. */
  excess(stress: Float64Array): number {
    return Math.max(this.beyond(0, stress), this.beyond(3, stress))
  }

  /** Returns false if no set of planes answers. */
  solve(trial: Float64Array): boolean {
    const tolerance = 1e-11 * (Math.abs(trial[0]) + Math.abs(trial[2]) + this.limits[0])
    if (this.excess(trial) <= 0) return this.tryPlanes([], trial, tolerance)
    for (const planes of ACTIVE_SETS) if (this.tryPlanes(planes, trial, tolerance)) return true
    return false
  }

  private beyond(plane: number, stress: Float64Array): number {
    const n = this.normals
    return n[3 * plane] * stress[0] + n[3 * plane + 1] * stress[1] + n[3 * plane + 2] * stress[2] - this.limits[plane]
  }

  /** The right set flows forwards on each of its planes, and ends inside all the others. */
  private tryPlanes(planes: number[], trial: Float64Array, tolerance: number): boolean {
    const { normals, flows, coupling, stress, jacobian } = this
    const size = planes.length
    coupling.fill(0)
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        for (let a = 0; a < 3; a++) coupling[3 * i + j] += normals[3 * planes[i] + a] * flows[3 * planes[j] + a]
      }
    }
    if (!invert(coupling, size)) return false
    stress.set(trial)
    for (let i = 0; i < size; i++) {
      let multiplier = 0
      for (let j = 0; j < size; j++) multiplier += coupling[3 * i + j] * this.beyond(planes[j], trial)
      if (multiplier * this.moduli.shear < -tolerance) return false
      for (let a = 0; a < 3; a++) stress[a] -= multiplier * flows[3 * planes[i] + a]
    }
    for (let plane = 0; plane < 6; plane++) if (this.beyond(plane, stress) > tolerance) return false
    // At the apex of a soil without cohesion, rounding would be all of the stress.
    for (let a = 0; a < 3; a++) if (stress[a] > this.limits[3] - tolerance) stress[a] = this.limits[3]
    for (let entry = 0; entry < 9; entry++) {
      const b = entry % 3
      const a = (entry - b) / 3
      jacobian[entry] = a === b ? 1 : 0
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < size; j++)
          jacobian[entry] -= flows[3 * planes[i] + a] * coupling[3 * i + j] * normals[3 * planes[j] + b]
      }
    }
    return true
  }
}
