/** A shape in sight. Marks are drawn over the finished picture, so they must ask what a 3D body hides. */
import type { Vector } from '../../../src-solver/geometry/polygon.ts'
import type { Shape } from './drawing.ts'
import { projectCorners, turnOf, type Sight } from './sight.ts'

/** Two pixels, each with its distance toward the viewer. */
export type Segment = [Vector, Vector]

/** In pixels: the grain of the map of depths, how far behind it a mark still shows, and the parts in which a line is tested. */
const [GRAIN, SLACK, STEP] = [2, 5, 5]
/** A tile that covers fewer square pixels is seen edge on. */
const LEAST_AREA = 1e-3

export const between = (from: Vector, to: Vector, share: number): Vector =>
  from.map((start, a) => start + share * (to[a] - start))

export const vectorAt = (list: Float32Array, i: number): Vector => [list[3 * i], list[3 * i + 1], list[3 * i + 2]]

export class Seen {
  readonly shape: Shape
  readonly sight: Sight
  /** Of the skin's corners. */
  readonly pixels: Float32Array
  private readonly columns: number
  private depths?: Float32Array

  constructor(shape: Shape, sight: Sight) {
    this.shape = shape
    this.sight = sight
    this.pixels = projectCorners(shape, sight)
    this.columns = Math.ceil(sight.size.width / GRAIN) + 1
  }

  /** The square pixels that a tile shows to the viewer; 0 if it looks away. */
  areaOf(tile: number): number {
    const { pixels } = this
    const { tiles, flat } = this.shape.skin
    const c = 3 * tiles[4 * tile + 2]
    const [a, b, d] = [3 * tiles[4 * tile], 3 * tiles[4 * tile + 1], 3 * tiles[4 * tile + 3]]
    const area = (turnOf(pixels, b, a, pixels[c], pixels[c + 1]) + turnOf(pixels, a, d, pixels[c], pixels[c + 1])) / 2
    const shown = flat ? Math.abs(area) : area
    return shown > LEAST_AREA ? shown : 0
  }

  isInside([x, y]: Vector, margin: number = 0): boolean {
    const { width, height } = this.sight.size
    return x >= -margin && y >= -margin && x <= width + margin && y <= height + margin
  }

  /** Whether a solid lies before a pixel at its depth. */
  hides(pixel: Vector): boolean {
    if (this.shape.skin.flat || !this.isInside(pixel)) return false
    const depths = (this.depths ??= this.mapDepths())
    const i = Math.floor(pixel[0] / GRAIN) + this.columns * Math.floor(pixel[1] / GRAIN)
    return Math.min(depths[i], depths[i + 1], depths[i + this.columns], depths[i + this.columns + 1]) > pixel[2] + SLACK
  }

  /** The parts of segments that are in the picture and not hidden. */
  partsOf(segments: Segment[]): Segment[] {
    return segments.flatMap(([from, to]): Segment[] => {
      const length = Math.hypot(to[0] - from[0], to[1] - from[1])
      if (!this.isInside(from, length + STEP)) return []
      if (this.shape.skin.flat) return [[from, to]]
      const count = Math.ceil(length / STEP)
      const at = (part: number): Vector => between(from, to, part / count)
      return Array.from({ length: count }, (_, i) => i)
        .filter((i) => !this.hides(at(i + 0.5)))
        .map((i) => [at(i), at(i + 1)])
    })
  }

  private mapDepths(): Float32Array {
    const { pixels, columns } = this
    const { tiles } = this.shape.skin
    const rows = Math.ceil(this.sight.size.height / GRAIN) + 1
    const depths = new Float32Array(columns * rows).fill(-Infinity)
    function fill(a: number, b: number, c: number): void {
      const whole = turnOf(pixels, a, b, pixels[c], pixels[c + 1])
      const first = (axis: number): number =>
        Math.max(Math.ceil(Math.min(pixels[a + axis], pixels[b + axis], pixels[c + axis]) / GRAIN), 0)
      const last = (axis: number, count: number): number =>
        Math.min(Math.max(pixels[a + axis], pixels[b + axis], pixels[c + axis]) / GRAIN, count - 1)
      for (let row = first(1), bottom = last(1, rows); whole && row <= bottom; row++) {
        for (let column = first(0), right = last(0, columns); column <= right; column++) {
          const s = turnOf(pixels, b, c, GRAIN * column, GRAIN * row) / whole
          const t = turnOf(pixels, c, a, GRAIN * column, GRAIN * row) / whole
          if (Math.min(s, t, 1 - s - t) < -1e-4) continue
          const depth = s * pixels[a + 2] + t * pixels[b + 2] + (1 - s - t) * pixels[c + 2]
          depths[column + columns * row] = Math.max(depths[column + columns * row], depth)
        }
      }
    }
    for (let i = 0; i < tiles.length; i += 4) {
      if (this.areaOf(i / 4) === 0) continue
      fill(3 * tiles[i], 3 * tiles[i + 1], 3 * tiles[i + 2])
      fill(3 * tiles[i], 3 * tiles[i + 2], 3 * tiles[i + 3])
    }
    return depths
  }
}
