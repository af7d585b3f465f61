// A stratum over its tiles, as a shape that a region can have.
import type { Box, Region } from '../schema.ts'
import { thicknessAt } from './levels.ts'
import { ON_CUT, type Post, type Tile } from './plan.ts'

/** Stands for the file of a shape that has none. */
const SOURCE = 'boreholes'

/** Without corners that repeat the one before, or that lie in a level or upright run. */
function lean(outline: number[][]): number[][] {
  const distinct = outline.filter((point, i) => point.some((at, a) => Math.abs(at - outline.at(i - 1)![a]) > ON_CUT))
  const isInRun = (point: number[], i: number): boolean =>
    point.some((at, a) => at === distinct.at(i - 1)![a] && at === distinct[(i + 1) % distinct.length][a])
  return distinct.filter((point, i) => !isInRun(point, i))
}

/** One outline for each run of strips in which the stratum is unbroken. */
function loopsOf(strips: Tile[], k: number): number[][] {
  const ends = strips.map((strip) => strip.filter(({ z }) => z === 0).sort((a, b) => a.x - b.x))
  const runs: Post[][] = []
  for (const [left, right] of ends.sort(([a], [b]) => a.x - b.x)) {
    const last = runs.at(-1)?.at(-1)
    const shared = last && Math.min(last.levels[k], left.levels[k]) - Math.max(last.levels[k + 1], left.levels[k + 1])
    if (last?.x === left.x && shared! > ON_CUT) runs.at(-1)!.push(left, right)
    else runs.push([left, right])
  }
  const line = (run: Post[], level: number): number[][] => run.map(({ x, levels }) => [x, levels[level]])
  return runs.map((run) => lean([...line(run, k + 1), ...line(run, k).reverse()]).flat())
}

/** The surface of one upright prism over each tile, less the walls that two of them share. */
function trianglesOf(tiles: Tile[], k: number): number[] {
  const walls = new Map<string, number[][]>()
  const faces: number[][][] = []
  for (const tile of tiles) {
    const [top, bottom] = [k, k + 1].map((level) => tile.map(({ x, z, levels }) => [x, levels[level], z]))
    faces.push(top, bottom)
    tile.forEach((_, i) => {
      const next = (i + 1) % tile.length
      const corners = new Map([top[i], top[next], bottom[next], bottom[i]].map((corner) => [corner.join(), corner]))
      const key = [...corners.keys()].sort().join(' ')
      if (!walls.delete(key)) walls.set(key, [...corners.values()])
    })
  }
  return [...faces, ...walls.values()].flatMap((face) =>
    face.slice(2).flatMap((corner, i) => [...face[0], ...face[i + 1], ...corner]),
  )
}

/** Undefined where nothing is left of the stratum. `isPlane` says that the tiles are strips. */
export function shapeOfStratum(
  all: Tile[],
  k: number,
  { min, max }: Box,
  isPlane: boolean,
): Pick<Region, 'box' | 'file'> | undefined {
  const tiles = all.filter((tile) => tile.some((post) => thicknessAt(post, k) > ON_CUT))
  if (tiles.length === 0) return undefined
  const [top, bottom] = tiles[0][0].levels.slice(k)
  const isLevel = ({ levels }: Post): boolean => levels[k] === top && levels[k + 1] === bottom
  if (all.flat().every(isLevel)) return { box: { min: min.with(1, bottom), max: max.with(1, top) } }
  if (!isPlane) return { file: { path: SOURCE, triangles: trianglesOf(tiles, k) } }
  return { file: { path: SOURCE, ...(min.length === 3 && { z: [min[2], max[2]] }), loops: loopsOf(tiles, k) } }
}
