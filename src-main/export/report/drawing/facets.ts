/** The outside of a 3D body as flat facets, with the edges that a drawing shows. */
import { mean, range } from 'd3-array'
import { dot } from '../../../../src-solver/geometry/polygon.ts'
import { regionIndex } from '../../../../src-solver/model/construction.ts'
import { AXES, type Boundary, type Box, type Model } from '../../../../src-solver/model/schema.ts'
import { shapeOf } from '../../../../src-solver/model/shapes.ts'
import type { Lattice } from '../../../shared/sampling/lattice.ts'
import { buildSurface } from '../../../shared/surfaces/surface.ts'

/** The cosine of the least angle between two facets that counts as an edge. */
const SHARP = 0.85

export interface Facet {
  /** In metres. */
  corners: number[][]
  middle: number[]
  normal: number[]
  /** Its soil's place among the model's materials. */
  soil: number
  /** The sides on which the surface bends or the soil changes. */
  edges: number[][][]
}

export function facetsOf(lattice: Lattice): Facet[] {
  const { origin, spacing, materials } = lattice.mesh
  const { corners: places, tiles, starts, points } = buildSurface(lattice)
  const bySide = new Map<string, Facet>()
  return Array.from(points).flatMap((point, face) =>
    range(starts[face], starts[face + 1]).flatMap((tile) => {
      const corners = [...new Set(tiles.subarray(4 * tile, 4 * tile + 4))].map((corner) =>
        origin.map((start, a) => start + spacing * places.at[3 * corner + a]),
      )
      if (corners.length < 3) return []
      const [u, v] = [1, 2].map((i) => corners[i].map((value, a) => value - corners[0][a]))
      const product = [0, 1, 2].map((a) => u[(a + 1) % 3] * v[(a + 2) % 3] - u[(a + 2) % 3] * v[(a + 1) % 3])
      const area = Math.hypot(...product)
      if (area < 1e-6 * spacing ** 2) return []
      const middle = [0, 1, 2].map((a) => mean(corners, (corner) => corner[a])!)
      const facet: Facet = { corners, middle, normal: product.map((n) => n / area), soil: materials[point], edges: [] }
      corners.forEach((from, i) => {
        const side = [from, corners[(i + 1) % corners.length]]
        const key = String(side.map((end) => String(end.map((value) => Math.round((1e4 * value) / spacing)))).sort())
        const other = bySide.get(key)
        if (!other) bySide.set(key, facet)
        else if (other.soil !== facet.soil || dot(other.normal, facet.normal) < SHARP)
          for (const { edges } of [facet, other]) edges.push(side)
      })
      return facet
    }),
  )
}

/** Tells whether a facet lies on a boundary. `bounds` are the soil's. */
export function onBoundary(model: Model, bounds: Box, boundary: Boundary): (facet: Facet) => boolean {
  const { face, region, edges, within } = boundary
  const slack = model.lattice.spacing / 4
  const shape = region === undefined ? undefined : shapeOf(model.regions[regionIndex(model, region)])
  return ({ middle, normal }) => {
    if (within && middle.some((value, a) => value < within.min[a] - slack || value > within.max[a] + slack))
      return false
    const axis = normal.findIndex((part) => Math.abs(part) > 0.55)
    if (shape) {
      const isNear = ({ at, edge }: { at: number; edge?: number }): boolean =>
        Math.abs(at - middle[axis]) < slack && (!edges || edges.includes(edge!))
      return shape.crossings(middle, axis).some(isNear)
    }
    return (
      face![0] === AXES[axis] && Math.abs(middle[axis] - bounds[face!.endsWith('min') ? 'min' : 'max'][axis]) < slack
    )
  }
}
