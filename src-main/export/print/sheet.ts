/** What one panel of a field figure shows: a plane run, or a cut through a 3D one. */
import { formatNumber, refuse } from '../../../src-solver/model/problems.ts'
import { AXES } from '../../../src-solver/model/schema.ts'
import type { Mesh } from '../../../src-solver/protocol.ts'
import { findCorners, type Corners } from '../../shared/sampling/corners.ts'
import type { FieldFigure } from '../../shared/api/figure.ts'
import { boundsOf, Lattice } from '../../shared/sampling/lattice.ts'
import { pickQuantity } from '../../shared/fields/quantity.ts'
import { weightsAt } from '../../shared/sampling/sample.ts'
import { applyWeights } from '../../shared/sampling/weights.ts'
import { difference, type Moment } from '../../store/readers/samples.ts'
import { FIELDS } from '../../../src-solver/model/fields.ts'

/** The axes that run across and up the paper, and for a 3D run the one through it with the cut's place on that. */
export interface Plane {
  axes: [number, number]
  cut?: { axis: number; at: number }
}

/** Pairs go across, then up, in metres. */
export interface Sheet {
  /** A plane lattice of the points that have a value. */
  lattice: Lattice
  corners: Corners
  values: Float32Array
  /** The places of the points and of the corners as drawn, with the magnified displacement. */
  centres: Float64Array
  outline: Float64Array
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
  const cut = slice ? { axis: AXES.indexOf(slice.axis), at: slice.at } : { axis: 2, at: (min[2] + max[2]) / 2 }
  return { axes: IN_PLANE[cut.axis], cut }
}

/** The plane mesh of a cut, and the way from a field of the body to one on that mesh. */
function cutThrough(body: Lattice, { axes, cut }: Plane): { mesh: Mesh; onto(values: Float32Array): Float32Array } {
  const { origin, counts, spacing, cells, materials } = body.mesh
  if (!cut) return { mesh: body.mesh, onto: (values) => values }
  const depth = (cut.at - origin[cut.axis]) / spacing
  if (depth < -1e-6 || depth > counts[cut.axis] + 1e-6) {
    const [low, high] = [0, counts[cut.axis]].map((layers) => formatNumber(origin[cut.axis] + layers * spacing))
    refuse('slice', `${AXES[cut.axis]} = ${cut.at} m misses the body, which spans ${low} m to ${high} m`)
  }
  const layer = Math.max(0, Math.min(Math.floor(depth), counts[cut.axis] - 1))
  const flat = (point: number): number => body.cellOf(point)[axes[0]] + counts[axes[0]] * body.cellOf(point)[axes[1]]
  const points = body.points.filter((point) => body.cellOf(point)[cut.axis] === layer).sort((a, b) => flat(a) - flat(b))
  const weights = weightsAt(
    body,
    Array.from(points, (point) => body.centreOf(point).with(cut.axis, cut.at)),
  )
  const layout = { spacing, origin: axes.map((axis) => origin[axis]), counts: axes.map((axis) => counts[axis]) }
  return {
    mesh: {
      dimension: 2,
      ...layout,
      cells: points.map(flat),
      materials: Uint16Array.from(points, (point) => materials[point]),
    },
    onto: (values) => applyWeights(weights, values, values.length / cells.length),
  }
}

export function readSheet(moment: Moment, minus: Moment | undefined, figure: FieldFigure, plane: Plane): Sheet {
  const { reader, frame } = moment
  const { quantity, magnification, arrows } = figure
  const { dimension, spacing } = reader.mesh
  reader.checkQuantity(quantity)
  const { mesh, onto } = cutThrough(reader.lattice(frame), plane)
  const shown = (field: string): Float32Array =>
    onto(minus ? difference(moment, minus, field) : reader.field(frame, field))
  const inPlane = (vectors: Float32Array): Float32Array =>
    new Float32Array(2 * mesh.cells.length).map((_, i) => vectors[(i >> 1) * dimension + plane.axes[i % 2]])

  const values = pickQuantity(shown(quantity.field), quantity, dimension)
  const lattice = new Lattice(
    mesh,
    values.map((value) => Number(Number.isFinite(value))),
  )
  const corners = findCorners(lattice)
  if (magnification > 0) reader.checkField('displacement')
  const moved =
    magnification > 0 ? inPlane(onto(reader.field(frame, 'displacement'))) : new Float32Array(2 * values.length)
  const cornersMoved = applyWeights(corners.weights, moved, 2)
  const centres = new Float64Array(moved.length)
  for (const point of lattice.points) {
    lattice
      .centreOf(point)
      .forEach((start, a) => (centres[2 * point + a] = start + magnification * moved[2 * point + a]))
  }
  const outline = Float64Array.from(cornersMoved, (u, i) => corners.places[3 * (i >> 1) + (i % 2)] + magnification * u)

  const probes = Object.entries(figure.probes ? reader.run.model.probes : {}).flatMap(([name, at]) => {
    const place = plane.axes.map((axis) => at[axis])
    const shift = applyWeights(weightsAt(lattice, [place]), moved, 2)
    const offPlane = plane.cut && Math.abs(at[plane.cut.axis] - plane.cut.at) > spacing / 2
    return offPlane || Number.isNaN(shift[0])
      ? []
      : { name, place: place.map((start, a) => start + magnification * shift[a]) }
  })
  if (arrows !== undefined) {
    reader.checkField(arrows)
    if (FIELDS[arrows].rank !== 'vector') refuse('arrows', `${arrows} is not a vector, so it has no arrows`)
  }
  return { lattice, corners, values, centres, outline, probes, arrows: arrows ? inPlane(shown(arrows)) : undefined }
}
