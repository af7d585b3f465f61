import type { Address } from '../../kernels/load.ts'
import { DOUBLE, SINGLE } from '../../kernels/precision.ts'
import type { Term } from '../../kernels/program.ts'
import type { PointState, Tensor } from '../../materials/material.ts'
import type { Block } from '../../operators/domain.ts'
import type { FieldVectors } from '../../operators/workspace.ts'
import { cofactorOf, ENTRY, rotateAndStrain } from './deformation.ts'
import type { FiniteStrain } from './finite-strain.ts'
import { FiniteTangent } from './finite-tangent.ts'
import type { PointLaw } from './point-law.ts'
import { INTERNAL } from '../soil-memory.ts'
import { symmetrize, type LawSources } from './small-strain.ts'
import type { YieldingStabilization } from '../stabilization/yielding.ts'

const FAULTS = [
  undefined,
  'the soil there has been squeezed until it has no pores, or turned inside out',
  'the soil model found no stress for the strain there',
]
const [SOUND, CRUSHED, NO_STRESS] = FAULTS.keys()

/** Any soil and either kinematics: each point takes the step's strain increment through its soil model. */
export class IncrementalLaw implements PointLaw {
  /** The displacement gradient at the end of the last finished step. */
  private readonly lastGradient: Float64Array
  private readonly sources: LawSources
  private readonly finite: FiniteStrain | undefined
  private readonly yielding: YieldingStabilization
  private readonly addresses: Record<'stress' | 'stiffness', Address>
  private readonly views: Record<
    'gradient' | 'stress' | 'trial' | 'excess' | 'hydrostatic' | 'wet' | 'volume',
    Float64Array
  >
  private readonly stiffnesses: Float32Array
  private readonly faults: Uint8Array
  /** For each block, the work on the skeleton and its plastic part in the last update. */
  private readonly work: Float64Array
  private readonly blockWork = new Float64Array(2)
  // One point's values, reused.
  private readonly point: PointState
  private readonly increment = new Float64Array(6)
  private readonly before = new Float64Array(6)
  private readonly tangent = new Float64Array(36)
  private readonly change = new Float64Array(9)
  private readonly H = new Float64Array(9)
  private readonly cofactor = new Float64Array(9)
  private readonly finiteTangent: FiniteTangent

  /** The state's gradient must be that of the records' stress. `excess` is the array of the excess pore pressure. */
  constructor(sources: LawSources, excess: Address, yielding: YieldingStabilization, finite?: FiniteStrain) {
    const { domain, gradient, memory, properties } = sources
    const matrix = domain.dimension ** 2
    this.sources = sources
    this.finite = finite
    this.finiteTangent = new FiniteTangent(domain.dimension)
    this.yielding = yielding
    this.addresses = { stress: domain.arrays(DOUBLE, matrix), stiffness: domain.arrays(SINGLE, matrix ** 2) }
    this.lastGradient = domain.view(domain.arrays(DOUBLE, matrix), matrix)
    this.views = {
      gradient: domain.view(gradient.address, matrix),
      stress: domain.view(this.addresses.stress, matrix),
      trial: domain.view(domain.arrays(DOUBLE, memory.width), memory.width),
      excess: domain.view(excess),
      hydrostatic: domain.view(properties.hydrostatic ?? domain.arrays(DOUBLE, 1)),
      wet: domain.view(properties.wet[DOUBLE]),
      volume: domain.view((properties.volume ?? properties.active)[DOUBLE]),
    }
    this.stiffnesses = domain.singleView(this.addresses.stiffness, matrix ** 2)
    this.faults = domain.heap.bytes(domain.team.allocate(domain.stride), domain.stride)
    const entries = 2 * domain.layout.blocks.length
    this.work = domain.heap.doubles(domain.team.allocate(DOUBLE * entries), entries)
    this.point = { stress: new Float64Array(6), internal: new Float64Array(memory.width - INTERNAL) }
    this.resume()
  }

  update({ start, end, index }: Block): void {
    const { soilIndex } = this.sources.memory
    this.blockWork.fill(0)
    for (let slot = start; slot < end; slot++) {
      if (soilIndex[slot] < 0) continue
      this.faults[slot] = this.updatePoint(slot)
      // This reaches the residual, and so every thread.
      if (this.faults[slot] !== SOUND) this.views.stress[slot] = NaN
    }
    this.work.set(this.blockWork, 2 * index)
  }

  commit(block: Block): { stored: number; plastic: number } {
    const { records, width } = this.sources.memory
    this.yielding.commit(block, this.views.trial)
    records.set(this.views.trial.subarray(block.start * width, block.end * width), block.start * width)
    this.keepGradient(block)
    const [whole, plastic] = this.work.subarray(2 * block.index)
    return { stored: whole - plastic, plastic }
  }

  resume(): void {
    for (const block of this.sources.domain.core) this.keepGradient(block)
    this.yielding.restore()
  }

  close(): void {}

  stress(row: number, column: number): Term[] {
    const { domain } = this.sources
    return [[1, this.addresses.stress + domain.offset(DOUBLE, row * domain.dimension + column)]]
  }

  stiffness(row: number, column: number, change: FieldVectors): Term[] {
    const { domain } = this.sources
    const { axes, dimension } = domain
    const first = (row * dimension + column) * dimension ** 2
    return axes.flatMap((k) =>
      axes.map((l): Term => [
        1,
        this.addresses.stiffness + domain.offset(SINGLE, first + k * dimension + l),
        change.operand(k, l),
      ]),
    )
  }

  readEffectiveStress(slot: number, out: Tensor): void {
    const { records, width } = this.sources.memory
    for (let i = 0; i < 6; i++) out[i] = records[slot * width + i]
  }

  faultAt(slot: number): string | undefined {
    return FAULTS[this.faults[slot]]
  }

  private keepGradient({ start, end }: Block): void {
    for (let at = 0; at < this.lastGradient.length; at += this.sources.domain.stride) {
      this.lastGradient.set(this.views.gradient.subarray(at + start, at + end), at + start)
    }
  }

  private updatePoint(slot: number): number {
    const { point, increment, before, change, H, cofactor, finite, views } = this
    const { dimension, stride } = this.sources.domain
    const { soils, soilIndex, grades, records, width, gradientOffset } = this.sources.memory
    const { stress, internal } = point
    const soil = soils[soilIndex[slot]]
    const record = slot * width
    for (let i = 0; i < 6; i++) stress[i] = records[record + i]
    for (let i = 0; i < internal.length; i++) internal[i] = records[record + INTERNAL + i]
    for (let row = 0, at = slot; row < dimension; row++) {
      for (let column = 0; column < dimension; column++, at += stride) {
        change[3 * row + column] = views.gradient[at] - this.lastGradient[at]
        if (finite) H[3 * row + column] = views.gradient[at] + gradientOffset[at]
      }
    }

    const dilation = finite ? cofactorOf(H, cofactor) : 0
    if (!finite) symmetrize(change, increment)
    else if (dilation <= -soil.porosity || !rotateAndStrain(H, change, stress, increment)) return CRUSHED
    for (let i = 0; i < 6; i++) before[i] = stress[i]
    const plastic = soil.materialOf(grades[slot]).update(point, increment, this.tangent)
    if (Number.isNaN(plastic)) return NO_STRESS

    let work = 0
    for (let i = 0; i < 6; i++) {
      work += (before[i] + stress[i]) * increment[i] * (i < 3 ? 0.5 : 1)
      views.trial[record + i] = stress[i]
    }
    for (let i = 0; i < internal.length; i++) views.trial[record + INTERNAL + i] = internal[i]
    this.blockWork[0] += views.volume[slot] * (1 + dilation) * work
    this.blockWork[1] += views.volume[slot] * (1 + dilation) * plastic
    if (finite) {
      finite.follow(slot, soil, H, cofactor, dilation)
      this.writeFinite(slot, 1 + dilation)
    } else this.writeSmall(slot)
    return SOUND
  }

  private writeSmall(slot: number): void {
    const { dimension, stride } = this.sources.domain
    const { tangent, stiffnesses } = this
    for (let i = 0, at = slot, entry = slot; i < dimension; i++) {
      for (let j = 0; j < dimension; j++, at += stride) {
        const row = ENTRY[3 * i + j]
        this.views.stress[at] = this.point.stress[row]
        for (let k = 0; k < dimension; k++) {
          for (let l = 0; l < dimension; l++, entry += stride)
            stiffnesses[entry] = tangent[6 * row + ENTRY[3 * k + l]] * (k === l ? 1 : 0.5)
        }
      }
    }
  }

  /** P′ = σ′ J F⁻ᵀ */
  private writeFinite(slot: number, volume: number): void {
    const { dimension, stride } = this.sources.domain
    const { cofactor, views } = this
    const { stress } = this.point
    for (let i = 0, at = slot; i < dimension; i++) {
      for (let J = 0; J < dimension; J++, at += stride) {
        views.stress[at] =
          stress[ENTRY[3 * i]] * cofactor[J] +
          stress[ENTRY[3 * i + 1]] * cofactor[3 + J] +
          stress[ENTRY[3 * i + 2]] * cofactor[6 + J]
      }
    }
    const pressure = views.wet[slot] ? views.excess[slot] + views.hydrostatic[slot] : 0
    this.finiteTangent.write(this.tangent, stress, pressure, cofactor, volume, this.stiffnesses, slot, stride)
  }
}
