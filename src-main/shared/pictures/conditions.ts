/** The symbols of a stage's supports, loads and drains. They ride on the deformed body. */
import type { Boundary, Box, Condition, Model } from '../../../src-solver/model/schema.ts'
import type { Pixel } from '../sketch/camera.ts'
import { piecesOf, type Piece } from '../sketch/edges.ts'
import { hasSoil } from '../sketch/outline.ts'
import { atStage } from '../sketch/staged.ts'
import { symbolOf, type ConditionSymbol } from '../sketch/symbols.ts'
import { movedPlaces } from './drawing.ts'
import type { Seen } from './seen.ts'
import { directionOf, pixelOf } from './sight.ts'
import { solidPieces } from './solid-pieces.ts'

/** In pixels, like the `room` that the body has along its longer side. */
export function symbolSizeFor(room: number): number {
  return Math.max(4, Math.min(room / 45, 11))
}

/** Standing water acts only below its level. */
function wetPart(boundary: Boundary, condition: Condition): Boundary {
  if (condition.type !== 'water') return boundary
  const { min, max } = boundary.within ?? { min: Array(3).fill(-Infinity), max: Array(3).fill(Infinity) }
  return { ...boundary, within: { min, max: max.with(1, Math.min(max[1], condition.level)) } }
}

function planePieces({ shape, sight }: Seen, model: Model, boundary: Boundary, size: number): Piece[] {
  const { width, height } = sight.size
  const placeOf = ([x, y]: Pixel): number[] => [
    sight.focus[0] + (x - width / 2) / sight.rows[0][0],
    sight.focus[1] + (y - height / 2) / sight.rows[1][1],
  ]
  // Soil from beyond the picture may have moved into it.
  const near: Box = { min: placeOf([-width, 2 * height]), max: placeOf([2 * width, -height]) }
  const pieces = piecesOf(model, boundary, (place) => pixelOf(sight, place), size, near)
  if (shape.look.magnification === 0) return pieces
  const moved = movedPlaces(
    shape,
    pieces.flatMap(({ from, to }) => [placeOf(from), placeOf(to)]),
  )
  return pieces.flatMap((piece, i): Piece[] => {
    const ends = [piece.from, piece.to]
    const shifts = ends.map(
      (end, n) => moved[2 * i + n] && pixelOf(sight, moved[2 * i + n]!).map((value, a) => value - end[a]),
    )
    // A piece may reach a little past the soil's corner.
    const [from, to] = ends.map(
      (end, n) => end.map((value, a) => value + (shifts[n] ?? shifts[1 - n] ?? [NaN, NaN])[a]) as Pixel,
    )
    const length = Math.hypot(to[0] - from[0], to[1] - from[1])
    if (!(length > 0)) return []
    const side = Math.sign(
      (piece.to[1] - piece.from[1]) * piece.outward[0] - (piece.to[0] - piece.from[0]) * piece.outward[1],
    )
    return [{ from, to, outward: [(side * (to[1] - from[1])) / length, (side * (from[0] - to[0])) / length] }]
  })
}

/** A load that is seen along its direction: a cross in a circle. */
function crossAt([x, y]: Pixel, size: number): string {
  const [radius, arm] = [0.4 * size, 0.4 * Math.SQRT1_2 * size]
  const half = (dx: number): string => `a${radius},${radius} 0 1 0 ${dx},0`
  const cross = `M${x - arm},${y - arm}L${x + arm},${y + arm}M${x - arm},${y + arm}L${x + arm},${y - arm}`
  return `${cross}M${x - radius},${y}${half(2 * radius)}${half(-2 * radius)}`
}

export function conditionSymbols(seen: Seen, kinds: ConditionSymbol['kind'][], size: number): ConditionSymbol[] {
  const { picture } = seen.shape
  const model = atStage(picture.model, picture.stage)
  if (kinds.length === 0 || !hasSoil(model)) return []
  const onScreen = (direction: number[]): Pixel => directionOf(seen.sight, direction)
  const onSolid = picture.lattice.mesh.dimension === 3 && solidPieces(seen, model, size)
  return model.stages[0].conditions.flatMap((condition) => {
    const { kind } = symbolOf(condition, [], size, ([x, y, z]) => [Math.hypot(x, y, z), 0])
    if (!kinds.includes(kind)) return []
    const boundary = wetPart(model.boundaries[condition.on], condition)
    const pieces = onSolid ? onSolid(boundary, kind) : planePieces(seen, model, boundary, size)
    const [headOn, aside] = [false, true].map((leans) =>
      pieces.filter(({ outward }) => outward.some(Boolean) === leans),
    )
    return {
      kind,
      path: symbolOf(condition, aside, size, onScreen).path + headOn.map(({ from }) => crossAt(from, size)).join(''),
    }
  })
}
