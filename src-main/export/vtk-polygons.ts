/** The plane cells near an outline, as polygons that meet corner to corner. */
import { cross, minus, sideOfBox, type Polygon } from '../../src-solver/geometry/polygon.ts'
import { fanOf, TOUCH } from '../shared/sampling/convex.ts'
import type { Lattice } from '../shared/sampling/lattice.ts'
import { cutFaces, sectionAt } from '../shared/surfaces/faces.ts'
import type { Nodes } from '../shared/surfaces/nodes.ts'

/** The one loop around some that adjoin; undefined if they leave a hole, or meet only at a corner. */
function joined(loops: number[][]): number[] | undefined {
  const edges = loops.flatMap((loop) => loop.map((node, i) => [loop.at(i - 1)!, node] as const))
  const outer = edges.filter(([from, to]) => !edges.some((other) => other[0] === to && other[1] === from))
  const next = new Map(outer)
  const loop = outer.slice(0, 1).map(([from]) => from)
  while (loop.length < outer.length) loop.push(next.get(loop.at(-1)!)!)
  return next.size === outer.length && new Set(loop).size === outer.length ? loop : undefined
}

/** VTK draws and measures a polygon as a fan from its first corner, so that must be one that sees all the others. */
function startedWell(loop: number[], nodes: Nodes): number[] | undefined {
  const isFan = (polygon: Polygon): boolean =>
    fanOf(polygon).every(([a, b, c]) => cross(minus(b, a), minus(c, a))[2] > -TOUCH / 100)
  return loop
    .map((_, first) => [...loop.slice(first), ...loop.slice(0, first)])
    .find((turned) => isFan(turned.map((node) => nodes.placeOf(node))))
}

/** For each point near a cut cell, the nodes around its cell; or around each convex piece, if no one polygon will do. */
export function planePolygons(lattice: Lattice, nodes: Nodes): Map<number, number[][]> {
  const whole = Array.from(lattice.points.filter((point) => lattice.isNearCut(point) && !lattice.isCut(point)))
  const squares = whole.map((point) => {
    const [i, j] = lattice.cellOf(point)
    return { point, polygons: [sideOfBox([i, j, 0], [i + 1, j + 1, 0], 2, 1)] }
  })
  const faces = [...squares, ...cutFaces(lattice, sectionAt(lattice))]
  const loops = nodes.stitch(faces.map(({ polygons }) => polygons))
  return new Map(
    faces.map(({ point }, face) => {
      const pieces = loops[face].filter(({ length }) => length > 0)
      const around = joined(pieces)
      const polygon = around && startedWell(around, nodes)
      return [point, polygon ? [polygon] : pieces]
    }),
  )
}
