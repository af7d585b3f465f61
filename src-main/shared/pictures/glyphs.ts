/** Arrows, crosses of principal stress and plastic points, on the faces that can be seen. */
import { bisectRight } from 'd3-array'
import type { Vector } from '../../../src-solver/geometry/polygon.ts'
import { YIELD_STATES } from '../../../src-solver/model/fields.ts'
import { principalsInPlane } from '../fields/principal.ts'
import { normalOfTile } from '../surfaces/edges.ts'
import type { Seen } from './seen.ts'
import { directionOf } from './sight.ts'
import { sitesOf, type Site } from './sites.ts'

type Line = number[][]

/** The length of the longest arrow or arm, and about the distance between two, in pixels. */
const GLYPH_LENGTH = 26
const [SHORTEST_ARROW, SHORTEST_ARM] = [2.5, 2]

/** Each site has its cell's own value. One read between cells would show a flow above the water table. */
function readings(seen: Seen, field: Float32Array): (Site & { reading: Float32Array })[] {
  const { skin, picture } = seen.shape
  const width = field.length / picture.lattice.mesh.cells.length
  return sitesOf(seen, GLYPH_LENGTH).map((site) => {
    const point = skin.points[bisectRight(skin.starts, site.tile) - 1]
    return { ...site, reading: field.subarray(width * point, width * (point + 1)) }
  })
}

/** The pixel of a face's middle; undefined if that cannot be seen. */
function middleInSight(seen: Seen, face: number): Vector | undefined {
  const { tiles, starts } = seen.shape.skin
  const corners = tiles.subarray(4 * starts[face], 4 * starts[face + 1])
  const pixel = [0, 1, 2].map(
    (a) => corners.reduce((sum, corner) => sum + seen.pixels[3 * corner + a], 0) / corners.length,
  )
  return seen.areaOf(starts[face]) > 0 && seen.isInside(pixel) && !seen.hides(pixel) ? pixel : undefined
}

const about = ([x, y]: Vector, [dx, dy]: number[]): Line => [
  [x - dx / 2, y - dy / 2],
  [x + dx / 2, y + dy / 2],
]

/** The tail and tip of each arrow. */
export function arrowsOf(seen: Seen, longest: number): Line[] {
  const { vectors } = seen.shape.picture
  if (!vectors || longest === 0) return []
  return readings(seen, vectors).flatMap(({ pixel, reading }) => {
    const way = directionOf(seen.sight, reading).map((part) => (part * GLYPH_LENGTH) / longest)
    return Math.hypot(...way) >= SHORTEST_ARROW ? [about(pixel, way)] : []
  })
}

export function arrowHead([tail, tip]: Line): Line {
  const angle = Math.atan2(tail[1] - tip[1], tail[0] - tip[0])
  const head = Math.min(5, 0.5 * Math.hypot(tail[0] - tip[0], tail[1] - tip[1]))
  const barb = (turn: number): number[] => [
    tip[0] + head * Math.cos(angle + turn),
    tip[1] + head * Math.sin(angle + turn),
  ]
  return [barb(-0.45), tip, barb(0.45)]
}

/** The arms of the principal effective stresses in the plane of each face. */
export function crossesOf(seen: Seen, largest: number): Record<'compression' | 'tension', Line[]> {
  const { skin, picture } = seen.shape
  const arms = { compression: [] as Line[], tension: [] as Line[] }
  for (const { tile, pixel, reading } of picture.stresses && largest > 0 ? readings(seen, picture.stresses) : []) {
    const normal = normalOfTile(skin.tiles, skin.places, tile)
    for (const { value, direction } of principalsInPlane(reading, normal)) {
      const length = (GLYPH_LENGTH * Math.abs(value)) / largest
      const way = directionOf(seen.sight, direction).map((part) => part * length)
      if (length >= SHORTEST_ARM) arms[value > 0 ? 'tension' : 'compression'].push(about(pixel, way))
    }
  }
  return arms
}

/** A square on each plastic point and a triangle on each in tension. Where cells are finer than a mark, they share one. */
export function yieldMarksOf(seen: Seen): Record<'plastic' | 'cutoff', Line[]> {
  const { skin, picture } = seen.shape
  if (!picture.yielding) return { plastic: [], cutoff: [] }
  const { counts, spacing } = picture.lattice.mesh
  const [across, down] = seen.sight.rows
  const pitches = counts.map((_, a) => spacing * Math.hypot(across[a], down[a])).sort((a, b) => b - a)
  const half = Math.max(1.5, Math.min(0.25 * pitches[1], 3))
  const marks = { plastic: new Map<string, Line>(), cutoff: new Map<string, Line>() }
  skin.points.forEach((point, face) => {
    const state = picture.yielding![point]
    const pixel = state && middleInSight(seen, face)
    if (!pixel) return
    const [x, y] = pixel
    const spot = `${Math.round(x / (2 * half))} ${Math.round(y / (2 * half))}`
    const corners = (...offsets: number[][]): Line => offsets.map(([dx, dy]) => [x + half * dx, y + half * dy])
    if (state === YIELD_STATES.tension) marks.cutoff.set(spot, corners([-1.3, 1], [1.3, 1], [0, -1.3]))
    else marks.plastic.set(spot, corners([-1, -1], [1, -1], [1, 1], [-1, 1]))
  })
  return { plastic: [...marks.plastic.values()], cutoff: [...marks.cutoff.values()] }
}
