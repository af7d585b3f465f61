import { min, pairs } from 'd3-array'
import { groundBox } from '../../../src-solver/model/boreholes/extent.ts'
import type { Boreholes } from '../../../src-solver/model/boreholes/schema.ts'
import { tidy } from '../../../src-main/shared/text/numbers.ts'

/** By dimension, the cells of a model that runs in seconds, and of one that thin layers may call for. */
const CELLS = { 2: { usual: 2000, most: 40_000 }, 3: { usual: 3000, most: 60_000 } }
/** A narrow column needs no more rows than this, unless its waves do. */
const ROWS = 30
const ROUND = [8, 5, 4, 2.5, 2, 1.5, 1]

function roundedDown(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value))
  return tidy(decade * (ROUND.find((step) => step * decade <= value * (1 + 1e-9)) ?? 1))
}

/** A spacing for a first result, of at most `limit`. Two layers that touch need a row of cells each. A column that `repeats` gets whole cells across. */
export function spacingFor(boreholes: Boreholes, dimension: 2 | 3, limit: number, repeats: boolean): number {
  const { min: low, max: high } = groundBox(boreholes)
  const sizes = low.slice(0, dimension).map((from, a) => high[a] - from)
  const giving = (cells: number): number => (sizes.reduce((volume, size) => volume * size) / cells) ** (1 / dimension)
  const thinnest = min(boreholes.logs, ({ layers }) => {
    const bottoms = [0, ...layers.filter(({ soil }, k) => soil !== layers[k + 1]?.soil).map(({ to }) => to)]
    return min(pairs(pairs(bottoms, (top, bottom) => bottom - top)), ([upper, lower]) => (upper + lower) / 2)
  })
  const usual = Math.min(Math.max(giving(CELLS[dimension].usual), sizes[1] / ROWS), sizes[1] / 6, sizes[0] / 2)
  const spacing = roundedDown(Math.max(Math.min(usual, limit, thinnest ?? Infinity), giving(CELLS[dimension].most)))
  return repeats && spacing > sizes[0] / 4 ? tidy(sizes[0] / (spacing < sizes[0] / 2 ? 4 : 2)) : spacing
}
