/** Round values that part a range: the limits of contour bands, and the levels of isolines. */
import { nice, ticks } from 'd3-array'
import type { DisplayUnit } from '../text/units.ts'
import type { ColourMap, ColourScale, Range } from './colours.ts'
import { withoutNoise } from './legend.ts'

const BANDS = 10

/** In SI, and round in `unit`. They reach just past the range, unless its ends are `fixed`. */
export function roundLimits(range: Range, unit: DisplayUnit, fixed: boolean = false): number[] {
  const [low, high] = (fixed ? range : withoutNoise(range)).map((end) => Number((end / unit.size).toPrecision(6)))
  if (low === high) return [...range]
  if (!fixed) return ticks(...nice(low, high, BANDS), BANDS).map((limit) => limit * unit.size)
  const inner = ticks(low, high, BANDS).filter((limit) => limit > low && limit < high)
  return [range[0], ...inner.map((limit) => limit * unit.size), range[1]]
}

export function bandedScale(map: ColourMap, range: Range, unit: DisplayUnit, fixed: boolean): ColourScale {
  const limits = roundLimits(range, unit, fixed)
  return { map, range: [limits[0], limits.at(-1)!], limits }
}

/** The isolines of a scale lie between its bands, or where those would meet. */
export function levelsOf({ range, limits }: ColourScale, unit: DisplayUnit): number[] {
  return (limits ?? roundLimits(range, unit)).slice(1, -1)
}
