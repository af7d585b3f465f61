/** The water table, and the surface of water that stands on the soil. */
import { extent, least, pairs, range } from 'd3-array'
import { boundsOf } from '../sampling/bounds.ts'
import { locate } from '../sampling/locate.ts'
import { piecesOf } from '../sketch/edges.ts'
import { hasSoil } from '../sketch/outline.ts'
import { atStage } from '../sketch/staged.ts'
import { isolinesOf } from './isolines.ts'
import type { Picture } from './picture.ts'
import type { Seen, Segment } from './seen.ts'
import { pixelOf } from './sight.ts'

/** In spacings. A table in the ground's very surface is looked for just below it. */
const BELOW = 1e-3
const PARTS = 400

/** A level in the soil, where the deformed body has taken it. */
function inSoil(seen: Seen, level: number): Segment[] {
  const { skin, picture } = seen.shape
  const { origin, spacing } = picture.lattice.mesh
  const heights = new Float32Array(skin.places.length / 3).map((_, corner) => skin.places[3 * corner + 1])
  const sought = level - origin[1] - BELOW * spacing
  return seen.partsOf(isolinesOf(skin.tiles, heights, seen.pixels, [sought], (tile) => seen.areaOf(tile) > 0)[0])
}

/** The stretches of a level across a plane body that have no soil, each from one x to another. */
function openStretches({ lattice }: Picture, level: number): number[][] {
  const { min, max } = boundsOf(lattice.mesh)
  const xOf = (part: number): number => min[0] + (part / PARTS) * (max[0] - min[0])
  const isOpen = range(PARTS).map(
    (part) => locate(lattice, lattice.inSpacings([xOf(part + 0.5), level]), 2 * BELOW) < 0,
  )
  const ends = range(PARTS + 1).filter((part) => !!isOpen[part] !== !!isOpen[part - 1])
  return range(0, ends.length, 2).map((i) => [xOf(ends[i]), xOf(ends[i + 1])])
}

/** Only those over the boundary that the water stands on, since the far side of a dam may be dry. */
function standingWater(picture: Picture): { level: number; stretches: number[][] }[] {
  const model = atStage(picture.model, picture.stage)
  const { spacing } = picture.lattice.mesh
  return model.stages[0].conditions.flatMap((condition) => {
    if (condition.type !== 'water' || !hasSoil(model)) return []
    const { level, on } = condition
    const wet = piecesOf(model, model.boundaries[on], ([x, y]) => [x / spacing, -y / spacing], 1)
      .filter(({ from, to }) => -spacing * Math.max(from[1], to[1]) < level)
      .map(({ from, to, outward }) => (spacing * (from[0] + to[0] + outward[0])) / 2)
    return {
      level,
      stretches: openStretches(picture, level).filter(([left, right]) => wet.some((x) => x > left && x < right)),
    }
  })
}

/** The surfaces of the water that stands on a plane body, among which is a water table above all its soil. */
function inTheOpen({ shape: { picture }, sight }: Seen): Segment[][] {
  const { min, max } = boundsOf(picture.lattice.mesh)
  const { waterTable = -Infinity } = picture.model
  if (min.length === 3) return []
  const flood = waterTable > max[1] ? [{ level: waterTable, stretches: [[min[0], max[0]]] }] : []
  return [...flood, ...standingWater(picture)].flatMap(({ level, stretches }) =>
    stretches.map(([left, right]) =>
      pairs(range(21).map((i) => pixelOf(sight, [left + ((right - left) * i) / 20, level]))),
    ),
  )
}

/** The usual triangle, toward the right end of a line. */
function triangleOn(seen: Seen, line: Segment[]): number[][][] {
  const spots = line.map(([from]) => from).filter((spot) => seen.isInside(spot))
  const [left = 0, right = 0] = extent(spots, ([x]) => x)
  const spot = least(spots, ([x]) => Math.abs(x - (0.08 * left + 0.92 * right)))
  return spot ? [[spot, [spot[0] - 5, spot[1] - 9], [spot[0] + 5, spot[1] - 9]]] : []
}

export function waterLevels(seen: Seen): { lines: Segment[]; triangles: number[][][] } {
  const { waterTable } = seen.shape.picture.model
  const lines = [waterTable === undefined ? [] : inSoil(seen, waterTable), ...inTheOpen(seen)]
  return { lines: lines.flat(), triangles: lines.flatMap((line) => triangleOn(seen, line)) }
}
