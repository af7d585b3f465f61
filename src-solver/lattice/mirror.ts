import { facetAhead, facetKey, type Body } from './body.ts'
import { isClear, isJoined, neighbour } from './cells.ts'
import { axisOf, type Bond, type Direction } from './stencil.ts'
import { Wall, type Supports } from './supports.ts'

/** One term of a fictitious point's value: `factor` times a field, at a point's slot or held on a facet. */
export interface Source {
  field: number
  held: boolean
  index: number
  factor: number
}

/** A bond on its way, folded back into the body by the walls that it has met. */
interface Ray {
  slot: number
  /** A bit for each axis along which it now runs backwards. */
  reversed: number
  facets: number[]
  weight: number
}

function turned(path: Direction[], reversed: number): Direction[] {
  return reversed === 0 ? path : path.map((direction) => direction ^ ((reversed >> axisOf(direction)) & 1))
}

function follow(body: Body, walls: Uint8Array, ray: Ray, path: Direction[]): Ray | undefined {
  let { slot, reversed, facets } = ray
  for (const step of path) {
    const direction = step ^ ((reversed >> axisOf(step)) & 1)
    if (isJoined(body, slot, direction)) {
      slot = neighbour(body.grid, slot, direction)
      continue
    }
    const facet = body.facetIndex.get(facetKey(slot, direction))!
    if (walls[facet] === Wall.Free) return undefined
    if (walls[facet] >= Wall.Back) return { ...ray, reversed: ~ray.reversed, facets: [...ray.facets, facet] }
    reversed ^= 1 << axisOf(step)
    facets = [...facets, facet]
  }
  return { slot, reversed, facets, weight: ray.weight }
}

/** One shortest lattice vector further. Through a corner it takes a clear path if it can, else all, in equal shares. */
function advance(body: Body, walls: Uint8Array, ray: Ray, { paths }: Bond): Ray[] {
  const clear = paths.find((path) => isClear(body, ray.slot, turned(path, ray.reversed)))
  const rays = (clear ? [clear] : paths).flatMap((path) => follow(body, walls, ray, path) ?? [])
  for (const next of rays) next.weight /= rays.length
  return rays
}

/**
 * A plane mirror acts through the facet that faces the image, whichever the bond passed, so that all bonds to a
 * fictitious point agree about its value. At an edge of the body the field's own axis is reflected last,
 * which makes the reaction to a normal stress exact.
 */
function mirrorsOf(body: Body, walls: Uint8Array, field: number, { slot, facets }: Ray): number[] {
  if (facets.some((facet) => walls[facet] >= Wall.Back)) return facets
  const rank = (facet: number): number => {
    const axis = axisOf(body.facets[facet].direction)
    return axis === field ? -1 : axis
  }
  return facets
    .map((passed) => {
      const facing = facetAhead(body, slot, body.facets[passed].direction, body.grid.reach)?.facet
      return facing !== undefined && (walls[facing] === Wall.Even || walls[facing] === Wall.Odd) ? facing : passed
    })
    .sort((a, b) => rank(a) - rank(b))
}

function addSource(sources: Source[], source: Source): void {
  const same = sources.find((s) => s.field === source.field && s.held === source.held && s.index === source.index)
  if (same) same.factor += source.factor
  else sources.push(source)
}

function addImage(body: Body, walls: Uint8Array, field: number, ray: Ray, sources: Source[]): void {
  // The value is Σ factors[k] fₖ of the next image inwards; only a roller on a slope mixes the components.
  const factors = [0, 0, 0, 0].with(field, ray.weight)
  for (const facet of mirrorsOf(body, walls, field, ray)) {
    if (walls[facet] === Wall.Even) continue
    const { normal, slot, across } = body.facets[facet]
    const along = normal.reduce((sum, n, c) => sum + n * factors[c], 0)
    factors.forEach((factor, k) => {
      const reflected = walls[facet] === Wall.Slide ? along * (normal[k] ?? 0) : factor
      if (reflected === 0) return
      if (across) {
        addSource(sources, { field: k, held: false, index: slot, factor: 2 * reflected * (1 - across.weight) })
        addSource(sources, { field: k, held: false, index: across.slot, factor: 2 * reflected * across.weight })
      } else addSource(sources, { field: k, held: true, index: facet, factor: 2 * reflected })
      factors[k] -= 2 * reflected
    })
  }
  factors.forEach((factor, k) => factor && addSource(sources, { field: k, held: false, index: ray.slot, factor }))
}

/** The value of a field at the far end of a bond that leaves the soil; none if the bond is cut. */
export function farEnd(body: Body, supports: Supports, field: number, slot: number, bond: Bond): Source[] | undefined {
  const walls = supports.walls[field]
  let rays: Ray[] = [{ slot, reversed: 0, facets: [], weight: 1 }]
  for (let i = 0; i < bond.repeats; i++) rays = rays.flatMap((ray) => advance(body, walls, ray, bond))
  if (rays.length === 0) return undefined
  const total = rays.reduce((sum, { weight }) => sum + weight, 0)
  const sources: Source[] = []
  for (const ray of rays) addImage(body, walls, field, { ...ray, weight: ray.weight / total }, sources)
  for (const source of sources) {
    // Shares of a third or a sixth should add up to whole numbers exactly.
    if (Math.abs(source.factor - Math.round(source.factor)) < 1e-14) source.factor = Math.round(source.factor)
  }
  return sources.filter(({ factor }) => factor !== 0)
}
