// The levels of the strata. A post's levels are that of the ground and then that of each stratum's bottom.
import type { Stratum } from './correlate.ts'
import { cutTile, nearestLevels, ON_CUT, type Post, type Tile } from './plan.ts'
import type { Log } from './schema.ts'

export const thicknessAt = ({ levels }: Post, stratum: number): number => levels[stratum] - levels[stratum + 1]

/** By stratum, the level of its bottom, where a borehole shows that: from its first stratum to just above its last. */
function seenIn(log: Log, strata: Stratum[]): (number | undefined)[] {
  const last = strata.findLastIndex(({ met }) => met.has(log))
  let bottom: number | undefined
  return strata.map(({ met }, k) => (k < last ? (bottom = met.get(log)?.bottom ?? bottom) : undefined))
}

/**
 * A borehole shows neither what lies below its end nor what has been worn off its top, so those levels come from the
 * other boreholes. Worn strata thus stay above the ground here, and crop out on the way to it.
 */
export function postsOf(logs: Log[], strata: Stratum[], base: number, isPlane: boolean): Post[] {
  const places = logs.map(({ x, z }) => ({ x, z: isPlane ? 0 : z }))
  const seen = logs.map((log) => seenIn(log, strata))
  const guesses = strata.map((_, k) => {
    const known = places.flatMap((place, i) => (seen[i][k] === undefined ? [] : { ...place, levels: [seen[i][k]] }))
    return known.length > 0 ? nearestLevels(known) : undefined
  })
  return logs.map((log, i) => {
    const { x, z } = places[i]
    const own = [...strata.keys()].filter((k) => strata[k].met.has(log))
    const bottoms = [...seen[i]]
    for (let k = own[0] - 1; k >= 0; k--)
      bottoms[k] = Math.max(guesses[k]?.(x, z)[0] ?? log.level, k === own[0] - 1 ? log.level : bottoms[k + 1]!)
    for (let k = own.at(-1)!; k < strata.length; k++) {
      const ceiling = strata[k].met.get(log)?.bottom ?? bottoms[k - 1]!
      bottoms[k] = Math.min(guesses[k]?.(x, z)[0] ?? base, ceiling)
    }
    return { x, z, levels: [log.level, ...(bottoms as number[])] }
  })
}

function cutAll(tiles: Tile[], measure: (post: Post) => number): Tile[] {
  return tiles.flatMap((tile) => cutTile(tile, measure).filter((part) => !!part))
}

/** Keeps every level between the ground and the base, which the last stratum reaches. */
export function confined(tiles: Tile[], base: number): Tile[] {
  const count = tiles[0][0].levels.length
  for (let k = 1; k < count - 1; k++) {
    tiles = cutAll(tiles, ({ levels }) => levels[k] - levels[0])
    tiles = cutAll(tiles, ({ levels }) => levels[k] - base)
  }
  const confine = (level: number, k: number, [ground]: number[]): number =>
    k === count - 1 || level <= base + ON_CUT ? base : level >= ground - ON_CUT ? ground : level
  return tiles.map((tile) => tile.map((post) => ({ ...post, levels: post.levels.map(confine) })))
}

/** Whether a stratum runs out in a tile at a corner where one that it touches is thinner than the spacing too. */
function isCrowded(tile: Tile, stratum: number, spacing: number): boolean {
  const present = [...tile[0].levels.keys()].filter((k) => tile.some((post) => thicknessAt(post, k) > ON_CUT))
  const at = present.indexOf(stratum)
  const beside = at < 0 ? [] : [present[at - 1], present[at + 1]].filter((k) => k !== undefined)
  return tile.some((post) => thicknessAt(post, stratum) <= ON_CUT && beside.some((k) => thicknessAt(post, k) < spacing))
}

/**
 * A cell has room for one point, so two wedges cannot both be followed to their tips. Such a wedge ends where it is as
 * thin as the spacing, or half as thick as at its thickest, and its tip goes to the stratum below, or else above.
 */
export function blunted(tiles: Tile[], spacing: number): Tile[] {
  const strata = [...tiles[0][0].levels.keys()].slice(0, -1)
  const least = strata.map((k) => {
    if (!tiles.some((tile) => isCrowded(tile, k, spacing))) return 0
    const thickest = tiles.flat().reduce((most, post) => Math.max(most, thicknessAt(post, k)), 0)
    return Math.min(spacing, thickest / 2)
  })
  for (const k of strata) if (least[k] > 0) tiles = cutAll(tiles, (post) => thicknessAt(post, k) - least[k])
  return tiles.map((tile) => {
    const kept = strata.filter((k) => tile.some((post) => thicknessAt(post, k) > least[k] + ON_CUT))
    if (kept.length === 0) return tile
    const source = (k: number): number =>
      k > kept.at(-1)! ? strata.length : (kept.findLast((above) => above < k) ?? -1) + 1
    return tile.map((post) => ({ ...post, levels: post.levels.map((_, k) => post.levels[source(k)]) }))
  })
}
