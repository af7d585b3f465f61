/** What one panel of a field figure shows: a plane run, or a section through a 3D one. */
import { extent } from 'd3-array'
import { dot, minus } from '../../../src-solver/geometry/polygon.ts'
import { FIELDS, FLAGS } from '../../../src-solver/model/fields.ts'
import { formatNumber, refuse } from '../../../src-solver/values/problems.ts'
import { AXES } from '../../../src-solver/model/schema.ts'
import type { Mesh } from '../../../src-solver/protocol.ts'
import type { FieldFigure } from '../../shared/api/figure.ts'
import { movedPlaces, shapeOf, type Shape } from '../../shared/pictures/drawing.ts'
import { describePlane } from '../../shared/pictures/key.ts'
import { loadPicture, type Source, type Wanted } from '../../shared/pictures/picture.ts'
import { sectionAxes, type SectionAxis } from '../../shared/pictures/section.ts'
import { boundsOf } from '../../shared/sampling/bounds.ts'
import { TOUCH } from '../../shared/sampling/convex.ts'
import { applyWeights } from '../../shared/sampling/weights.ts'
import { cornersOf } from '../../shared/sketch/bounds.ts'
import { normalOf, type CutPlane } from '../../shared/surfaces/cut.ts'
import { middlesOf } from '../../shared/surfaces/middles.ts'
import type { Moment } from '../../store/readers/samples.ts'
import { changeOf, readShown } from '../../store/readers/shown.ts'

/** The axes that run across and up the paper, and the plane on which a 3D run is cut. */
export interface Plane {
  axes: SectionAxis[]
  cut?: CutPlane
}

/** Pairs go across, then up, in metres. */
export interface Sheet {
  shape: Shape
  axes: SectionAxis[]
  /** At the middle of each of the skin's faces, and at its corners. */
  values: Float32Array
  atCorners: Float32Array
  /** Of each face, as a share of a whole one. */
  areas: Float32Array
  /** The places of the middles and of the corners as drawn, with the magnified displacement. */
  centres: Float64Array
  outline: Float64Array
  probes: { name: string; place: number[] }[]
}

export const wantedOf = (figure: FieldFigure): Wanted => ({ ...figure, deformed: figure.magnification > 0 })

export function planeOf(mesh: Mesh, slice: FieldFigure['slice']): Plane {
  const { min, max } = boundsOf(mesh)
  if (mesh.dimension === 2) return { axes: sectionAxes({ axis: 2, at: 0 }) }
  const asked = slice ?? { axis: 'z', at: (min[2] + max[2]) / 2 }
  const cut = 'axis' in asked ? { axis: AXES.indexOf(asked.axis), at: asked.at } : asked
  return { axes: sectionAxes(cut), cut }
}

/** How far a place lies before a plane, in metres. */
function heightOver(cut: CutPlane, place: number[]): number {
  return 'axis' in cut ? place[cut.axis] - cut.at : dot(normalOf(cut), minus(place, cut.through))
}

function checkCut(mesh: Mesh, cut: CutPlane): void {
  const box = boundsOf(mesh)
  const [lowest, highest] = extent(cornersOf(box), (corner) => heightOver(cut, corner)) as number[]
  if (Math.max(lowest, -highest) <= TOUCH * mesh.spacing) return
  if ('normal' in cut) refuse('slice', `the plane ${describePlane(cut)} misses the body`)
  const [low, high] = [box.min[cut.axis], box.max[cut.axis]].map(formatNumber)
  refuse('slice', `${AXES[cut.axis]} = ${cut.at} m misses the body, which spans ${low} m to ${high} m`)
}

function sourceOf(moment: Moment, other: Moment | undefined, figure: FieldFigure): Source {
  const { reader, frame } = moment
  const whole = (name: string): Float32Array =>
    FLAGS.includes(name) ? reader.stored(frame, name) : reader.field(frame, name)
  return {
    ...{ mesh: reader.mesh, run: reader.run, frame, isDifference: !!other },
    values: () => readShown(moment, figure, other),
    field: async (name, since) => (since === undefined ? whole(name) : changeOf(moment, name, since)),
  }
}

export async function readSheet(
  moment: Moment,
  other: Moment | undefined,
  figure: FieldFigure,
  plane: Plane,
): Promise<Sheet> {
  const { reader } = moment
  const { magnification, arrows } = figure
  const { dimension, origin, spacing } = reader.mesh
  const { axes, cut } = plane
  reader.checkQuantity(figure.quantity)
  if (cut) checkCut(reader.mesh, cut)
  if (magnification > 0) reader.checkField('displacement')
  if (arrows !== undefined) {
    reader.checkField(arrows)
    if (FIELDS[arrows].rank !== 'vector') refuse('arrows', `${arrows} is not a vector, so it has no arrows`)
  }
  const picture = await loadPicture(sourceOf(moment, other, figure), wantedOf(figure))
  const { lattice, values, continuous, displacement } = picture
  const shape = shapeOf(picture, {
    style: 'contour',
    magnification,
    cut: cut && { ...cut, mode: 'slice', flipped: false },
  })
  const middles = middlesOf(lattice, shape.skin)
  const onPaper = ([x, y, z = 0]: number[]): number[] =>
    axes.map(({ direction, zero }) => dot(direction, [x, y, z]) - zero)
  const [centres, outline] = [middles, shape.skin.corners].map(({ at, weights }) => {
    const shifts = displacement && applyWeights(weights(true), displacement, dimension)
    const drawn = new Float64Array((2 * at.length) / 3)
    for (let i = 0; i < at.length / 3; i++) {
      const moved = origin.map(
        (start, a) => start + spacing * at[3 * i + a] + magnification * (shifts?.[dimension * i + a] ?? 0),
      )
      drawn.set(onPaper(moved), 2 * i)
    }
    return drawn
  })

  const probes = Object.entries(figure.probes ? reader.run.model.probes : {}).flatMap(([name, at]) => {
    const height = cut ? heightOver(cut, at) : 0
    const [moved] = movedPlaces(shape, [cut ? at.map((value, a) => value - height * normalOf(cut)[a]) : at])
    return moved && Math.abs(height) <= spacing / 2 ? { name, place: onPaper(moved) } : []
  })
  return {
    ...{ shape, axes, centres, outline, probes, areas: middles.areas },
    values: applyWeights(middles.weights(continuous), values),
    atCorners: applyWeights(shape.skin.weights(continuous), values),
  }
}
