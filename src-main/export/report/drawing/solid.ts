/** A 3D model seen from above one corner, with its dimensions, loads and probes. */
import { greatest, max as most, min as least, sort } from 'd3-array'
import { dot } from '../../../../src-solver/geometry/polygon.ts'
import { soilBounds } from '../../../../src-solver/model/bounds.ts'
import { AXES, type Model } from '../../../../src-solver/model/schema.ts'
import type { Lattice } from '../../../shared/sampling/lattice.ts'
import { centreOf, cornersOf, describeStretch, legibleStretch } from '../../../shared/sketch/bounds.ts'
import { basisOf, project, type Camera, type Pixel } from '../../../shared/sketch/camera.ts'
import type { Piece } from '../../../shared/sketch/edges.ts'
import { pathOf } from '../../../shared/sketch/outline.ts'
import { peakWords } from '../../../shared/summaries/load-words.ts'
import { conditionRows } from '../../../shared/summaries/model-words.ts'
import { formatLength } from '../../../shared/text/units.ts'
import { COLOURS, TEXT_WIDTH } from '../document.ts'
import type { Shape } from '../marks.ts'
import { facetsOf, onBoundary, type Facet } from './facets.ts'
import { keyOf, soilColour, soilEntries, swatch, SYMBOL, symbolMark, type Entry } from './key.ts'
import { dot as probeDot, INKS, Lettering, stroke, type Rename } from './lettering.ts'
import type { Drawing } from './section.ts'

const [WIDEST, TALLEST, MARGIN] = [330, 200, 32]
const LIGHT = [0.25, 0.85, 0.46]
const LOADED = '#f3b9a0'
const MOST_ARROWS = 12
const STAND_OFF = 14

/** Facets that lie well apart on the paper, each the farthest from those before. */
function spread(facets: Facet[], toPixel: (place: number[]) => Pixel): Facet[] {
  const spots = facets.map((facet) => ({ facet, at: toPixel(facet.middle), gap: Infinity }))
  const chosen: Facet[] = []
  for (let next = spots.at(0); next && next.gap > 1.2 * SYMBOL && chosen.length < MOST_ARROWS;) {
    const [x, y] = next.at
    chosen.push(next.facet)
    for (const spot of spots) spot.gap = Math.min(spot.gap, Math.hypot(spot.at[0] - x, spot.at[1] - y))
    next = greatest(spots, ({ gap }) => gap)
  }
  return chosen
}

export function drawSolid(model: Model, stage: number, rename: Rename, lattice: Lattice): Drawing {
  const bounds = soilBounds(model)
  const { min, max } = bounds
  const stretch = legibleStretch(bounds)
  const turned: Camera = { focus: centreOf(bounds), pixelsPerMetre: 1, azimuth: 0.6, elevation: 0.45, stretch }
  const reach = [0, 1].map((a) => 2 * most(cornersOf(bounds), (at) => project(turned, { width: 0, height: 0 }, at)[a])!)
  const camera = { ...turned, pixelsPerMetre: Math.min(WIDEST / reach[0], TALLEST / reach[1]) }
  const size = { width: TEXT_WIDTH, height: camera.pixelsPerMetre * reach[1] + 2 * MARGIN }
  const toPixel = (place: number[]): Pixel => project(camera, size, place).map((value) => +value.toFixed(2)) as Pixel
  const { right, up, back } = basisOf(camera)
  const onPaper = (direction: number[]): Pixel => [dot(direction, right), -dot(direction, up)]
  const unit = (direction: number[]): Pixel => {
    const [x, y] = onPaper(direction)
    return [x / Math.hypot(x, y), y / Math.hypot(x, y)]
  }

  const facing = facetsOf(lattice).filter(
    ({ normal }) =>
      dot(
        normal.map((n, a) => n / stretch[a]),
        back,
      ) > 0,
  )
  const facets = sort(facing, ({ middle }) =>
    dot(
      middle.map((value, a) => value * stretch[a]),
      back,
    ),
  )
  const loads = model.stages[stage].conditions.flatMap((condition) => {
    const words = peakWords(model, model.stages[stage], condition)
    const covered = words ? facets.filter(onBoundary(model, bounds, model.boundaries[condition.on])) : []
    return covered.length > 0 ? { condition, words: words!, covered } : []
  })
  const loaded = new Set(loads.flatMap(({ covered }) => covered))
  const soils = Object.keys(model.materials)
  const shapes = facets.flatMap((facet): Shape[] => {
    const fill = loaded.has(facet)
      ? LOADED
      : soilColour(model, soils[facet.soil], 0.8 + 0.22 * dot(facet.normal, LIGHT))
    const face: Shape = { kind: 'path', path: pathOf([facet.corners], toPixel), fill, stroke: fill, width: 0.25 }
    return [face, ...facet.edges.map((side) => stroke(side.map(toPixel), INKS.line))]
  })

  const lettering = new Lettering(rename)
  const frontRight = [max[0], min[1], max[2]]
  const edges = [
    { from: frontRight.with(0, min[0]), to: frontRight, away: [0, 0, 1] },
    { from: frontRight.with(0, min[0]), to: max.with(0, min[0]), away: [-1, 0, 0] },
    { from: frontRight, to: frontRight.with(2, min[2]), away: [1, 0, 0] },
  ]
  edges.forEach(({ from, to, away }, axis) => {
    const outward = unit(away)
    const ends = [from, to].map((end) => toPixel(end).map((value, a) => value + STAND_OFF * outward[a]))
    ;[from, to].forEach((end, i) => lettering.extension(toPixel(end), ends[i]))
    lettering.dimension(ends[0], ends[1], max[axis] - min[axis], outward)
    const [origin, [x, y]] = [[34, size.height - 26], onPaper([0, 0, 0].with(axis, 18))] // prettier-ignore
    lettering.shapes.push(stroke([origin, [origin[0] + x, origin[1] + y]], COLOURS.muted))
    lettering.write(AXES[axis], () => [[origin[0] + 1.35 * x, origin[1] + 1.35 * y]], { colour: COLOURS.muted })
  })
  for (const { condition, words, covered } of loads) {
    const pieces = spread(covered, toPixel).map(({ middle, normal }): Piece => {
      return { from: toPixel(middle), to: toPixel(middle), outward: unit(normal) }
    })
    shapes.push(symbolMark(condition, pieces, onPaper))
    const top = least(pieces, ({ from }) => from[1])!
    const { from } = pieces.find((piece) => piece.from[1] === top)!
    lettering.write(words, () => [2.6, 3.8].map((lift) => [from[0], top - lift * SYMBOL]), { colour: INKS.load })
  }
  lettering.probes(Object.entries(model.probes).map(([name, place]) => ({ name, at: toPixel(place) })))

  const entries: Entry[] = soilEntries(
    model,
    facets.map(({ soil }) => soils[soil]),
  )
  if (loads.length > 0) entries.push(swatch('Loaded', { fill: LOADED }))
  if (Object.keys(model.probes).length > 0) entries.push({ words: 'Probe', draw: (x, y) => [probeDot([x, y])] })
  const held = model.stages[stage].conditions.filter(({ type }) => /fixed|roller|absorbing/.test(type))
  const rows = held.length > 0 ? conditionRows({ ...model.stages[stage], conditions: held }, model.curves) : []
  const notes = [
    'Dimensions in metres.',
    describeStretch(stretch) && `Stretched ${describeStretch(stretch)}.`,
    ...Array.from(
      Map.groupBy(rows, ({ value }) => value),
      ([how, faces]) => `${how[0].toUpperCase()}${how.slice(1)}: ${faces.map(({ label }) => label).join(', ')}.`,
    ),
    model.gravity && model.waterTable !== undefined && `Water table at y = ${formatLength(model.waterTable)}.`,
  ]
  const key = keyOf(entries, notes.filter(Boolean).join(' '), size.height, rename)
  return {
    shapes: [...shapes, ...lettering.shapes, ...key.shapes],
    top: Math.min(lettering.top, MARGIN - SYMBOL),
    bottom: key.bottom,
  }
}
