/** A plane model, or a section of a 3D one, drawn with its dimensions. */
import { createCanvas } from '@napi-rs/canvas'
import { cross, extent, range, sort } from 'd3-array'
import { soilBounds } from '../../../../src-solver/model/bounds.ts'
import type { Boundary, Box, Model } from '../../../../src-solver/model/schema.ts'
import { describeStretch, extents, legibleStretch } from '../../../shared/sketch/bounds.ts'
import type { Pixel } from '../../../shared/sketch/camera.ts'
import { piecesOf, type Piece } from '../../../shared/sketch/edges.ts'
import { atStage } from '../../../shared/sketch/staged.ts'
import { peakWords } from '../../../shared/summaries/load-words.ts'
import { formatValue } from '../../../shared/text/numbers.ts'
import { formatLength } from '../../../shared/text/units.ts'
import type { Rectangle } from '../../print/pen.ts'
import { COLOURS, TEXT_WIDTH } from '../document.ts'
import type { Shape } from '../marks.ts'
import { areasOf, outlinesAt, type Area } from './areas.ts'
import { dimensionsOf } from './dimensions.ts'
import { conditionEntries, keyOf, soilColour, soilEntries, swatch, SYMBOL, symbolMark, type Entry } from './key.ts'
import { dot, INKS, Lettering, stroke, type Rename } from './lettering.ts'
import { measuresOf } from './measures.ts'

/** The room around the soil, for symbols and dimensions. */
const MARGIN = { left: 66, right: 50, top: 50 }
const TALLEST = 230
const DUG = { stroke: COLOURS.muted, dash: [3, 2] }

export interface Drawing {
  shapes: Shape[]
  /** The part of the paper that it takes. */
  top: number
  bottom: number
}

/** A column is widened until its layers' names fit in it. */
function stretchOf(bounds: Box): number[] {
  const [width, height] = extents(bounds)
  return height > 3.5 * width ? legibleStretch({ min: [0, 0], max: [width, 2.3 * height] }) : legibleStretch(bounds)
}

const gauge = createCanvas(1, 1).getContext('2d')

/** Writes a soil's name in its area, or else to the right of `edge` with a line that leads to it. */
function nameArea(lettering: Lettering, { soil, path }: Area, edge: number): void {
  const [left, top, right, bottom] = path.computeTightBounds()
  const holds = ([x, y]: number[]): boolean => gauge.isPointInPath(path, x, y, 'evenodd')
  const spots = sort(cross(range(1, 20), range(1, 12)), ([i, j]) => Math.hypot((i - 10) / 2, j - 6))
    .map(([i, j]) => [left + (i * (right - left)) / 20, top + (j * (bottom - top)) / 12])
    .filter(holds)
  const fits = ({ x, y, width, height }: Rectangle): boolean =>
    cross([x, x + width / 2, x + width], [y + 1, y + height - 1]).every(holds)
  const name = soil ?? 'Dug out'
  if (spots.length === 0 || lettering.write(name, () => spots, {}, fits)) return
  const [x, y] = spots[0]
  const outside = lettering.write(name, (width) => [0, -9, 9, -18, 18].map((dy) => [edge + width / 2, y + dy]))
  if (outside) lettering.shapes.push(stroke([[x, y], [edge - 1, outside[1]]], COLOURS.muted, 0.35)) // prettier-ignore
}

function waterMark([x, y]: number[], length: number, at: number): Shape[] {
  return [
    { kind: 'path', path: `M${x},${y}h${length}`, stroke: INKS.water, width: 0.7, dash: [5, 2] },
    { kind: 'path', path: `M${x + at},${y}l-3,-5h6Z`, fill: INKS.water },
  ]
}

function nameLoad(lettering: Lettering, words: string, pieces: Piece[]): void {
  const spots = (width: number): number[][] =>
    sort(pieces.keys(), (i) => Math.abs(i - (pieces.length - 1) / 2)).map((i) => {
      const { from, to, outward } = pieces[i]
      const reach = [2.2 * SYMBOL + width / 2, 2 * SYMBOL + 5]
      return [0, 1].map((a) => (from[a] + to[a]) / 2 + outward[a] * reach[a])
    })
  lettering.write(words, spots, { colour: INKS.load })
}

/** `z` is the place of a 3D model's section. */
export function drawSection(whole: Model, stage: number, rename: Rename, z?: number): Drawing {
  const staged = atStage(whole, stage)
  const regions = staged.regions.filter((region) => outlinesAt(region, z).length > 0)
  const model = { ...staged, regions }
  const { min, max } = soilBounds(whole)
  const bounds = { min: min.slice(0, 2), max: max.slice(0, 2) }
  const stretch = stretchOf(bounds)
  const sizes = extents(bounds).map((size, a) => size * stretch[a])
  const room = TEXT_WIDTH - MARGIN.left - MARGIN.right
  const scale = Math.min(room / sizes[0], TALLEST / sizes[1])
  const [left, width] = [MARGIN.left + (room - scale * sizes[0]) / 2, scale * sizes[0]]
  const water = whole.gravity ? whole.waterTable : undefined
  const hasWater = water !== undefined && water >= min[1] && water <= max[1] + (max[1] - min[1]) / 20
  const toPixel = ([x, y]: number[]): Pixel => [
    left + scale * stretch[0] * (x - min[0]),
    MARGIN.top + scale * stretch[1] * (max[1] - y),
  ]

  const isCut = ({ within, region }: Boundary): boolean =>
    (region === undefined || regions.some(({ name }) => name === region)) &&
    (z === undefined || !within || (within.min[2] <= z && z <= within.max[2]))
  const applied = model.stages[0].conditions
    .filter(({ on }) => isCut(model.boundaries[on]))
    .map((condition) => ({ condition, pieces: piecesOf(model, model.boundaries[condition.on], toPixel, SYMBOL) }))
    .filter(({ pieces }) => pieces.length > 0)
  const loads = applied.flatMap(({ condition, pieces }) => {
    const words = peakWords(whole, whole.stages[stage], condition)
    return words ? { words, pieces } : []
  })
  const loadEnds = loads.flatMap(({ pieces }) => {
    const xs = pieces.filter(({ outward }) => outward[1] < -0.3).flatMap(({ from, to }) => [from[0], to[0]])
    return xs.length > 0 ? extent(xs).map((x) => min[0] + (x! - left) / (scale * stretch[0])) : []
  })
  const probes = Object.entries(model.probes)
    .filter(([, place]) => z === undefined || Math.abs(place[2] - z) <= model.lattice.spacing / 2)
    .map(([name, place]) => ({ name, at: toPixel(place) }))

  const below = loads.some(({ pieces }) => pieces.some(({ outward }) => outward[1] > 0.7)) ? 3.8 * SYMBOL : 2.2 * SYMBOL
  const lettering = new Lettering(rename)
  const areas = areasOf(whole, stage, toPixel, z)
  for (const { from, outward } of applied.flatMap(({ pieces, condition }) =>
    condition.type === 'drained' ? [] : pieces,
  ))
    lettering.reserve([from[0] + 5 * outward[0], from[1] + 5 * outward[1]], 8, 8)
  const edge = dimensionsOf(lettering, measuresOf(model, bounds, z), bounds, loadEnds, toPixel, below)
  for (const { words, pieces } of loads) nameLoad(lettering, words, pieces)
  lettering.probes(probes)
  if (hasWater) lettering.reserve(toPixel([(min[0] + max[0]) / 2, water]), width, 1)
  for (const area of areas) nameArea(lettering, area, edge)

  const entries: Entry[] = [
    ...soilEntries(
      whole,
      areas.flatMap(({ soil }) => soil ?? []),
    ),
    ...(areas.some(({ soil }) => soil === null) ? [swatch('Dug out', DUG)] : []),
    ...conditionEntries(applied.map(({ condition }) => condition)),
  ]
  if (hasWater)
    entries.push({ words: `Water table, y = ${formatLength(water)}`, draw: (x, y) => waterMark([x - 8, y + 2], 16, 8) })
  if (probes.length > 0) entries.push({ words: 'Probe', draw: (x, y) => [dot([x, y])] })
  const notes = [
    `Dimensions in metres, from x = ${formatValue(min[0], 7)} at the left and y = ${formatValue(min[1], 7)} at the base.`,
    describeStretch(stretch) && `Stretched ${describeStretch(stretch)}.`,
    water !== undefined && !hasWater && `The water table is at y = ${formatLength(water)}.`,
    ...new Set(
      applied.map(
        ({ condition }) => condition.type === 'water' && `Water stands up to y = ${formatLength(condition.level)}.`,
      ),
    ),
    whole.lattice.periodic.includes('x') && 'The left and right sides are tied, and move as one.',
  ]
  const key = keyOf(entries, notes.filter(Boolean).join(' '), toPixel(min)[1] + below + 18, rename)
  const shapes: Shape[] = [
    ...areas.map(({ soil, path }): Shape => ({
      kind: 'path',
      path: path.toSVGString(),
      ...(soil === null ? DUG : { fill: soilColour(whole, soil), stroke: INKS.line }),
    })),
    ...(hasWater ? waterMark(toPixel([min[0], water]), width, 0.88 * width) : []),
    ...applied.map(({ condition, pieces }) => symbolMark(condition, pieces)),
    ...lettering.shapes,
    ...key.shapes,
  ]
  return { shapes, top: Math.min(lettering.top, MARGIN.top - 2 * SYMBOL), bottom: key.bottom }
}
