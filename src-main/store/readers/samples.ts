/** What is read from the stored frames after a run. A loop over frames gives way after each, to keep the app alive. */
import { setImmediate } from 'node:timers/promises'
import { formatPlace, refuse } from '../../../src-solver/values/problems.ts'
import type { Samples } from '../../shared/api/types.ts'
import { Lattice } from '../../shared/sampling/lattice.ts'
import { pickQuantity, type Quantity } from '../../shared/fields/quantity.ts'
import { profilePlaces } from '../../shared/sampling/line.ts'
import { locate } from '../../shared/sampling/locate.ts'
import { isContinuous } from '../../shared/sampling/reading.ts'
import { weightsAt, weightsOn } from '../../shared/sampling/sample.ts'
import { applyWeights, type Weights } from '../../shared/sampling/weights.ts'
import { withDrains } from './drains.ts'
import type { RunReader } from './reader.ts'

const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null)

/** A quantity at one place, at the time of each frame. */
export async function probe(reader: RunReader, quantity: Quantity, place: number[]): Promise<Samples> {
  reader.checkQuantity(quantity)
  reader.checkPlace(place)
  const everything = new Lattice(reader.mesh)
  if (locate(everything, everything.inSpacings(place)) < 0) {
    refuse('', `${formatPlace(place)} is outside the soil; move it into the soil or onto its surface`)
  }
  const weights = reader.perLattice((lattice) => weightsAt(lattice, [place], isContinuous(quantity.field)))
  const y: Samples['y'] = []
  for (const frame of reader.run.frames) {
    const [read] = pickQuantity(
      reader.sample(frame.index, quantity.field, weights(frame.index)),
      quantity,
      place.length,
    )
    y.push(...withDrains(reader.run.model, frame, quantity.field, [place], [orNull(read)]))
    await setImmediate()
  }
  return { x: reader.run.frames.map(({ time }) => time), y }
}

/** A quantity against the distance along a line. */
export function profile(reader: RunReader, frame: number, quantity: Quantity, from: number[], to: number[]): Samples {
  reader.checkQuantity(quantity)
  for (const end of [from, to]) reader.checkPlace(end)
  const line = `The line from ${formatPlace(from)} to ${formatPlace(to)}`
  const lattice = reader.lattice(frame)
  const { places, distances } = profilePlaces(lattice, from, to)
  if (distances.at(-1) === 0) refuse('', `${line} has no length`)
  const samples = reader.sample(frame, quantity.field, weightsAt(lattice, places, isContinuous(quantity.field)))
  const y = Array.from(pickQuantity(samples, quantity, from.length), orNull)
  if (y.every((value) => value === null)) refuse('', `${line} does not pass through the soil`)
  return { x: distances, y: withDrains(reader.run.model, reader.run.frames[frame], quantity.field, places, y) }
}

export interface Moment {
  reader: RunReader
  frame: number
}

function sameLattice({ mesh: a }: RunReader, { mesh: b }: RunReader): boolean {
  const layout = ({ spacing, origin, counts, cells, cut }: typeof a): string =>
    String([spacing, origin, counts, cells.length, cut?.points.length])
  const sameCut = (name: 'points' | 'centres'): boolean =>
    !a.cut || a.cut[name].every((value, i) => value === b.cut![name][i])
  const sameCells = (): boolean => a.cells.every((cell, point) => cell === b.cells[point])
  return layout(a) === layout(b) && sameCells() && sameCut('points') && sameCut('centres')
}

/** The weights that read another run at the points of the first; undefined if those are its own points. */
function weightsBetween({ reader, frame }: Moment, other: Moment, field: string): Weights | undefined {
  if (reader.mesh.dimension !== other.reader.mesh.dimension) {
    refuse('', 'A plane run and a 3D run have no difference field; compare their histories instead')
  }
  if (sameLattice(reader, other.reader)) return undefined
  return weightsOn(other.reader.lattice(other.frame), reader.lattice(frame), isContinuous(field))
}

/** `values`, which list the points of `other`, at those of `moment`. */
export function onPointsOf(moment: Moment, other: Moment, field: string, values: Float32Array): Float32Array {
  const weights = weightsBetween(moment, other, field)
  return weights ? applyWeights(weights, values, values.length / other.reader.mesh.cells.length) : values
}

/** A whole field of one run less that of another, at the first one's points; NaN where either has no soil. */
export function difference(moment: Moment, other: Moment, field: string): Float32Array {
  for (const { reader } of [moment, other]) reader.checkField(field)
  const weights = weightsBetween(moment, other, field)
  const subtracted = weights ? other.reader.sample(other.frame, field, weights) : other.reader.field(other.frame, field)
  return moment.reader.field(moment.frame, field).map((value, i) => value - subtracted[i])
}
