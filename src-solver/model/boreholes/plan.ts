// The ground seen from above, cut into convex tiles. Over each tile every level is a plane.
import Delaunator from 'delaunator'
import type { Box } from '../schema.ts'

/** A place in plan, with the levels y that belong to it. */
export interface Post {
  x: number
  z: number
  levels: number[]
}

/** Its corners, in their order around it. */
export type Tile = Post[]

/** In metres. A corner this near to a cut lies on it. */
export const ON_CUT = 1e-9

const apart = (a: Omit<Post, 'levels'>, b: Omit<Post, 'levels'>): number => Math.hypot(a.x - b.x, a.z - b.z)

function between(a: Post, b: Post, share: number): Post {
  const mix = (from: number, to: number): number => from + share * (to - from)
  return { x: mix(a.x, b.x), z: mix(a.z, b.z), levels: a.levels.map((level, k) => mix(level, b.levels[k])) }
}

/**
 * Gives the levels at the nearest place on the lines between neighbouring posts. Two are neighbours, as in Gabriel's
 * graph, if no third stands in the circle on their line.
 */
export function nearestLevels(posts: Post[]): (x: number, z: number) => number[] {
  const isClear = (a: Post, b: Post): boolean =>
    posts.every((c) => (a.x - c.x) * (b.x - c.x) + (a.z - c.z) * (b.z - c.z) >= 0)
  const lines = posts.flatMap((a, i) => posts.slice(0, i).flatMap((b) => (isClear(a, b) ? [[a, b]] : [])))
  return (x, z) => {
    const feet = lines.flatMap(([a, b]) => {
      const share = ((x - a.x) * (b.x - a.x) + (z - a.z) * (b.z - a.z)) / apart(a, b) ** 2
      return share > 0 && share < 1 ? between(a, b, share) : []
    })
    return [...posts, ...feet].reduce((best, post) => (apart(post, { x, z }) < apart(best, { x, z }) ? post : best))
      .levels
  }
}

/** The parts of a tile where `measure`, which is linear over it, is negative and where it is positive. */
export function cutTile(tile: Tile, measure: (post: Post) => number): [below?: Tile, above?: Tile] {
  const values = tile.map(measure).map((value) => (Math.abs(value) <= ON_CUT ? 0 : value))
  if (values.every((value) => value >= 0)) return [undefined, tile]
  if (values.every((value) => value <= 0)) return [tile]
  const [below, above]: Tile[] = [[], []]
  tile.forEach((post, i) => {
    const next = (i + 1) % tile.length
    if (values[i] <= 0) below.push(post)
    if (values[i] >= 0) above.push(post)
    if (values[i] * values[next] >= 0) return
    // From the negative end, so that the tile beyond this edge finds the very same corner.
    const [low, high] = values[i] < 0 ? [i, next] : [next, i]
    const corner = between(tile[low], tile[high], values[low] / (values[low] - values[high]))
    below.push(corner)
    above.push(corner)
  })
  return [below, above]
}

/** Strips across x, from left to right, for levels that do not change along z. */
export function stripsOver(posts: Post[], { min, max }: Box): Tile[] {
  const levelsAt = nearestLevels(posts.map((post) => ({ ...post, z: 0 })))
  const inner = posts.map(({ x }) => x).filter((x) => x > min[0] && x < max[0])
  const xs = [min[0], ...inner.sort((a, b) => a - b), max[0]]
  const edge = (x: number): Post[] => [0, 1].map((z) => ({ x, z, levels: levelsAt(x, 0) }))
  return xs.slice(1).map((x, i) => [...edge(xs[i]), ...edge(x).reverse()])
}

/** Delaunay's triangles between the posts, and out to the sides of the box, where the nearest levels hold. */
export function trianglesOver(posts: Post[], { min, max }: Box): Tile[] {
  const spanOf = (axis: 'x' | 'z', a: number): number[] => [
    Math.min(min[a], ...posts.map((post) => post[axis])),
    Math.max(max[a], ...posts.map((post) => post[axis])),
  ]
  const [xs, zs] = [spanOf('x', 0), spanOf('z', 2)]
  const abreast = posts.flatMap((post) =>
    [...xs.map((x) => ({ x, z: post.z })), ...zs.map((z) => ({ x: post.x, z }))].filter((place) =>
      posts.every((other) => apart(other, place) >= apart(post, place)),
    ),
  )
  const [all, levelsAt] = [[...posts], nearestLevels(posts)]
  for (const place of [...xs.flatMap((x) => zs.map((z) => ({ x, z }))), ...abreast])
    if (all.every((post) => apart(post, place) > 0)) all.push({ ...place, levels: levelsAt(place.x, place.z) })

  const { triangles } = new Delaunator(all.flatMap(({ x, z }) => [x, z]))
  const whole = Array.from({ length: triangles.length / 3 }, (_, t) => [0, 1, 2].map((c) => all[triangles[3 * t + c]]))
  const sides: ((post: Post) => number)[] = [
    ({ x }) => x - min[0],
    ({ x }) => max[0] - x,
    ({ z }) => z - min[2],
    ({ z }) => max[2] - z,
  ]
  return sides.reduce((tiles, side) => tiles.map((tile) => cutTile(tile, side)[1]).filter((tile) => !!tile), whole)
}
