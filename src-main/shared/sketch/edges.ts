import { regionIndex } from '../../../src-solver/model/construction.ts'
import { AXES, type Boundary, type Box, type Model } from '../../../src-solver/model/schema.ts'
import type { Pixel } from './camera.ts'
import { modelBounds, outlinesOf, regionFinder, type Outline } from './outline.ts'

/** A short piece of a boundary, on the screen. */
export interface Piece {
  from: Pixel
  to: Pixel
  /** The unit normal that points out of the soil. */
  outward: Pixel
}

export type Segment = [number[], number[]]

/** The part of a segment inside a box, by the Liang–Barsky method. */
function clip([from, to]: Segment, { min, max }: Box): Segment[] {
  let [enter, leave] = [0, 1]
  for (const a of [0, 1]) {
    const run = to[a] - from[a]
    if (run === 0 && (from[a] < min[a] || from[a] > max[a])) return []
    if (run === 0) continue
    const crossings = [(min[a] - from[a]) / run, (max[a] - from[a]) / run]
    enter = Math.max(enter, Math.min(...crossings))
    leave = Math.min(leave, Math.max(...crossings))
  }
  const at = (t: number): number[] => [0, 1].map((a) => from[a] + t * (to[a] - from[a]))
  return enter < leave ? [[at(enter), at(leave)]] : []
}

export function sidesOf(outline: Outline): Segment[] {
  return outline.map((point, i) => [point, outline[(i + 1) % outline.length]])
}

function segmentsOf(model: Model, { face, region, edges, within }: Boundary): Segment[] {
  let segments: Segment[]
  if (face) {
    const box = modelBounds(model)
    const axis = AXES.findIndex((name) => face.startsWith(name))
    const level = (face.endsWith('min') ? box.min : box.max)[axis]
    // The faces across z lie in the plane of the sketch.
    segments = axis === 2 ? [] : [[box.min.with(axis, level).slice(0, 2), box.max.with(axis, level).slice(0, 2)]]
  } else {
    segments = outlinesOf(model.regions[regionIndex(model, region!)])
      .flatMap(sidesOf)
      .filter((_, i) => edges?.includes(i) ?? true)
  }
  return within ? segments.flatMap((segment) => clip(segment, within)) : segments
}

/** Joins the many short sides of a round outline, which would crowd their symbols, until each is nearly `length`. */
function joinShort(pieces: Piece[], length: number): Piece[] {
  const gap = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1])
  const joined: Piece[] = []
  for (const piece of pieces) {
    const last = joined.at(-1)
    const smooth = last && gap(last.to, piece.from) < 0.01 && gap(last.outward, piece.outward) < 0.7
    if (!smooth || gap(last.from, piece.to) > 1.3 * length || gap(piece.from, piece.to) > length / 2) {
      joined.push({ ...piece })
      continue
    }
    const [dx, dy] = [0, 1].map((a) => (piece.to[a] - last.from[a]) / gap(last.from, piece.to))
    const side = Math.sign(dy * piece.outward[0] - dx * piece.outward[1])
    Object.assign(last, { to: piece.to, outward: [side * dy, -side * dx] })
  }
  return joined
}

/** Tells on which side of a segment the soil lies at the fraction `t` of it: 1 left, −1 right, 0 both or neither. */
export function soilSideFinder(model: Model): (segment: Segment, t: number) => number {
  const regionAt = regionFinder(model.regions)
  const { min, max } = modelBounds(model)
  const reach = 1e-5 * Math.hypot(max[0] - min[0], max[1] - min[1])
  return ([from, to], t) => {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]]
    const [left, right] = [reach, -reach].map((distance) => {
      const across = distance / Math.hypot(dx, dy)
      return Number(!!regionAt([from[0] + t * dx - across * dy, from[1] + t * dy + across * dx])?.material)
    })
    return left - right
  }
}

/** Cuts a boundary's `visible` part into pieces of about `length` pixels, and keeps those with soil on one side only. */
export function piecesOf(
  model: Model,
  boundary: Boundary,
  toPixel: (place: number[]) => Pixel,
  length: number,
  visible?: Box,
): Piece[] {
  const soilSide = soilSideFinder(model)
  const segments = segmentsOf(model, boundary).flatMap((segment) => (visible ? clip(segment, visible) : [segment]))
  const pieces = segments.flatMap((segment) => {
    const [start, end] = segment.map(toPixel)
    const [dx, dy] = [end[0] - start[0], end[1] - start[1]]
    const span = Math.hypot(dx, dy)
    const count = Math.ceil(span / length)
    const at = (t: number): Pixel => [start[0] + (t / count) * dx, start[1] + (t / count) * dy]
    return Array.from({ length: count }, (_, i): Piece[] => {
      // On the screen y points down.
      const side = soilSide(segment, (i + 0.5) / count)
      return side === 0 ? [] : [{ from: at(i), to: at(i + 1), outward: [(-side * dy) / span, (side * dx) / span] }]
    }).flat()
  })
  return joinShort(pieces, length)
}
