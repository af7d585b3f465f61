/** One frame of one run, with all that is drawn of it. The screen and the paper differ only in where they read it. */
import { max } from 'd3-array'
import { availableFields, FIELDS, PRESENT, YIELDING } from '../../../src-solver/model/fields.ts'
import type { Model } from '../../../src-solver/model/schema.ts'
import type { Mesh } from '../../../src-solver/protocol.ts'
import type { Since } from '../api/figure.ts'
import type { RunDetail } from '../api/types.ts'
import type { Range } from '../fields/colours.ts'
import type { Mark } from '../fields/marks.ts'
import { largestPrincipal } from '../fields/principal.ts'
import { extremesOf } from '../fields/ranges.ts'
import { Lattice } from '../sampling/lattice.ts'
import { isContinuous } from '../sampling/reading.ts'
import { roundOff } from '../text/round-off.ts'
import { arrowsSince, type Shown } from './shown.ts'

/** Arrays list the mesh's points. */
export interface Picture {
  model: Model
  stage: number
  /** The points that have a value in this frame. */
  lattice: Lattice
  /** NaN where there is no soil. */
  values: Float32Array
  /** Whether the values have no jump where two soils meet. */
  continuous: boolean
  extremes: Range
  /** Whether the values are an envelope that rests on the frames alone. */
  mayMissPeaks?: boolean
  displacement?: Float32Array
  /** The vector field that is drawn as arrows. */
  vectors?: Float32Array
  stresses?: Float32Array
  yielding?: Float32Array
}

export type Values = Pick<Picture, 'values' | 'mayMissPeaks'>

/** Every array that it gives is the caller's to change. */
export interface Source {
  mesh: Mesh
  run: RunDetail
  frame: number
  /** Whether the values are a difference between runs, which gets none of a run's own arrows, stresses or flags. */
  isDifference: boolean
  values(): Promise<Values>
  /** A whole field or flag, or its change. */
  field(name: string, since?: Since): Promise<Float32Array>
}

export interface Wanted extends Shown {
  deformed: boolean
  arrows?: string
  marks: Mark[]
}

/** In SI: the vector that gets the longest arrow, and the stress that gets the longest arm of a cross. */
export interface Sizes {
  vector: number
  stress: number
}

/** Each mesh's last lattice, and that of its difference. They change only when soil is placed or dug. */
const lattices = new WeakMap<Mesh, Lattice[]>()

function latticeOf(mesh: Mesh, values: Float32Array, slot: number): Lattice {
  const kept = lattices.get(mesh) ?? lattices.set(mesh, []).get(mesh)!
  const present = values.map((value) => Number(!Number.isNaN(value)))
  const points = kept[slot]?.points
  const same =
    points?.length === present.reduce((sum, flag) => sum + flag, 0) && points.every((point) => present[point])
  return same ? kept[slot] : (kept[slot] = new Lattice(mesh, present))
}

export async function loadPicture(source: Source, wanted: Wanted): Promise<Picture> {
  const { mesh, run, frame, isDifference } = source
  const { quantity, deformed, arrows, marks } = wanted
  const ofRun = (mark: Mark, field: string): Promise<Float32Array> | undefined =>
    !isDifference && marks.includes(mark) && [...run.fields, ...availableFields(run.fields)].includes(field)
      ? source.field(field)
      : undefined
  const [{ values, mayMissPeaks }, displacement, vectors, stresses, yielding, present] = await Promise.all([
    source.values(),
    deformed ? source.field('displacement') : undefined,
    arrows && !isDifference ? source.field(arrows, arrowsSince(arrows, wanted)) : undefined,
    ofRun('stresses', 'effective_stress'),
    ofRun('plastic', YIELDING),
    run.fields.includes(PRESENT) ? source.field(PRESENT) : undefined,
  ])
  /** Takes out the soil that is not there, and a field that holds nothing but round-off. */
  function clean(field: string, array?: Float32Array): void {
    if (!array) return
    const width = array.length / mesh.cells.length
    present?.forEach((flag, point) => flag > 0 || array.fill(NaN, width * point, width * (point + 1)))
    if (field === YIELDING || max(extremesOf(array), Math.abs)! > roundOff(run.model, FIELDS[field])) return
    array.forEach((value, i) => (array[i] = Number.isNaN(value) ? NaN : 0))
  }
  clean(quantity.field, values)
  clean(arrows ?? '', vectors)
  clean('effective_stress', stresses)
  clean(YIELDING, yielding)
  return {
    ...{ model: run.model, stage: run.frames[frame].stage, values, mayMissPeaks },
    ...{ displacement, vectors, stresses, yielding },
    lattice: latticeOf(mesh, values, Number(isDifference)),
    continuous: isContinuous(quantity.field),
    extremes: extremesOf(values),
  }
}

function longestOf(vectors: Float32Array, dimension: number): number {
  let longest = 0
  for (let i = 0; i < vectors.length; i += dimension) {
    const squares = vectors[i] ** 2 + vectors[i + 1] ** 2 + (dimension === 3 ? vectors[i + 2] ** 2 : 0)
    if (squares > longest) longest = squares
  }
  return Math.sqrt(longest)
}

/** One size for the arrows of all the pictures, and one for their crosses. */
export function sizesOf(pictures: Picture[]): Sizes {
  return {
    vector: max(pictures, ({ vectors, lattice }) => vectors && longestOf(vectors, lattice.mesh.dimension)) ?? 0,
    stress:
      max(pictures, ({ stresses, lattice }) => stresses && largestPrincipal(stresses, lattice.mesh.dimension)) ?? 0,
  }
}
