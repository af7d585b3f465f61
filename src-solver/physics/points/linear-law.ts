import type { Address } from '../../kernels/load.ts'
import { DOUBLE, SINGLE } from '../../kernels/precision.ts'
import type { Operand, Term } from '../../kernels/program.ts'
import { addElasticStress } from '../../materials/elasticity.ts'
import type { Tensor } from '../../materials/material.ts'
import { TENSOR_INDEX } from '../../materials/principal.ts'
import type { Block } from '../../operators/domain.ts'
import type { FieldVectors } from '../../operators/workspace.ts'
import { elasticTerms, type PointLaw } from './point-law.ts'
import type { LawSources } from './small-strain.ts'

/** Small strains in linear soils: the stress is a function of the gradient, so it is all done in SIMD with no update. */
export class LinearLaw implements PointLaw {
  private readonly sources: LawSources
  /** The six components of the stress at zero gradient, an array each. */
  private readonly rest: Address
  private readonly views: Record<'gradient' | 'rest', Float64Array>
  private readonly strain = new Float64Array(6)
  private readonly noInternal = new Float64Array(0)

  /** The state's gradient must be that of the records' stress. */
  constructor(sources: LawSources) {
    const { domain, gradient, memory } = sources
    this.sources = sources
    this.rest = domain.arrays(DOUBLE, 6)
    this.views = { gradient: domain.view(gradient.address, domain.dimension ** 2), rest: domain.view(this.rest, 6) }
    const stress = new Float64Array(6)
    for (const { start, end } of domain.core) {
      for (let slot = start; slot < end; slot++) {
        if (memory.soilIndex[slot] < 0) continue
        this.readEffectiveStress(slot, stress)
        for (let i = 0; i < 6; i++) {
          const rest = memory.records[slot * memory.width + i] - stress[i]
          // Memory that is never written takes no room, in the cache either.
          if (rest !== 0) this.views.rest[i * domain.stride + slot] = rest
        }
      }
    }
  }

  update(): void {}

  resume(): void {}

  commit(): { stored: number; plastic: number } {
    return { stored: 0, plastic: 0 }
  }

  close({ start, end }: Block): void {
    const { soilIndex, records, width } = this.sources.memory
    for (let slot = start; slot < end; slot++) {
      if (soilIndex[slot] >= 0) this.readEffectiveStress(slot, records.subarray(slot * width, slot * width + 6))
    }
  }

  restStress(row: number, column: number): Operand {
    return this.rest + this.sources.domain.offset(DOUBLE, TENSOR_INDEX[row][column])
  }

  stress(row: number, column: number): Term[] {
    const { properties, gradient } = this.sources
    return [[1, this.restStress(row, column)], ...elasticTerms(properties.elastic[DOUBLE], gradient, row, column)]
  }

  stiffness(row: number, column: number, change: FieldVectors): Term[] {
    return elasticTerms(this.sources.properties.elastic[SINGLE], change, row, column)
  }

  readEffectiveStress(slot: number, out: Tensor): void {
    const { strain, views } = this
    const { dimension, stride } = this.sources.domain
    for (let i = 0; i < 6; i++) {
      strain[i] = 0
      out[i] = views.rest[i * stride + slot]
    }
    for (let row = 0, at = slot; row < dimension; row++) {
      for (let column = 0; column < dimension; column++, at += stride) {
        strain[TENSOR_INDEX[row][column]] += row === column ? views.gradient[at] : views.gradient[at] / 2
      }
    }
    addElasticStress(
      this.sources.memory.materialAt(slot).moduli({ stress: out, internal: this.noInternal }),
      strain,
      out,
    )
  }

  faultAt(): undefined {
    return undefined
  }
}
