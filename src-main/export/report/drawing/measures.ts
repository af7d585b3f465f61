/** The lengths that a drawing of a model gives: its layers' levels, and where its surface bends. */
import { pairs } from 'd3-array'
import type { Box, Model } from '../../../../src-solver/model/schema.ts'
import { Sections } from '../../../../src-solver/model/section.ts'
import { outlinesAt } from './areas.ts'

/** A surveyed surface has too many bends to dimension. */
const MOST_BENDS = 10
const MOST_CORNERS = 400

export interface Measures {
  /** The ground's surface from left to right, by its bends; only its ends if they are many. */
  surface: number[][]
  /** Whether `surface` is straight between its points. */
  isWhole: boolean
  /** The levels at which the soil changes on the left side and on the right. */
  levels: [number[], number[]]
  topAt(x: number): number | undefined
}

export function distinct(values: number[], tolerance: number): number[] {
  const kept: number[] = []
  for (const value of values.toSorted((a, b) => a - b)) if (!(value - kept.at(-1)! <= tolerance)) kept.push(value)
  return kept
}

/** Of a model as it stands in one stage. */
export function measuresOf(model: Model, { min, max }: Box, z?: number): Measures {
  const sections = new Sections(model)
  const hair = 1e-6 * (max[0] - min[0])
  const near = 1e-4 * Math.max(max[0] - min[0], max[1] - min[1])
  const along = (x: number): ReturnType<Sections['along']> => sections.along(z === undefined ? [x, 0] : [x, 0, z], 1)
  const topAt = (x: number): number | undefined =>
    along(Math.min(Math.max(x, min[0] + hair), max[0] - hair)).at(-1)?.to.at

  const corners = model.regions.flatMap((region) => outlinesAt(region, z).flatMap((loop) => loop.map(([x]) => x)))
  const stations = distinct([min[0], ...corners.filter((x) => x > min[0] && x < max[0]), max[0]], near)
  const line = (stations.length > MOST_CORNERS ? [] : pairs(stations)).flatMap(([from, to]) => {
    const [left, right] = [topAt(from + hair), topAt(to - hair)]
    // prettier-ignore
    return left === undefined || right === undefined ? [] : [[from, left], [to, right]]
  })
  const points = line.filter((point, i) => i === 0 || Math.hypot(...point.map((v, a) => v - line[i - 1][a])) > near)
  const surface = points.filter(([x, y], i) => {
    const [before, after] = [points[i - 1], points[i + 1]]
    if (!before || !after) return true
    return Math.abs(Math.atan2(y - before[1], x - before[0]) - Math.atan2(after[1] - y, after[0] - x)) > 0.01
  })
  const isWhole = surface.length > 0 && surface.length <= MOST_BENDS + 2
  const levelsAt = (x: number): number[] =>
    along(x).flatMap(({ from, parts }) => [
      from.at,
      ...parts
        .filter(({ region }, i) => model.regions[region].material !== model.regions[parts[i + 1]?.region]?.material)
        .map(({ until }) => until),
    ])
  const left = distinct([min[1], ...levelsAt(min[0] + hair), max[1]], near)
  const right = distinct([min[1], ...levelsAt(max[0] - hair), ...(isWhole ? surface.map(([, y]) => y) : [])], near)
  const isNew = (level: number): boolean => left.every((other) => Math.abs(level - other) > near)
  return { surface: isWhole ? surface : [], isWhole, levels: [left, right.some(isNew) ? right : []], topAt }
}
