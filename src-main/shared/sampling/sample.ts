/** A field at a place, along a line, and on another run's lattice. */
import { range } from 'd3-array'
import { componentNames, FIELDS, readField } from '../../../src-solver/model/fields.ts'
import type { Lattice } from './lattice.ts'
import { addReading, applyWeights, WeightsBuilder, type Weights } from './weights.ts'

/** Cells follow a sloping surface in steps, so a place this many spacings outside of them still counts as on it. */
const REACH = 0.499
const SAMPLES_PER_SPACING = 2
const MOST_SAMPLES = 20_000

/** The point whose cell holds a place or is nearest to it, and the place's offset from it in spacings. */
export function locate(lattice: Lattice, place: number[]): { point: number; offset: number[] } | undefined {
  const { origin, spacing, dimension } = lattice.mesh
  const at = [0, 1, 2].map((axis) => (axis < dimension ? (place[axis] - origin[axis]) / spacing - 0.5 : 0))
  // Rounding makes a place that is meant to be a centre read that point alone.
  const from = (cell: number[]): number[] => at.map((value, axis) => Math.round((value - cell[axis]) * 1e9) / 1e9)
  const own = at.map(Math.round)
  const inside = lattice.pointAt(own[0], own[1], own[2])
  if (inside >= 0) return { point: inside, offset: from(own) }
  let [nearest, least]: [ReturnType<typeof locate>, number] = [undefined, REACH]
  for (let corner = 0; corner < 1 << dimension; corner++) {
    const cell = at.map((value, axis) => Math.floor(value) + ((corner >> axis) & 1))
    const point = lattice.pointAt(cell[0], cell[1], cell[2])
    if (point < 0) continue
    const offset = from(cell)
    const outside = Math.hypot(...offset.map((part) => Math.max(Math.abs(part) - 0.5, 0)))
    if (outside < least) [nearest, least] = [{ point, offset }, outside]
  }
  return nearest
}

/** The weights that read a field at `places`, in metres on the undeformed body. A point's own place gives its value. */
export function weightsAt(lattice: Lattice, places: Iterable<number[]>): Weights {
  const sum = new WeightsBuilder()
  for (const place of places) {
    const found = locate(lattice, place)
    if (found) addReading(sum, lattice, found.point, found.offset, 1)
    sum.endSample()
  }
  return sum.finish()
}

/** Evenly spaced places from one end of a line to the other, and their distances from the first. */
export function placesAlong(
  from: number[],
  to: number[],
  spacing: number,
): { places: number[][]; distances: number[] } {
  const length = Math.hypot(...from.map((start, axis) => to[axis] - start))
  const parts = Math.min(Math.max(Math.ceil((SAMPLES_PER_SPACING * length) / spacing - 1e-9), 1), MOST_SAMPLES)
  const shares = range(parts + 1).map((i) => i / parts)
  return {
    places: shares.map((share) => from.map((start, axis) => start + share * (to[axis] - start))),
    distances: shares.map((share) => share * length),
  }
}

/** The weights that read a field of `source` at every point of `target`'s mesh. */
export function weightsOn(source: Lattice, target: Lattice): Weights {
  function* centres(): Generator<number[]> {
    for (let point = 0; point < target.mesh.cells.length; point++) yield target.centreOf(point)
  }
  return weightsAt(source, centres())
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
