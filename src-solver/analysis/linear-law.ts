import type { Address, Precision } from '../kernels/load.ts'
import type { Operand, Term } from '../kernels/program.ts'
import { addElasticStress } from '../materials/elasticity.ts'
import type { Tensor } from '../materials/material.ts'
import type { Domain } from '../operators/domain.ts'
import type { FieldVectors } from '../operators/workspace.ts'
import { elasticTerms, TENSOR_INDEX, type PointLaw } from './point-law.ts'
import type { Properties } from './properties.ts'

/** Small strains in linear soils: the stress is a function of the strain, so it is all done in SIMD with no update. */
export class LinearLaw implements PointLaw {
  private readonly domain: Domain
  private readonly properties: Properties
  private readonly gradient: FieldVectors
  private readonly initialStress: Address
  private readonly views: Record<'gradient' | 'initialStress' | 'lame' | 'shear', Float64Array>

  /** `initialStress` holds the six components of σ′ at zero strain, an array each. */
  constructor(domain: Domain, properties: Properties, gradient: FieldVectors, initialStress: Address) {
    this.domain = domain
    this.properties = properties
    this.gradient = gradient
    this.initialStress = initialStress
    this.views = {
      gradient: domain.view(gradient.address, domain.dimension ** 2),
      initialStress: domain.view(initialStress, 6),
      lame: domain.view(properties.lame[8]),
      shear: domain.view(properties.shear[8]),
    }
  }

  update(): void {}

  stress(row: number, column: number): Term[] {
    const { lame, shear } = this.properties
    const initial = this.initialStress + this.domain.offset(8, TENSOR_INDEX[row][column])
    return [[1, initial], ...elasticTerms(lame[8], shear[8], this.gradient, this.domain.axes, row, column)]
  }

  stiffness(row: number, column: number, change: FieldVectors): Term[] {
    return elasticTerms(this.properties.lame[4], this.properties.shear[4], change, this.domain.axes, row, column)
  }

  cofactor(precision: Precision, row: number, column: number): Operand | undefined {
    return row === column ? this.properties.active[precision] : undefined
  }

  mobility(precision: Precision, row: number, column: number): Operand | undefined {
    return row === column ? this.properties.mobility[row][precision] : undefined
  }

  storage(precision: Precision): Operand {
    return this.properties.storage[precision]
  }

  readStrain(slot: number, out: Tensor): void {
    const { dimension, stride } = this.domain
    out.fill(0)
    for (let row = 0; row < dimension; row++) {
      for (let column = 0; column < dimension; column++) {
        const entry = this.views.gradient[(row * dimension + column) * stride + slot]
        out[TENSOR_INDEX[row][column]] += row === column ? entry : entry / 2
      }
    }
  }

  readEffectiveStress(slot: number, out: Tensor): void {
    const { initialStress, lame, shear } = this.views
    this.readStrain(slot, strain)
    for (let i = 0; i < 6; i++) out[i] = initialStress[i * this.domain.stride + slot]
    addElasticStress({ bulk: lame[slot] + (2 * shear[slot]) / 3, shear: shear[slot] }, strain, out)
  }
}

const strain = new Float64Array(6)
