import { availableFields, PRESENT, readField } from '../../../src-solver/model/fields.ts'
import { formatPlace, refuse } from '../../../src-solver/values/problems.ts'
import { suggest } from '../../../src-solver/values/suggest.ts'
import type { Mesh } from '../../../src-solver/protocol.ts'
import type { RunDetail } from '../../shared/api/types.ts'
import { Lattice } from '../../shared/sampling/lattice.ts'
import { componentsOf, type Quantity } from '../../shared/fields/quantity.ts'
import { sampleField } from '../../shared/sampling/sample.ts'
import type { Weights } from '../../shared/sampling/weights.ts'
import { toBlob } from '../blobs.ts'
import type { Store } from '../store.ts'

/** One run's stored frames. It holds the mesh, and no frame beyond a call. */
export class RunReader {
  readonly run: RunDetail
  readonly mesh: Mesh
  private readonly store: Store
  private last?: { present?: Float32Array; lattice: Lattice }

  constructor(store: Store, run: RunDetail) {
    const mesh = store.meshes.get(run.id)
    if (!mesh || run.frames.length === 0) refuse('', `Run ${run.id} has stored no frame; it is ${run.status}.`)
    this.store = store
    this.run = run
    this.mesh = mesh
  }

  /** The fields that can be shown. */
  get fields(): string[] {
    return availableFields(this.run.fields)
  }

  checkField(field: string): void {
    const { fields, run } = this
    if (!fields.includes(field)) refuse('', `Run ${run.id} has no field "${field}"; ${suggest(field, fields)}`)
  }

  checkQuantity({ field, component }: Quantity): void {
    this.checkField(field)
    const known = componentsOf(field, this.mesh.dimension)
    if (known.includes(component)) return
    if (known[0] === '') refuse('', `${field} is a scalar, so it has no component "${component}"`)
    const fault = component ? `has no component "${component}"` : 'needs a component'
    refuse('', `${field} ${fault}; use one of ${known.join(', ')}`)
  }

  checkPlace(place: number[]): void {
    const { dimension } = this.mesh
    if (place.length !== dimension) refuse('', `${formatPlace(place)} must have ${dimension} coordinates in this run`)
  }

  timeOf(frame: number): number {
    const { frames, id } = this.run
    if (!frames[frame]) refuse('', `Run ${id} has no frame ${frame}; it has ${frames.length}, counted from 0.`)
    return frames[frame].time
  }

  has(frame: number, name: string): boolean {
    return this.store.frames.names(this.run.id, frame).includes(name)
  }

  stored(frame: number, name: string): Float32Array {
    this.timeOf(frame)
    return this.store.frames.field(this.run.id, frame, name)
  }

  /** A stored or derived field at every point of the mesh, with NaN at those that are not present. */
  field(frame: number, name: string): Float32Array {
    const values = readField(name, this.mesh.dimension, (source) => this.stored(frame, source))
    const width = values.length / this.mesh.cells.length
    this.present(frame)?.forEach((flag, point) => flag > 0 || values.fill(NaN, point * width, (point + 1) * width))
    return values
  }

  sample(frame: number, name: string, weights: Weights): Float32Array {
    return sampleField(weights, name, this.mesh.dimension, (source) => this.stored(frame, source))
  }

  /** The very same object as at the last call, unless other points are present. */
  lattice(frame: number): Lattice {
    const present = this.present(frame)
    if (!this.last || (present && !toBlob(present).equals(toBlob(this.last.present!)))) {
      this.last = { present, lattice: new Lattice(this.mesh, present) }
    }
    return this.last.lattice
  }

  /** A function of a frame's lattice, which is worked out again only when that changes. */
  perLattice<Value>(make: (lattice: Lattice) => Value): (frame: number) => Value {
    let last: { lattice: Lattice; value: Value } | undefined
    return (frame) => {
      const lattice = this.lattice(frame)
      if (last?.lattice !== lattice) last = { lattice, value: make(lattice) }
      return last.value
    }
  }

  private present(frame: number): Float32Array | undefined {
    return this.run.fields.includes(PRESENT) ? this.stored(frame, PRESENT) : undefined
  }
}
