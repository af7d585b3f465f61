import type { Address, Precision } from '../kernels/load.ts'
import type { Operand, Range } from '../kernels/program.ts'
import type { Domain } from './domain.ts'
import type { FamilyTables } from './tables.ts'

/** A vector quantity for each field: either for every slot, or as a thread's scratch for the block in hand. */
export class FieldVectors {
  /** The distance in bytes between two axes. */
  readonly pitch: number
  readonly address: Address
  readonly dimension: number
  private readonly localPrecision: number

  constructor(domain: Domain, precision: Precision, scope: 'shared' | 'local') {
    const count = domain.fields.length * domain.dimension
    const local = scope === 'local'
    this.pitch = precision * (local ? domain.layout.blockSize + 16 : domain.stride)
    this.address = (local ? domain.heap : domain.team).allocate(this.pitch * count)
    this.dimension = domain.dimension
    this.localPrecision = local ? precision : 0
  }

  operand(field: number, axis: number): Operand {
    const address = this.address + this.pitch * (field * this.dimension + axis)
    return this.localPrecision ? { local: address } : address
  }

  /** Where slot 0 would be, as the stencil kernels want it. */
  origin(field: number, block: Range): Address {
    return this.address + this.pitch * field * this.dimension - this.localPrecision * block.start
  }
}

/** The arrays that nonlocal operators work in. Operators that never run at once can share them. */
export class Workspace {
  readonly domain: Domain
  readonly precision: Precision
  readonly tables: FamilyTables[]
  /** Each field's nonlocal gradient. */
  readonly gradient: FieldVectors
  /** What is conjugate to it: a row of the stress for a displacement component, κ∇p for the pressure. */
  readonly flux: FieldVectors
  /** T = P K⁻¹ − c ∇f, so that a bond's force is T·ξ + c (f′ − f). Zero but at points with the shared stencil. */
  readonly forceState: FieldVectors
  /** For each field, the bond forces of its listed points. */
  readonly listedForces: Address[]
  readonly zeros: Address
  /** This thread's scratch for `cubeGather`. */
  readonly slices: Address

  /** `gradient` gives a place to keep the gradients; without it they last for one block. */
  constructor(domain: Domain, precision: Precision, tables: FamilyTables[], gradient?: FieldVectors) {
    this.domain = domain
    this.precision = precision
    this.tables = tables
    this.gradient = gradient ?? new FieldVectors(domain, precision, 'local')
    this.flux = new FieldVectors(domain, precision, 'local')
    this.forceState = new FieldVectors(domain, precision, 'shared')
    this.listedForces = tables.map(({ bondCount, points }) =>
      domain.team.allocate(precision * (bondCount + points.starts.at(-1)!)),
    )
    this.slices = domain.heap.allocate(4 * (precision * domain.layout.blockSize + 64))
    this.zeros = domain.arrays(precision, 1)
  }
}
