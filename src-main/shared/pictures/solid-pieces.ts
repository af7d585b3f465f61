/**
 * Where the symbols of a 3D body go. So that they do not bury it, supports and drains stand only around its outline,
 * as in a plane drawing. Loads stand on the faces in sight too, far apart.
 */
import { extent, max, range, sort } from 'd3-array'
import { cross, dot, mainAxis, minus, plus, times, type Vector } from '../../../src-solver/geometry/polygon.ts'
import { regionIndex } from '../../../src-solver/model/construction.ts'
import { FACES, type Boundary, type Model } from '../../../src-solver/model/schema.ts'
import { shapeOf } from '../../../src-solver/model/shapes.ts'
import { meanOf } from '../sampling/convex.ts'
import type { Pixel } from '../sketch/camera.ts'
import type { Piece } from '../sketch/edges.ts'
import { modelBounds } from '../sketch/outline.ts'
import type { ConditionSymbol } from '../sketch/symbols.ts'
import { endOfEdge, normalOfTile } from '../surfaces/edges.ts'
import { between, vectorAt, type Seen } from './seen.ts'
import { directionOf } from './sight.ts'

/** A place on the undeformed body, the normal out of the soil there, and where it is drawn. */
interface Spot {
  place: Vector
  normal: Vector
  pixel: Vector
}

/** In spacings. A round surface is made of flat facets, which stray from it. */
const ON_SURFACE = 0.1
/** A face is seen edge on if its normal leans less than this toward the viewer or away. */
const EDGE_ON = 0.02
const MOST_LOADS_ACROSS = 7

function surfaceTest(model: Model, { face, region, edges }: Boundary, reach: number): (spot: Spot) => boolean {
  if (face) {
    const [axis, side] = [FACES.indexOf(face) >> 1, face.endsWith('min') ? -1 : 1]
    const level = modelBounds(model)[side < 0 ? 'min' : 'max'][axis]
    return ({ place, normal }) => side * normal[axis] > 0.1 && Math.abs(place[axis] - level) <= reach / 10
  }
  const shape = shapeOf(model.regions[regionIndex(model, region!)])
  const { bounds } = shape
  return ({ place, normal }) => {
    const axis = mainAxis(normal)
    // A line that grazes the shape may miss it.
    const inside = place.map((value, a) =>
      Math.max(bounds.min[a] + reach / 10, Math.min(value, bounds.max[a] - reach / 10)),
    )
    return (
      Math.hypot(...minus(inside, place)) <= reach &&
      shape
        .crossings(inside, axis)
        .some(({ at, edge }) => Math.abs(at - place[axis]) <= reach && (edges?.includes(edge!) ?? true))
    )
  }
}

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
    const [dx, dy] = outwardOf(seen, normal)
    const count = Math.ceil(length)
    const spots = range(count)
      .map((i) => ({
        place: between(from, to, (i + 0.5) / count),
        normal,
        pixel: between(start, end, (i + 0.5) / count),
      }))
      .filter(
        ({ pixel: [x, y] }) => seen.isInside([x, y]) && !seen.hides([x + (size * dx) / 2, y + (size * dy) / 2, -1e9]),
      )
    return spots.length > 0 ? [spots] : []
  })
}

function faceSpots(seen: Seen): Spot[] {
  const { skin, picture } = seen.shape
  return range(skin.flat ? 0 : skin.tiles.length / 4).flatMap((tile) => {
    if (seen.areaOf(tile) === 0) return []
    const middle = (list: Float32Array): Vector => meanOf(range(4).map((c) => vectorAt(list, skin.tiles[4 * tile + c])))
    const place = plus(picture.lattice.mesh.origin, middle(skin.places))
    return { place, normal: normalOfTile(skin.tiles, skin.places, tile), pixel: middle(seen.pixels) }
  })
}

function outwardOf({ sight }: Seen, normal: Vector): Pixel {
  const [dx, dy] = directionOf(sight, normal)
  const length = Math.hypot(dx, dy)
  return length > 0.1 ? [dx / length, dy / length] : [0, -1]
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
  const reach = ON_SURFACE * seen.shape.picture.lattice.mesh.spacing
  const outline = outlineSpots(seen, size)
  let faces: Spot[] | undefined
  return (boundary, kind) => {
    const isOn = surfaceTest(model, boundary, reach)
    const { within } = boundary
    const isWithin = ({ place }: Spot): boolean =>
      !within || place.every((value, a) => value >= within.min[a] - reach / 10 && value <= within.max[a] + reach / 10)
    const around = outline
      .filter((spots) => isOn(spots[spots.length >> 1]))
      .flat()
      .filter(isWithin)
    const isEdgeOn = around.every(({ normal }) => Math.abs(dot(normal, seen.sight.back)) <= EDGE_ON)
    const inSight = (kind === 'load' ? (faces ??= faceSpots(seen)) : []).filter(
      (spot) => isWithin(spot) && isOn(spot) && seen.isInside(spot.pixel) && !seen.hides(spot.pixel),
    )
    const width = max([0, 1], (a) =>
      extent(inSight, ({ pixel }) => pixel[a]).reduce((low = 0, high = 0) => high - low),
    )!
    const spots = [
      // A drain is a line, which cannot be spread out.
      ...(isEdgeOn ? spread(around, size - 0.5) : kind === 'water' ? [] : spread(around, 3 * size)),
      ...spread(inSight, Math.max(1.5 * size, width / MOST_LOADS_ACROSS)),
    ]
    return spots.map(({ normal, pixel: [x, y] }) => {
      const outward = outwardOf(seen, normal)
      const end = (side: number): Pixel => [x - (side * size * outward[1]) / 2, y + (side * size * outward[0]) / 2]
      return { from: end(-1), to: end(1), outward }
    })
  }
}
