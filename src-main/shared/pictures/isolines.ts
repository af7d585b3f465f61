/** Lines of equal value, straight within the triangles that the colours are blended over. */
import { mean, sort } from 'd3-array'
import type { Pixel } from '../sketch/camera.ts'
import { between, vectorAt, type Segment } from './seen.ts'

export interface Label {
  text: string
  at: Pixel
}

/** In pixels: between two labels of one level, and around any label. */
const [REPEAT, CLEAR_ACROSS, CLEAR_UP] = [300, 36, 18]
const EDGE = [16, 8]

/** For each level its segments, in the terms of `places`. `values` and `places` list the corners of `tiles`. */
export function isolinesOf(
  tiles: Uint32Array,
  values: Float32Array,
  places: Float32Array,
  levels: number[],
  takes: (tile: number) => boolean = () => true,
): Segment[][] {
  const lines = levels.map((): Segment[] => [])
  function cross(corners: number[], level: number, line: Segment[]): void {
    const ends = corners.flatMap((from, i) => {
      const to = corners[(i + 1) % 3]
      if (values[from] < level === values[to] < level) return []
      return [
        between(vectorAt(places, from), vectorAt(places, to), (level - values[from]) / (values[to] - values[from])),
      ]
    })
    if (ends.length === 2) line.push(ends as Segment)
  }
  for (let i = 0; i < tiles.length; i += 4) {
    const low = Math.min(values[tiles[i]], values[tiles[i + 1]], values[tiles[i + 2]], values[tiles[i + 3]])
    const high = Math.max(values[tiles[i]], values[tiles[i + 1]], values[tiles[i + 2]], values[tiles[i + 3]])
    for (let n = 0; n < levels.length; n++) {
      if (!(low < levels[n] && levels[n] <= high && takes(i / 4))) continue
      cross([tiles[i], tiles[i + 1], tiles[i + 2]], levels[n], lines[n])
      if (tiles[i + 2] !== tiles[i + 3]) cross([tiles[i], tiles[i + 2], tiles[i + 3]], levels[n], lines[n])
    }
  }
  return lines
}

/** Labels on the lines, from the middle of each outward, wherever they keep clear of each other and of the frame. */
export function labelsOn(
  lines: Segment[][],
  texts: string[],
  { width, height }: { width: number; height: number },
): Label[] {
  const labels: Label[] = []
  lines.forEach((line, n) => {
    const spots = line
      .map(([from, to]) => between(from, to, 0.5).slice(0, 2) as Pixel)
      .filter(([x, y]) => x > EDGE[0] && y > EDGE[1] && x < width - EDGE[0] && y < height - EDGE[1])
    const [x0, y0] = [0, 1].map((a) => mean(spots, (spot) => spot[a])!)
    for (const at of sort(spots, ([x, y]) => Math.hypot(x - x0, y - y0))) {
      const crowds = ({ text, at: [x, y] }: Label): boolean =>
        text === texts[n]
          ? Math.hypot(x - at[0], y - at[1]) < REPEAT
          : Math.abs(x - at[0]) < CLEAR_ACROSS && Math.abs(y - at[1]) < CLEAR_UP
      if (!labels.some(crowds)) labels.push({ text: texts[n], at })
    }
  })
  return labels
}
