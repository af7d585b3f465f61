/** Where a field is read along a line. */
import { pairs, range, sort } from 'd3-array'
import { dot, minus, planesOfBox, plus, times, type Vector } from '../../../src-solver/geometry/polygon.ts'
import { heightOver, TOUCH } from './convex.ts'
import type { Lattice } from './lattice.ts'
import { locate } from './locate.ts'
import type { Piece } from './pieces.ts'

const SAMPLES_PER_SPACING = 2
const MOST_SAMPLES = 20_000
/** The two sides of a jump are read this many spacings from it. */
const BESIDE = 1e-4

export interface Stations {
  places: number[][]
  /** From the line's start, in metres. */
  distances: number[]
}

function stationsAt(from: number[], to: number[], shares: number[]): Stations {
  const length = Math.hypot(...from.map((start, axis) => to[axis] - start))
  return {
    places: shares.map((share) => from.map((start, axis) => start + share * (to[axis] - start))),
    distances: shares.map((share) => share * length),
  }
}

function evenShares(from: number[], to: number[], spacing: number): number[] {
  const length = Math.hypot(...from.map((start, axis) => to[axis] - start))
  const parts = Math.min(Math.max(Math.ceil((SAMPLES_PER_SPACING * length) / spacing - 1e-9), 1), MOST_SAMPLES)
  return range(parts + 1).map((i) => i / parts)
}

/** Evenly spaced places from one end of a line to the other. */
export function placesAlong(from: number[], to: number[], spacing: number): Stations {
  return stationsAt(from, to, evenShares(from, to, spacing))
}

/** The shares of `way` at which a line enters a piece and leaves it; none if it misses. */
function passage({ min, max, planes }: Piece, start: Vector, way: Vector): number[] {
  let [enters, leaves] = [0, 1]
  for (const plane of [...planesOfBox(min, max), ...planes]) {
    const [height, rise] = [heightOver(plane, start), dot(plane.normal, way)]
    if (rise > TOUCH) leaves = Math.min(leaves, -height / rise)
    else if (rise < -TOUCH) enters = Math.max(enters, -height / rise)
    else if (height > TOUCH) return []
  }
  return enters < leaves ? [enters, leaves] : []
}

/** The shares at which a line may pass from one cell to another: the lattice's planes, and the sides of cut cells. */
export function crossings({ mesh, shapes }: Lattice, start: Vector, way: Vector): number[] {
  const onLattice = mesh.counts.flatMap((count, axis) => range(count + 1).map((i) => (i - start[axis]) / way[axis]))
  const ofCutCells = Array.from(mesh.cut?.points ?? []).flatMap((point) =>
    passage({ ...shapes!.extentOf(point), planes: [] }, start, way).length > 0
      ? shapes!.piecesOf(point).flatMap((piece) => passage(piece, start, way))
      : [],
  )
  return sort(new Set([0, 1, ...onLattice, ...ofCutCells].filter((share) => share >= 0 && share <= 1)))
}

/** The places of a profile: evenly spaced ones, and one on each side of a change of soil, so that no seam is missed. */
export function profilePlaces(lattice: Lattice, from: number[], to: number[]): Stations {
  const start = lattice.inSpacings(from)
  const way = minus(lattice.inSpacings(to), start)
  const step = BESIDE / Math.hypot(...way)
  const stretches = pairs(crossings(lattice, start, way))
    .filter(([first, last]) => last - first > 2 * step)
    .map(([first, last]) => {
      const point = locate(lattice, plus(start, times((first + last) / 2, way)), TOUCH)
      return { first, last, soil: point < 0 ? undefined : lattice.mesh.materials[point] }
    })
  const atChanges = pairs(stretches).flatMap(([before, after]) => {
    const atSurface = before.soil === undefined || after.soil === undefined
    // Where all cells are whole, their surface may be steps that only stand for the true one.
    if (before.soil === after.soil || (atSurface && !lattice.shapes)) return []
    return [
      before.soil === undefined ? [] : before.last - step,
      after.soil === undefined ? [] : after.first + step,
    ].flat()
  })
  return stationsAt(from, to, sort([...evenShares(from, to, lattice.mesh.spacing), ...atChanges]))
}
