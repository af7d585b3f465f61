import { DOUBLE } from '../kernels/precision.ts'
import type { Material, Moduli, PointState } from '../materials/material.ts'
import type { Soil } from '../model/soils.ts'
import type { Domain } from '../operators/domain.ts'

/** A point's record is its effective stress, then from here its soil's internal variables. */
export const INTERNAL = 6

/** What the soil remembers from stage to stage, besides its motion. */
export class SoilMemory {
  readonly soils: Soil[]
  /** Each slot's place in `soils`, or −1. */
  readonly soilIndex: Int32Array
  /** Each slot's grade in its soil; see `gradeOf`. */
  readonly grades: Int32Array
  readonly width: number
  /** The records at the end of the last finished step. */
  readonly records: Float64Array
  /**
   * What is added to the displacement gradient to give the whole deformation. A stage's families may give another
   * gradient than those before, and placing soil sets the displacement to zero; this keeps the strain continuous.
   */
  readonly gradientOffset: Float64Array
  /** The displacement and the strain that are reported count from these. */
  readonly displacementDatum: Float64Array
  readonly strainDatum: Float64Array
  /** The vertical effective stress that the pore pressure ratio refers to. */
  readonly referenceStress: Float64Array
  /**
   * Where the stiffness follows the stress, the K of the skeleton's stabilization; else 0. It stays as it was first set,
   * since a change would alter the force of what is deformed already.
   */
  readonly springBulk: Float64Array
  /** What plastic flow has added to the stabilization's compliance 1/K; see `YieldingStabilization`. */
  readonly flowCompliance: Float64Array
  /** The static force on each point at the end of the last stage; see `keepReactions`. */
  readonly lastBalance: Float64Array

  constructor(domain: Domain, soils: Soil[]) {
    const arrays = (count: number): Float64Array => domain.view(domain.arrays(DOUBLE, count), count)
    this.soils = soils
    const integers = (): Int32Array =>
      domain.heap.integers(domain.team.allocate(Int32Array.BYTES_PER_ELEMENT * domain.stride), domain.stride)
    this.soilIndex = integers()
    this.grades = integers()
    this.width = INTERNAL + Math.max(...soils.map(({ material }) => material.internalNames.length))
    this.records = arrays(this.width)
    this.gradientOffset = arrays(domain.dimension ** 2)
    this.displacementDatum = arrays(domain.dimension)
    this.strainDatum = arrays(6)
    this.referenceStress = arrays(1)
    this.springBulk = arrays(1)
    this.flowCompliance = arrays(1)
    this.lastBalance = arrays(domain.dimension)
  }

  materialAt(slot: number): Material {
    return this.soils[this.soilIndex[slot]].materialOf(this.grades[slot])
  }

  stateAt(slot: number): PointState {
    const record = this.records.subarray(slot * this.width, (slot + 1) * this.width)
    return { stress: record.subarray(0, INTERNAL), internal: record.subarray(INTERNAL) }
  }

  moduliAt(slot: number): Moduli {
    return this.materialAt(slot).moduli(this.stateAt(slot))
  }
}
