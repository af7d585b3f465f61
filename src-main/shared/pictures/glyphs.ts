/** Arrows, crosses of principal stress and plastic points, on the faces that can be seen. */
import type { Vector } from '../../../src-solver/geometry/polygon.ts'
import { YIELD_STATES } from '../../../src-solver/model/fields.ts'
import { principalsInPlane } from '../fields/principal.ts'
import { weightsAt } from '../sampling/sample.ts'
import { applyWeights } from '../sampling/weights.ts'
import { normalOfTile } from '../surfaces/edges.ts'
import type { Seen } from './seen.ts'
import { directionOf } from './sight.ts'

type Line = number[][]

/** The length of the longest arrow or arm, and about the distance between two, in pixels. */
export const GLYPH_LENGTH = 26
const [SHORTEST_ARROW, SHORTEST_ARM] = [2.5, 1]

interface Site {
  face: number
  pixel: Vector
  /** In square pixels. */
  area: number
}

function middleOf({ shape: { skin } }: Seen, face: number, places: Float32Array): Vector {
  const corners = skin.tiles.subarray(4 * skin.starts[face], 4 * skin.starts[face + 1])
  return [0, 1, 2].map((a) => corners.reduce((sum, corner) => sum + places[3 * corner + a], 0) / corners.length)
}

function siteOf(seen: Seen, face: number): Site | undefined {
  const { starts } = seen.shape.skin
  let area = 0
  for (let tile = starts[face]; tile < starts[face + 1]; tile++) area += seen.areaOf(tile)
  const pixel = area > 0 && middleOf(seen, face, seen.pixels)
  return pixel && seen.isInside(pixel) && !seen.hides(pixel) ? { face, pixel, area } : undefined
}

/** The largest face in each of some evenly spaced columns of the lattice. Zooming in brings more. */
function evenSites(seen: Seen): Site[] {
  const { skin, picture } = seen.shape
  const { counts, spacing } = picture.lattice.mesh
  const [across, down] = seen.sight.rows
  const strides = counts.map((count, a) =>
    Math.min(Math.ceil(GLYPH_LENGTH / (spacing * Math.hypot(across[a], down[a]))), count),
  )
  const chosen = new Map<string, Site>()
  skin.points.forEach((point, face) => {
    const cell = picture.lattice.cellOf(point).with(skin.axes[face], -1)
    if (strides.some((stride, a) => cell[a] >= 0 && cell[a] % stride !== ((counts[a] - 1) % stride) >> 1)) return
    const site = siteOf(seen, face)
    if (site && site.area > (chosen.get(String(cell))?.area ?? 0)) chosen.set(String(cell), site)
  })
  return [...chosen.values()]
}

/** A field at evenly spaced sites. In 3D it is read on the face, which may lie half a spacing from its point. */
function readings(seen: Seen, field: Float32Array): (Site & { reading: Float32Array })[] {
  const { skin, picture } = seen.shape
  const { lattice } = picture
  const { cells, origin, dimension } = lattice.mesh
  const [sites, width] = [evenSites(seen), field.length / cells.length]
  const placeOf = ({ face }: Site): number[] =>
    dimension === 2
      ? lattice.centreOf(skin.points[face])
      : middleOf(seen, face, skin.places).map((value, a) => origin[a] + value)
  const values = applyWeights(weightsAt(lattice, sites.map(placeOf)), field, width)
  return sites.map((site, i) => ({ ...site, reading: values.subarray(width * i, width * (i + 1)) }))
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
  for (const { face, pixel, reading } of picture.stresses && largest > 0 ? readings(seen, picture.stresses) : []) {
    const normal = normalOfTile(skin.tiles, skin.places, skin.starts[face])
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
  const { counts, spacing } = picture.lattice.mesh
  const [across, down] = seen.sight.rows
  const pitches = counts.map((_, a) => spacing * Math.hypot(across[a], down[a])).sort((a, b) => b - a)
  const half = Math.max(1.5, Math.min(0.25 * pitches[1], 3))
  const marks = { plastic: new Map<string, Line>(), cutoff: new Map<string, Line>() }
  skin.points.forEach((point, face) => {
    const state = picture.yielding?.[point]
    const site = state && siteOf(seen, face)
    if (!site) return
    const [x, y] = site.pixel
    const spot = `${Math.round(x / (2 * half))} ${Math.round(y / (2 * half))}`
    const corners = (...offsets: number[][]): Line => offsets.map(([dx, dy]) => [x + half * dx, y + half * dy])
    if (state === YIELD_STATES.tension) marks.cutoff.set(spot, corners([-1.3, 1], [1.3, 1], [0, -1.3]))
    else marks.plastic.set(spot, corners([-1, -1], [1, -1], [1, 1], [-1, 1]))
  })
  return { plastic: [...marks.plastic.values()], cutoff: [...marks.cutoff.values()] }
}
