import { ticks } from 'd3-array'
import { AXES, type Box } from '../../src-solver/model/schema.ts'
import { formatValue } from '../../src-main/shared/text/numbers.ts'
import { centreOf, cornersOf } from '../../src-main/shared/sketch/bounds.ts'
import { MARGIN, project, type Camera, type Pixel, type Size } from '../../src-main/shared/sketch/camera.ts'

/** A graduated edge of the body's bounding box. */
export interface Ruler {
  title: string
  from: Pixel
  to: Pixel
  /** The unit vector across the ruler, away from the body. */
  outward: Pixel
  ticks: { at: Pixel; label: string }[]
}

/** `gap` is the pixels between the box and its rulers. `titles` has one for each axis, without the unit. */
export interface RulerOptions {
  gap?: number
  titles?: readonly string[]
}

const PIXELS_PER_TICK = 75
const SHORTEST_RULER = 24
const LABEL_WIDTH = 20
const MOST_TICKS = 200

/** The part of a 2D box that the viewport shows, so that its rulers stay in sight at any zoom. */
function visiblePart(
  { min, max }: Box,
  { focus, pixelsPerMetre, stretch }: Camera,
  { width, height }: Size,
  gap: number,
): Box {
  const at = (pixels: number, a: number): number => focus[a] + pixels / (pixelsPerMetre * stretch[a])
  const low = [MARGIN.left + gap - 1 - width / 2, MARGIN.bottom + gap - 1 - height / 2].map(at)
  const high = [width / 2 - 12, height / 2 - 12].map(at)
  return { min: min.map((value, a) => Math.max(value, low[a])), max: max.map((value, a) => Math.min(value, high[a])) }
}

function rulerAlong(
  axis: number,
  box: Box,
  toPixel: (place: number[]) => Pixel,
  { gap = 0, titles = AXES }: RulerOptions,
): Ruler[] {
  const centre = toPixel(centreOf(box))
  const [start, end] = [toPixel(box.min), toPixel(box.min.with(axis, box.max[axis]))]
  const length = Math.hypot(end[0] - start[0], end[1] - start[1])
  if (length < SHORTEST_RULER) return []
  // The upright ruler stands to the left of the body, and the others lie below it.
  const across: Pixel = [(end[1] - start[1]) / length, (start[0] - end[0]) / length]
  const sign = Math.sign(axis === 1 || Math.abs(across[0]) > 0.999 ? -across[0] : across[1]) || 1
  const outward: Pixel = [sign * across[0], sign * across[1]]
  const reach = (corner: number[]): number =>
    toPixel(corner).reduce((sum, value, a) => sum + (value - centre[a]) * outward[a], 0)
  const edge = cornersOf(box).reduce((outermost, corner) => (reach(corner) > reach(outermost) ? corner : outermost))
  const at = (value: number): Pixel =>
    toPixel(edge.with(axis, value)).map((pixels, a) => pixels + gap * outward[a]) as Pixel
  const count = Math.min(Math.max(length / PIXELS_PER_TICK, 1.5), MOST_TICKS)
  const ticksFor = (wanted: number): number[] =>
    ticks(box.min[axis], box.max[axis] + 1e-9 * (box.max[axis] - box.min[axis]), wanted)
  // One tick alone gives no scale.
  const marks = ticksFor(count).length < 2 && length > PIXELS_PER_TICK ? ticksFor(2 * count) : ticksFor(count)
  const labelled = marks.map((value) => ({ at: at(value), label: formatValue(value, 9) }))
  return [{ title: `${titles[axis]} (m)`, from: at(box.min[axis]), to: at(box.max[axis]), outward, ticks: labelled }]
}

export function rulersOf(bounds: Box, camera: Camera, size: Size, options: RulerOptions = {}): Ruler[] {
  const box = bounds.min.length === 2 ? visiblePart(bounds, camera, size, options.gap ?? 0) : bounds
  if (box.min.some((low, a) => low >= box.max[a])) return []
  const rulers = box.min.flatMap((_, axis) => rulerAlong(axis, box, (place) => project(camera, size, place), options))
  // Where two rulers meet under the body, their labels would collide.
  const [first, second] = rulers.filter(({ outward }) => outward[1] > 0.5)
  if (second) {
    const clearOf = (other: Ruler, { at }: Ruler['ticks'][number]): boolean =>
      other.ticks.every((tick) => Math.hypot(tick.at[0] - at[0], tick.at[1] - at[1]) > LABEL_WIDTH)
    second.ticks = second.ticks.filter((tick) => clearOf(first, tick))
  }
  return rulers
}
