/** All that is drawn over a field's colours, as SVG paths in the pixels of a sight. Screen and paper paint the same. */
import { lab } from 'd3-color'
import { levelsOf } from '../fields/bands.ts'
import { colourOf, thresholdOf } from '../fields/colours.ts'
import type { Mark } from '../fields/marks.ts'
import { applyWeights } from '../sampling/weights.ts'
import type { ConditionSymbol } from '../sketch/symbols.ts'
import { endOfEdge } from '../surfaces/edges.ts'
import { formatValue } from '../text/numbers.ts'
import { conditionSymbols, symbolSizeFor } from './conditions.ts'
import { shapeOf, type Drawing } from './drawing.ts'
import { arrowHead, arrowsOf, crossesOf, yieldMarksOf } from './glyphs.ts'
import { isolinesOf, labelsOn, type Label } from './isolines.ts'
import type { PenName, Stroke } from './pens.ts'
import { Seen, vectorAt, type Segment } from './seen.ts'
import type { Sight } from './sight.ts'
import { waterLevels } from './water.ts'

export interface Overlay {
  /** From the lowest up. */
  strokes: Stroke[]
  labels: Label[]
}

const SYMBOL_MARKS: Record<ConditionSymbol['kind'], Mark> = { water: 'water', support: 'supports', load: 'loads' }

function stroke(pen: PenName, lines: number[][][], closed: boolean = false): Stroke {
  const text = ([x, y]: number[]): string => `${Math.round(100 * x) / 100},${Math.round(100 * y) / 100}`
  return { pen, path: lines.map((line) => `M${line.map(text).join('L')}${closed ? 'Z' : ''}`).join('') }
}

function edgeLines(seen: Seen, edges: Uint32Array): Segment[] {
  const { tiles, flat } = seen.shape.skin
  const facing = Array.from(edges).filter((edge) => flat || seen.areaOf(edge >> 2) > 0)
  return seen.partsOf(
    facing.map((edge) => [vectorAt(seen.pixels, tiles[edge]), vectorAt(seen.pixels, tiles[endOfEdge(edge)])]),
  )
}

function isolines(seen: Seen, { scale, unit, marks }: Drawing): Overlay {
  if (!marks.includes('isolines')) return { strokes: [], labels: [] }
  const { skin, picture } = seen.shape
  const levels = levelsOf(scale, unit)
  const values = applyWeights(skin.weights(picture.continuous), picture.values)
  const thresholds = levels.map((level) => thresholdOf(level, scale.range))
  const lines = isolinesOf(skin.tiles, values, seen.pixels, thresholds, (tile) => seen.areaOf(tile) > 0).map((line) =>
    seen.partsOf(line),
  )
  const texts = levels.map((level) => formatValue(level / unit.size, 6))
  const isDark = (level: number): boolean => lab(`rgb(${colourOf(level, scale)})`).l < 45
  const strokes = lines.map((line, i) => stroke(isDark(levels[i]) ? 'paleIsoline' : 'darkIsoline', line))
  return { strokes, labels: labelsOn(lines, texts, seen.sight.size) }
}

export function overlayOf(drawing: Drawing, sight: Sight): Overlay {
  const { shape, marks, sizes } = drawing
  // Lines need corners that the cells share.
  const smooth = shape.look.style === 'points' ? shapeOf(shape.picture, { ...shape.look, style: 'contour' }) : shape
  const seen = new Seen(smooth, sight)
  const { rim, interfaces, creases } = smooth.skin
  const { strokes: lines, labels } = isolines(seen, drawing)
  const water = marks.includes('water') ? waterLevels(seen) : { lines: [], triangles: [] }
  const kinds = (Object.keys(SYMBOL_MARKS) as ConditionSymbol['kind'][]).filter((kind) =>
    marks.includes(SYMBOL_MARKS[kind]),
  )
  const [arrows, arms, yielded] = [arrowsOf(seen, sizes.vector), crossesOf(seen, sizes.stress), yieldMarksOf(seen)]
  const strokes = [
    ...lines,
    stroke('layer', marks.includes('layers') ? edgeLines(seen, interfaces) : []),
    stroke('edge', marks.includes('edges') ? edgeLines(seen, creases) : []),
    // A colour map's palest or darkest colour can match the paper, so a flat body always has its rim.
    stroke('edge', edgeLines(seen, rim)),
    stroke('table', water.lines),
    stroke('triangle', water.triangles, true),
    stroke('plastic', yielded.plastic, true),
    stroke('cutoff', yielded.cutoff, true),
    stroke('compression', arms.compression),
    stroke('tension', arms.tension),
    stroke('arrow', [...arrows, ...arrows.map(arrowHead)]),
    ...conditionSymbols(seen, kinds, symbolSizeFor(Math.max(sight.size.width, sight.size.height))).map(
      ({ kind, path }) => ({ pen: kind, path }),
    ),
  ]
  return { strokes: strokes.filter(({ path }) => path), labels }
}
