/**
 * Where the symbols of a 3D body go. So that they do not bury it, supports and drains stand only around its outline,
 * as in a plane drawing. Loads stand on the faces in sight too, far apart.
 */
import { extent, max, range, sort } from 'd3-array'
import { cross, dot, minus, plus, times, type Vector } from '../../../src-solver/geometry/polygon.ts'
import type { Boundary, Model } from '../../../src-solver/model/schema.ts'
import { meanOf } from '../sampling/convex.ts'
import type { Pixel } from '../sketch/camera.ts'
import type { Piece } from '../sketch/edges.ts'
import type { ConditionSymbol } from '../sketch/symbols.ts'
import { endOfEdge, normalOfTile } from '../surfaces/edges.ts'
import { surfaceTest, withinTest, type OnSurface } from './on-boundary.ts'
import { between, vectorAt, type Seen } from './seen.ts'
import { directionOf } from './sight.ts'
import type { Skin } from './skin.ts'

interface Spot extends OnSurface {
  pixel: Vector
  /** The way in the picture along which its symbol stands; zero on a face that is seen head on. */
  outward: Pixel
}

/** A face is seen edge on if its normal leans less than this toward the viewer or away. */
const EDGE_ON = 0.02
const MOST_LOADS_ACROSS = 7

/** For each edge of a slice's rim, or of a solid's face that does not look at the viewer, spots about a pixel apart. */
function outlineSpots(seen: Seen, size: number): Spot[][] {
  const { skin, picture } = seen.shape
  return Array.from(skin.flat ? skin.rim : skin.creases).flatMap((edge) => {
    const ends = [skin.tiles[edge], skin.tiles[endOfEdge(edge)]]
    const [from, to] = ends.map((corner) => plus(picture.lattice.mesh.origin, vectorAt(skin.places, corner)))
    const [start, end] = ends.map((corner) => vectorAt(seen.pixels, corner))
    const facing = normalOfTile(skin.tiles, skin.places, edge >> 2)
    const normal = skin.flat ? cross(times(1 / Math.hypot(...minus(to, from)), minus(to, from)), facing) : facing
    const length = Math.hypot(end[0] - start[0], end[1] - start[1])
    if (length < 0.01 || !seen.isInside(start, length) || (!skin.flat && dot(normal, seen.sight.back) > EDGE_ON))
      return []
    const leaning = outwardOf(seen, normal)
    const across = [(end[1] - start[1]) / length, (start[0] - end[0]) / length]
    const side = Math.sign(across[0] * leaning[0] + across[1] * leaning[1])
    const [dx, dy] = across.map((part) => side * part)
    // Along its top, the support of a side that faces away would seem to hold the ground's surface.
    if (side === 0 || (dy < -0.5 && dot(normal, seen.sight.back) < -EDGE_ON)) return []
    const outward: Pixel = [dx, dy]
    const isClear = ([x, y]: Vector): boolean =>
      [-1, 1].every(
        (end) => !seen.hides([x + (size * (dx - end * dy)) / 2, y + (size * (dy + end * dx)) / 2, -Infinity]),
      )
    const count = Math.ceil(length)
    const spots = range(count)
      .map((i) => ({
        place: between(from, to, (i + 0.5) / count),
        normal,
        outward,
        pixel: between(start, end, (i + 0.5) / count),
      }))
      .filter(({ pixel }) => seen.isInside(pixel) && isClear(pixel))
    return spots.length > 0 ? [spots] : []
  })
}

const middleOf = ({ tiles }: Skin, tile: number, list: Float32Array): Vector =>
  meanOf(range(4).map((c) => vectorAt(list, tiles[4 * tile + c])))

const tilesBySkin = new WeakMap<Skin, OnSurface[]>()

/** The tiles in sight that `takes` accepts. */
function faceSpots(seen: Seen, takes: (tile: OnSurface) => boolean): Spot[] {
  const { skin, picture } = seen.shape
  if (skin.flat) return []
  if (!tilesBySkin.has(skin)) {
    const placeOf = (tile: number): Vector => plus(picture.lattice.mesh.origin, middleOf(skin, tile, skin.places))
    const all = range(skin.tiles.length / 4)
    tilesBySkin.set(
      skin,
      all.map((tile) => ({ place: placeOf(tile), normal: normalOfTile(skin.tiles, skin.places, tile) })),
    )
  }
  return tilesBySkin.get(skin)!.flatMap(({ place, normal }, tile) => {
    const pixel = seen.areaOf(tile) > 0 && takes({ place, normal }) && middleOf(skin, tile, seen.pixels)
    return pixel && seen.isInside(pixel) && !seen.hides(pixel)
      ? { place, normal, pixel, outward: outwardOf(seen, normal) }
      : []
  })
}

function outwardOf({ sight }: Seen, normal: Vector): Pixel {
  const [dx, dy] = directionOf(sight, normal)
  const length = Math.hypot(dx, dy)
  return length > 0.1 ? [dx / length, dy / length] : [0, 0]
}

/** Those of the spots that keep `gap` pixels from each other. */
function spread(spots: Spot[], gap: number): Spot[] {
  const kept: Spot[] = []
  for (const spot of sort(
    spots,
    ({ pixel }) => Math.round(pixel[0]),
    ({ pixel }) => pixel[1],
  )) {
    if (kept.every(({ pixel }) => Math.hypot(pixel[0] - spot.pixel[0], pixel[1] - spot.pixel[1]) >= gap))
      kept.push(spot)
  }
  return kept
}

/** `model` is that of one stage, and `size` a piece's length in pixels. */
export function solidPieces(
  seen: Seen,
  model: Model,
  size: number,
): (boundary: Boundary, kind: ConditionSymbol['kind']) => Piece[] {
  const { spacing } = seen.shape.picture.lattice.mesh
  const outline = outlineSpots(seen, size)
  return (boundary, kind) => {
    const [isOn, isWithin] = [surfaceTest(model, boundary, spacing), withinTest(boundary, spacing)]
    const around = outline
      .filter((spots) => isOn(spots[spots.length >> 1]))
      .flat()
      .filter(isWithin)
    const isEdgeOn = around.every(({ normal }) => Math.abs(dot(normal, seen.sight.back)) <= EDGE_ON)
    const inSight = kind === 'load' ? faceSpots(seen, (tile) => isWithin(tile) && isOn(tile)) : []
    const width = max([0, 1], (a) =>
      extent(inSight, ({ pixel }) => pixel[a]).reduce((low = 0, high = 0) => high - low),
    )!
    const spots = [
      // A drain is a line, which cannot be spread out.
      ...(isEdgeOn ? spread(around, size - 0.5) : kind === 'water' ? [] : spread(around, 2 * size)),
      ...spread(inSight, Math.max(1.5 * size, width / MOST_LOADS_ACROSS)),
    ]
    return spots.map(({ outward, pixel: [x, y] }) => {
      const end = (side: number): Pixel => [x - (side * size * outward[1]) / 2, y + (side * size * outward[0]) / 2]
      return { from: end(-1), to: end(1), outward }
    })
  }
}
