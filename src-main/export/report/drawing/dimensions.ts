/** The dimension lines around a section. */
import { pairs } from 'd3-array'
import type { Box } from '../../../../src-solver/model/schema.ts'
import type { Pixel } from '../../../shared/sketch/camera.ts'
import { formatValue } from '../../../shared/text/numbers.ts'
import type { Lettering } from './lettering.ts'
import { distinct, type Measures } from './measures.ts'

/** How far from the soil each line stands, clear of the symbols. */
const OFFSETS = { side: 18, overall: 42, above: 37 }
const MOST_IN_CHAIN = 16

/** A slope as engineers give it, vertical to horizontal: "1:2 (26.6°)". */
function slopeWords(across: number, up: number): string {
  return `1:${formatValue(Math.abs(across / up))} (${formatValue((180 / Math.PI) * Math.atan(Math.abs(up / across)))}°)`
}

/**
 * `stations` are further places along x to dimension, and the width stands `below` the base. Gives the x beyond which
 * the right margin is free.
 */
export function dimensionsOf(
  lettering: Lettering,
  { surface, levels, topAt }: Measures,
  { min, max }: Box,
  stations: number[],
  toPixel: (place: number[]) => Pixel,
  below: number,
): number {
  const [[left, bottom], [right, top]] = [toPixel(min), toPixel(max)]
  const near = 1e-4 * (max[0] - min[0])

  function upright(values: number[], edge: number, offset: number): void {
    if (values.length > MOST_IN_CHAIN) return
    const at = (level: number): number[] => [edge + offset, toPixel([0, level])[1]]
    for (const level of values) lettering.extension(at(level), [edge, at(level)[1]])
    for (const [low, high] of pairs(values)) lettering.dimension(at(low), at(high), high - low, [Math.sign(offset), 0])
  }
  function level(values: number[], y: number, side: number, reach: (x: number) => number): void {
    const at = (x: number): number[] => [toPixel([x, 0])[0], y]
    for (const x of values) lettering.extension(at(x), [at(x)[0], reach(x)])
    for (const [from, to] of pairs(values)) lettering.dimension(at(from), at(to), to - from, [0, side])
  }

  upright(levels[0], left, -OFFSETS.side)
  if (levels[0].length > 2) upright([min[1], max[1]], left, -OFFSETS.overall)
  upright(levels[1], right, OFFSETS.side)
  level([min[0], max[0]], bottom + below, 1, () => bottom)
  const chain = distinct([min[0], ...surface.map(([x]) => x), ...stations, max[0]], near)
  if (chain.length > 2 && chain.length <= MOST_IN_CHAIN)
    level(chain, top - OFFSETS.above, -1, (x) => toPixel([x, topAt(x) ?? max[1]])[1] - 2)

  for (const [from, to] of pairs(surface)) {
    const [across, up] = [to[0] - from[0], to[1] - from[1]]
    if (across <= near || Math.abs(up) < 0.03 * across) continue
    const [x, y] = toPixel([from[0] + across / 2, from[1] + up / 2])
    lettering.write(slopeWords(across, up), (width) =>
      [6, 14].map((lift) => [x - Math.sign(up) * (width / 2 + 2), y - lift]),
    )
  }
  return right + (levels[1].length > 0 ? OFFSETS.overall : OFFSETS.side)
}
