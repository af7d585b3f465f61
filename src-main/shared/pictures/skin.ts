import type { Lattice } from '../sampling/lattice.ts'
import type { Weights } from '../sampling/weights.ts'
import type { Cut } from '../surfaces/cut.ts'
import { buildSurface, type Surface } from '../surfaces/surface.ts'

/** A `contour` and its `bands` read the field at shared corners. With `points`, each cell has its point's own value. */
export type DrawStyle = 'contour' | 'bands' | 'points'

/** A surface as the graphics card takes it, in one style. */
export interface Skin extends Surface {
  /** x, y, z of each corner, in metres from the mesh's origin, which keeps site coordinates out of single precision. */
  places: Float32Array
  /** Reads a field at the corners. */
  weights(continuous: boolean): Weights
}

/**
 * Up to this many faces, a contour has corners at the points themselves too, and so passes through their values. On a
 * finer lattice a cell takes a pixel or two, and the cells' own corners are enough.
 */
const MOST_DIVIDED = 25_000

/** Gives each tile corners of its own, which have the value of its point. */
function withOwnValues(skin: Skin): Skin {
  const { tiles, starts, points, places } = skin
  const owners = new Int32Array(tiles.length)
  points.forEach((point, face) => owners.fill(point, 4 * starts[face], 4 * starts[face + 1]))
  const terms = new Int32Array(tiles.length + 1).map((_, corner) => corner)
  const weights = { starts: terms, points: owners, factors: new Float64Array(tiles.length).fill(1) }
  return {
    ...skin,
    tiles: tiles.map((_, corner) => corner),
    places: new Float32Array(3 * tiles.length).map((_, i) => places[3 * tiles[Math.floor(i / 3)] + (i % 3)]),
    weights: () => weights,
  }
}

export function buildSkin(lattice: Lattice, style: DrawStyle, cut?: Cut): Skin {
  const surface = buildSurface(lattice, cut, style === 'points' ? 0 : MOST_DIVIDED)
  const { at, weights } = surface.corners
  const skin = { ...surface, places: new Float32Array(at.length).map((_, i) => at[i] * lattice.mesh.spacing), weights }
  return style === 'points' ? withOwnValues(skin) : skin
}
