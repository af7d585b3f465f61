/** The lines of a surface. An edge is named by the place in `tiles` of the corner at which it starts. */
import { cross, dot, minus, times, type Vector } from '../../../src-solver/geometry/polygon.ts'

/** Faces that meet at more than this angle make a crease. The facets of a tunnel meet at less. */
const CREASE = Math.cos((15 * Math.PI) / 180)

/** Each line is listed from both of its sides, but for the rim, which has one. */
export interface Edges {
  /** The outline of a plane body or a slice. */
  rim: Uint32Array
  /** Between two soils. */
  interfaces: Uint32Array
  /** The sharp edges of a solid. */
  creases: Uint32Array
}

/** Tiles whose corners, at `at`, are joined by their `nodes`. The middle of a fan has the node −1. */
export interface Tiling {
  tiles: Uint32Array
  at: Float64Array
  nodes: Int32Array
  soils: Uint16Array
  flat: boolean
}

export const endOfEdge = (edge: number): number => (edge % 4 === 3 ? edge - 3 : edge + 1)

/** Of unit length, or zero for a tile with no area. */
export function normalOfTile(tiles: Uint32Array, places: ArrayLike<number>, tile: number): Vector {
  const corner = (c: number): Vector => {
    const first = 3 * tiles[4 * tile + c]
    return [places[first], places[first + 1], places[first + 2]]
  }
  const doubled = cross(minus(corner(2), corner(0)), minus(corner(3), corner(1)))
  return times(1 / (Math.sqrt(dot(doubled, doubled)) || 1), doubled)
}

export function edgesOf({ tiles, at, nodes, soils, flat }: Tiling): Edges {
  const normals = flat ? [] : Array.from(soils, (_, tile) => normalOfTile(tiles, at, tile))
  const ends = tiles.map((_, edge) => tiles[endOfEdge(edge)])
  const isLine = (edge: number): boolean =>
    Math.min(nodes[tiles[edge]], nodes[ends[edge]]) >= 0 &&
    nodes[tiles[edge]] !== nodes[ends[edge]] &&
    (flat || normals[edge >> 2].some(Boolean))
  // The edges that start at a node form a list, from `firsts` along `nexts`.
  const firsts = new Int32Array(nodes.reduce((most, node) => Math.max(most, node), 0) + 1).fill(-1)
  const nexts = new Int32Array(tiles.length)
  for (let edge = 0; edge < tiles.length; edge++) {
    if (!isLine(edge)) continue
    nexts[edge] = firsts[nodes[tiles[edge]]]
    firsts[nodes[tiles[edge]]] = edge
  }
  const [rim, interfaces, creases]: number[][] = [[], [], []]
  for (let edge = 0; edge < tiles.length; edge++) {
    if (!isLine(edge)) continue
    let twin = firsts[nodes[ends[edge]]]
    while (twin >= 0 && nodes[ends[twin]] !== nodes[tiles[edge]]) twin = nexts[twin]
    if (twin < 0) {
      if (flat) rim.push(edge)
      continue
    }
    if (soils[edge >> 2] !== soils[twin >> 2]) interfaces.push(edge)
    if (!flat && dot(normals[edge >> 2], normals[twin >> 2]) < CREASE) creases.push(edge)
  }
  return { rim: new Uint32Array(rim), interfaces: new Uint32Array(interfaces), creases: new Uint32Array(creases) }
}
