/** The water table, and the surface of water that stands on the soil. */
import { extent, least, range } from 'd3-array'
import { boundsOf } from '../sampling/bounds.ts'
import { locate } from '../sampling/locate.ts'
import { isolinesOf } from './isolines.ts'
import type { Seen, Segment } from './seen.ts'
import { pixelOf } from './sight.ts'

/** In spacings. A table in the ground's very surface is looked for just below it. */
const BELOW = 1e-3
const MOST_PARTS = 400

/** A level in the soil, where the deformed body has taken it. */
function inSoil(seen: Seen, level: number): Segment[] {
  const { skin, picture } = seen.shape
  const { origin, spacing } = picture.lattice.mesh
  const heights = new Float32Array(skin.places.length / 3).map((_, corner) => skin.places[3 * corner + 1])
  const sought = level - origin[1] - BELOW * spacing
  return seen.partsOf(isolinesOf(skin.tiles, heights, seen.pixels, [sought], (tile) => seen.areaOf(tile) > 0)[0])
}

/** A level across a plane body, wherever that has no soil. */
function inTheOpen({ shape, sight }: Seen, level: number): Segment[] {
  const { lattice } = shape.picture
  if (lattice.mesh.dimension === 3) return []
  const { min, max } = boundsOf(lattice.mesh)
  const at = (part: number): number[] => [min[0] + (part / MOST_PARTS) * (max[0] - min[0]), level]
  return range(MOST_PARTS)
    .filter((part) => locate(lattice, lattice.inSpacings(at(part + 0.5)), 2 * BELOW) < 0)
    .map((part) => [pixelOf(sight, at(part)), pixelOf(sight, at(part + 1))])
}

/** The usual triangle, toward the right end of a line. */
function triangleOn(seen: Seen, line: Segment[]): number[][][] {
  const spots = line.map(([from]) => from).filter((spot) => seen.isInside(spot))
  const [left = 0, right = 0] = extent(spots, ([x]) => x)
  const spot = least(spots, ([x]) => Math.abs(x - (0.08 * left + 0.92 * right)))
  return spot ? [[spot, [spot[0] - 5, spot[1] - 9], [spot[0] + 5, spot[1] - 9]]] : []
}

export function waterLevels(seen: Seen): { lines: Segment[]; triangles: number[][][] } {
  const { model, stage, lattice } = seen.shape.picture
  const table = model.waterTable
  const standing = model.stages[stage].conditions.flatMap((condition) =>
    condition.type === 'water' ? condition.level : [],
  )
  const isFlooded = table !== undefined && table > boundsOf(lattice.mesh).max[1]
  const open = [...new Set(isFlooded ? [table, ...standing] : standing)].map((level) => inTheOpen(seen, level))
  const lines = table === undefined ? open : [inSoil(seen, table), ...open]
  return { lines: lines.flat(), triangles: lines.flatMap((line) => triangleOn(seen, line)) }
}
