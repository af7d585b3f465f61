import type { Lattice } from '../../src-main/shared/sampling/lattice.ts'
import { weightsAt } from '../../src-main/shared/sampling/sample.ts'
import { WeightsBuilder, type Weights } from '../../src-main/shared/sampling/weights.ts'

/** A plane across an axis of a 3D body, at `at` metres. A clip keeps the lower side, unless it is `flipped`. */
export interface Cut {
  mode: 'clip' | 'slice'
  axis: number
  at: number
  flipped: boolean
}

/** A `contour` shares its corners and reads the field there. With `points`, each cell has its point's own value. */
export type DrawStyle = 'contour' | 'points'

/** The cell faces that can be seen: every cell in 2D, and the outer and cut faces in 3D. */
export interface Surface {
  /** x, y, z of each corner, in metres from the mesh's origin, which keeps site coordinates out of single precision. */
  places: Float32Array
  /** A cell's face is drawn as this many faces, one after another. */
  parts: number
  /** Four corners a face, counter-clockwise from outside. */
  quads: Uint32Array
  /** The point behind each face. */
  points: Int32Array
  /** Reads a field at the corners. */
  weights: Weights
  /** The edge of a 2D body and of its holes, as pairs of corners. */
  rim: Uint32Array
}

const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
]
/** The cell beyond each side of `SQUARE`. */
const BESIDE = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
]

/**
 * Up to this many faces, a contour has corners at the points themselves too, and so passes through their values. On a
 * finer lattice a cell takes a pixel or two, and the cells' own corners are enough.
 */
const MOST_DIVIDED = 25_000

/** The layers of cells that a cut leaves, and where their corners go, in cells along its axis. */
function layersOf({ mesh }: Lattice, { mode, axis, at, flipped }: Cut): { kept: number[]; ends: number[] } {
  const count = mesh.counts[axis]
  const level = Math.round((1e6 * (at - mesh.origin[axis])) / mesh.spacing) / 1e6
  if (mode === 'slice') {
    const layer = level === count ? count - 1 : Math.floor(level)
    return { kept: [layer, layer], ends: [level, level] }
  }
  if (flipped) return { kept: [Math.floor(level), count], ends: [level, count] }
  return { kept: [0, Math.ceil(level) - 1], ends: [0, level] }
}

function eachFace(
  lattice: Lattice,
  cut: Cut | undefined,
  visit: (point: number, cell: number[], axis: number, side: number) => void,
): void {
  const [first, last] = cut ? layersOf(lattice, cut).kept : [-Infinity, Infinity]
  const isKept = (cell: number[]): boolean => cell[cut?.axis ?? 0] >= first && cell[cut?.axis ?? 0] <= last
  const flatAxis = lattice.mesh.dimension === 2 ? 2 : cut?.mode === 'slice' ? cut.axis : undefined
  for (const point of lattice.points) {
    const cell = lattice.cellOf(point)
    if (!isKept(cell)) continue
    if (flatAxis !== undefined) {
      visit(point, cell, flatAxis, 1)
      continue
    }
    for (let axis = 0; axis < 3; axis++) {
      for (let side = -1; side < 2; side += 2) {
        cell[axis] += side
        const covered = isKept(cell) && lattice.pointAt(cell[0], cell[1], cell[2]) >= 0
        cell[axis] -= side
        if (!covered) visit(point, cell, axis, side)
      }
    }
  }
}

function ownValues(points: number[]): Weights {
  const sum = new WeightsBuilder()
  for (const point of points.flatMap((own) => [own, own, own, own])) {
    sum.add(point, 1)
    sum.endSample()
  }
  return sum.finish()
}

export function buildSurface(lattice: Lattice, style: DrawStyle, cut?: Cut): Surface {
  const { dimension, counts, origin, spacing } = lattice.mesh
  const ends = cut && layersOf(lattice, cut).ends
  const [places, quads, points, rim]: number[][] = [[], [], [], []]
  const known = new Map<number, number>()
  let faces = 0
  eachFace(lattice, cut, () => faces++)
  const divisions = style === 'contour' && faces <= MOST_DIVIDED ? 2 : 1
  const parts = SQUARE.slice(0, divisions ** 2)

  /** `node` is in cells, and whole or half. */
  function cornerAt(node: number[]): number {
    const key = node[0] + (2 * counts[0] + 1) * (node[1] + (2 * counts[1] + 1) * node[2])
    const index = known.get(key) ?? places.length / 3
    if (index < places.length / 3) return index
    if (style === 'contour') known.set(key, index)
    if (ends) node[cut.axis] = Math.min(Math.max(node[cut.axis], ends[0]), ends[1])
    places.push(node[0] * spacing, node[1] * spacing, node[2] * spacing)
    return index
  }

  eachFace(lattice, cut, (point, cell, axis, side) => {
    for (const part of parts) {
      const corners = (side > 0 ? SQUARE : SQUARE.toReversed()).map(([s, t]) => {
        const node = [...cell]
        if (side > 0 && dimension === 3) node[axis] += 1
        node[(axis + 1) % 3] += (part[0] + s) / divisions
        node[(axis + 2) % 3] += (part[1] + t) / divisions
        return cornerAt(node)
      })
      quads.push(...corners)
      points.push(point)
      if (dimension === 3) continue
      BESIDE.forEach((step, c) => {
        const [i, j] = step.map((by, a) => cell[a] + Math.floor((part[a] + by) / divisions))
        if (lattice.pointAt(i, j, 0) < 0) rim.push(corners[c], corners[(c + 1) % 4])
      })
    }
  })

  function* inMetres(): Generator<number[]> {
    for (let i = 0; i < places.length; i += 3) yield origin.map((start, axis) => start + places[i + axis])
  }
  return {
    places: Float32Array.from(places),
    parts: parts.length,
    quads: Uint32Array.from(quads),
    points: Int32Array.from(points),
    weights: style === 'contour' ? weightsAt(lattice, inMetres()) : ownValues(points),
    rim: Uint32Array.from(rim),
  }
}
