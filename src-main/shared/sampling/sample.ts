/** A field at a place, and on another run's lattice. */
import { componentNames, FIELDS, readField } from '../../../src-solver/model/fields.ts'
import type { Lattice } from './lattice.ts'
import { locate } from './locate.ts'
import { addReading } from './reading.ts'
import { applyWeights, WeightsBuilder, type Weights } from './weights.ts'

/** The weights that read a field at `places`, in metres on the undeformed body. A point's own place gives its value. */
export function weightsAt(lattice: Lattice, places: Iterable<number[]>, continuous = false): Weights {
  const sum = new WeightsBuilder()
  for (const place of places) {
    const at = lattice.inSpacings(place)
    const point = locate(lattice, at)
    if (point >= 0) addReading(sum, lattice, point, at, 1, continuous)
    sum.endSample()
  }
  return sum.finish()
}

/** The weights that read a field of `source` at every point of `target`'s mesh. */
export function weightsOn(source: Lattice, target: Lattice, continuous: boolean): Weights {
  function* centres(): Generator<number[]> {
    for (let point = 0; point < target.mesh.cells.length; point++) yield target.centreOf(point)
  }
  return weightsAt(source, centres(), continuous)
}

/** A whole field at the samples. A derived one comes from the samples of its sources, as at the solver's probes. */
export function sampleField(
  weights: Weights,
  field: string,
  dimension: number,
  stored: (name: string) => Float32Array,
): Float32Array {
  return readField(field, dimension, (name) => {
    const { rank, signed } = FIELDS[name]
    const samples = applyWeights(weights, stored(name), componentNames(rank, dimension).length)
    // A slope that is carried to the surface can overshoot zero.
    return signed || rank !== 'scalar' ? samples : samples.map((value) => Math.max(value, 0))
  })
}
