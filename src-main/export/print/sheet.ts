/** What one panel of a field figure shows: a plane run, or a cut through a 3D one. */
import { FIELDS } from '../../../src-solver/model/fields.ts'
import { formatNumber, refuse } from '../../../src-solver/values/problems.ts'
import { AXES } from '../../../src-solver/model/schema.ts'
import type { Mesh } from '../../../src-solver/protocol.ts'
import type { FieldFigure } from '../../shared/api/figure.ts'
import { pickQuantity } from '../../shared/fields/quantity.ts'
import { boundsOf } from '../../shared/sampling/bounds.ts'
import { TOUCH } from '../../shared/sampling/convex.ts'
import { Lattice } from '../../shared/sampling/lattice.ts'
import { isContinuous } from '../../shared/sampling/reading.ts'
import { weightsAt } from '../../shared/sampling/sample.ts'
import { applyWeights } from '../../shared/sampling/weights.ts'
import { middlesOf } from '../../shared/surfaces/middles.ts'
import { buildSurface, type Surface } from '../../shared/surfaces/surface.ts'
import { difference, type Moment } from '../../store/readers/samples.ts'

/** The axes that run across and up the paper, and for a 3D run the one through it with the cut's place on that. */
export interface Plane {
  axes: [number, number]
  cut?: { axis: number; at: number }
}

/** Pairs go across, then up, in metres. */
export interface Sheet {
  /** The points that have a value. */
  lattice: Lattice
  axes: Plane['axes']
  surface: Surface
  /** At the middle of each of the surface's faces, and at its corners. */
  values: Float32Array
  atCorners: Float32Array
  /** Of each face, as a share of a whole one. */
  areas: Float32Array
  /** The places of the middles and of the corners as drawn, with the magnified displacement. */
  centres: Float64Array
  outline: Float64Array
  /** One for each face. */
  arrows?: Float32Array
  probes: { name: string; place: number[] }[]
}

const IN_PLANE: Plane['axes'][] = [
  [2, 1],
  [0, 2],
  [0, 1],
]

export function planeOf(mesh: Mesh, slice: FieldFigure['slice']): Plane {
  if (mesh.dimension === 2) return { axes: [0, 1] }
  const { min, max } = boundsOf(mesh)
  if (slice && 'normal' in slice) refuse('slice', 'must lie across an axis')
  const cut = slice ? { axis: AXES.indexOf(slice.axis), at: slice.at } : { axis: 2, at: (min[2] + max[2]) / 2 }
  return { axes: IN_PLANE[cut.axis], cut }
}

function checkCut(mesh: Mesh, { axis, at }: NonNullable<Plane['cut']>): void {
  const { min, max } = boundsOf(mesh)
  if (Math.max(min[axis] - at, at - max[axis]) <= TOUCH * mesh.spacing) return
  const [low, high] = [min[axis], max[axis]].map(formatNumber)
  refuse('slice', `${AXES[axis]} = ${at} m misses the body, which spans ${low} m to ${high} m`)
}

export function readSheet(moment: Moment, minus: Moment | undefined, figure: FieldFigure, plane: Plane): Sheet {
  const { reader, frame } = moment
  const { quantity, magnification, arrows } = figure
  const { mesh } = reader
  const { dimension, origin, spacing } = mesh
  const { axes, cut } = plane
  reader.checkQuantity(quantity)
  if (cut) checkCut(mesh, cut)
  if (magnification > 0) reader.checkField('displacement')
  if (arrows !== undefined) {
    reader.checkField(arrows)
    if (FIELDS[arrows].rank !== 'vector') refuse('arrows', `${arrows} is not a vector, so it has no arrows`)
  }
  const shown = (field: string): Float32Array => (minus ? difference(moment, minus, field) : reader.field(frame, field))
  const inPlane = (vectors: Float32Array): Float32Array =>
    new Float32Array(2 * mesh.cells.length).map((_, i) => vectors[(i >> 1) * dimension + axes[i % 2]])

  const values = pickQuantity(shown(quantity.field), quantity, dimension)
  const hasValue = values.map((value) => Number(Number.isFinite(value)))
  const lattice = new Lattice(mesh, hasValue)
  const surface = buildSurface(lattice, cut && { ...cut, mode: 'slice', flipped: false })
  const middles = middlesOf(lattice, surface)
  const moved = magnification > 0 ? inPlane(reader.field(frame, 'displacement')) : undefined
  const [centres, outline] = [middles, surface.corners].map(({ at, weights }) => {
    const shifts = moved && applyWeights(weights(true), moved, 2)
    const drawn = new Float64Array((2 * at.length) / 3)
    for (let i = 0; i < drawn.length; i++) {
      const axis = axes[i % 2]
      drawn[i] = origin[axis] + spacing * at[3 * (i >> 1) + axis] + (shifts ? magnification * shifts[i] : 0)
    }
    return drawn
  })

  const probes = Object.entries(figure.probes ? reader.run.model.probes : {}).flatMap(([name, at]) => {
    const weights = weightsAt(lattice, [cut ? at.with(cut.axis, cut.at) : at], true)
    if (weights.points.length === 0 || (cut && Math.abs(at[cut.axis] - cut.at) > spacing / 2)) return []
    const shift = moved ? applyWeights(weights, moved, 2) : [0, 0]
    return { name, place: axes.map((axis, a) => at[axis] + magnification * shift[a]) }
  })
  return {
    ...{ lattice, axes, surface, centres, outline, probes, areas: middles.areas },
    values: applyWeights(middles.weights(isContinuous(quantity.field)), values),
    atCorners: applyWeights(surface.corners.weights(isContinuous(quantity.field)), values),
    arrows: arrows ? applyWeights(middles.weights(isContinuous(arrows)), inPlane(shown(arrows)), 2) : undefined,
  }
}
