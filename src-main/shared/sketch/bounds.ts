import { AXES, type Box } from '../../../src-solver/model/schema.ts'

/** A body counts as slender when it is this many times longer than it is wide. */
const SLENDER = 8

export function extents({ min, max }: Box): number[] {
  return min.map((low, a) => max[a] - low)
}

/** Whether a body is taller than it is wide, which decides how a screen shares out its room. */
export function isUpright(box: Box): boolean {
  const [width, height] = extents(box)
  return height > width
}

export function centreOf({ min, max }: Box): number[] {
  return min.map((low, a) => (low + max[a]) / 2)
}

export function cornersOf({ min, max }: Box): number[][] {
  return Array.from({ length: 2 ** min.length }, (_, bits) => min.map((low, a) => ((bits >> a) & 1 ? max[a] : low)))
}

/** A round factor for each axis that makes a slender body wide enough to read; 1 for the others. */
export function legibleStretch(box: Box): number[] {
  const sizes = extents(box)
  const longest = Math.max(...sizes)
  return sizes.map((size) => {
    if (longest / size < SLENDER) return 1
    const wanted = longest / size / 4
    const decade = 10 ** Math.floor(Math.log10(wanted))
    return decade * ([5, 2].find((step) => step * decade <= wanted) ?? 1)
  })
}

/** "5× in x and z"; empty at true proportions. */
export function describeStretch(stretch: number[]): string {
  const axes = AXES.filter((_, a) => stretch[a] > 1)
  const byFactor = Map.groupBy(axes, (axis) => stretch[AXES.indexOf(axis)])
  return Array.from(byFactor, ([factor, names]) => `${factor}× in ${names.join(' and ')}`).join(', ')
}
