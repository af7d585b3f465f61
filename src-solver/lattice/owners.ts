// Gives each piece of soil to a point. A cell of the lattice has room for one point, which its largest part takes.
// Small parts join a neighbour in their zone. A seam that has no such neighbour takes the point from its host.
import { minus } from '../geometry/polygon.ts'
import { HAIRLINE } from '../model/section.ts'
import type { Fillings } from './fillings.ts'
import { cellOf, type Grid } from './grid.ts'
import type { Piece, Pieces } from './pieces.ts'

/** A smaller share of a cell gets a point only if it can join no other. */
const LEAST_VOLUME = 1 / 3
/** A part joins a neighbour if it is at most this deep, in spacings, as seen from their common face. */
const [GREATEST_DEPTH, GREATEST_DEPTH_IN_SEAM] = [0.8, 0.6]
/** A part below this volume that finds no place in its own zone goes to the soil beside it, unless more of them form a seam. */
const CRUMB = 0.05

/** The connected pieces of one zone in one cell. */
interface Part {
  slot: number
  zone: number
  volume: number
  /** Its largest piece. */
  main: Piece
  surface: number
  /** The area that it shares with each neighbour. */
  neighbours: Map<Part, number>
  /** The part that it has joined; itself if it has the cell's point. */
  parent?: Part
  /** Whether another has given up its point to join this one. */
  pinned?: boolean
}

export interface Owners {
  /** The main piece of each point that has pieces. */
  seeds: Piece[]
  /** The slot of a piece's point; −1 for a crumb that touches no soil. */
  ownerOf: Map<Piece, number>
  /** Pieces that are too large to give away, and for which there is no room. */
  homeless: Piece[]
}

function gatherParts({ pieces, contacts }: Pieces, fillings: Fillings): Map<Piece, Part> {
  const leaders = new Map<Piece, Piece>()
  const leaderOf = (piece: Piece): Piece => {
    let leader = piece
    while (leaders.has(leader)) leader = leaders.get(leader)!
    if (leader !== piece) leaders.set(piece, leader)
    return leader
  }
  for (const { from, to, wraps } of contacts) {
    if (!to || wraps || to.slot !== from.slot || fillings.zoneOf(to.filling) !== fillings.zoneOf(from.filling)) continue
    if (leaderOf(from) !== leaderOf(to)) leaders.set(leaderOf(from), leaderOf(to))
  }
  const parts = new Map<Piece, Part>()
  for (const piece of pieces) {
    const { slot, filling } = piece
    const leader = leaderOf(piece)
    const zone = fillings.zoneOf(filling)
    const part = parts.get(leader) ?? { slot, zone, volume: 0, main: piece, surface: 0, neighbours: new Map() }
    part.volume += piece.volume
    if (piece.volume > part.main.volume) part.main = piece
    parts.set(leader, part).set(piece, part)
  }
  for (const { from, to, area, wraps } of contacts) {
    const [first, second] = [parts.get(from)!, to && parts.get(to)]
    if (first === second) continue
    first.surface += area
    if (second) second.surface += area
    if (!second || wraps) continue
    first.neighbours.set(second, (first.neighbours.get(second) ?? 0) + area)
    second.neighbours.set(first, first.neighbours.get(second)!)
  }
  return parts
}

function rootOf(part: Part): Part | undefined {
  return part.parent === part ? part : part.parent && rootOf(part.parent)
}

/** Rounding must not decide between parts that are alike, or a level layer would get a ragged row of points. */
const rounded = (value: number): number => Math.round(value * 1e7)

/** The neighbour that shares most of a part's surface, among those that are `fit`. */
function closest(part: Part, fit: (neighbour: Part, area: number) => boolean): Part | undefined {
  let [best, most]: [Part | undefined, number] = [undefined, -1]
  for (const [neighbour, area] of part.neighbours) {
    const score = rounded(area)
    if ((score > most || (score === most && neighbour.slot < best!.slot)) && fit(neighbour, area))
      [best, most] = [neighbour, score]
  }
  return best
}

export function findOwners(grid: Grid, pieces: Pieces, fillings: Fillings): Owners {
  const partOf = gatherParts(pieces, fillings)
  const parts = [...new Set(partOf.values())].sort(
    (a, b) => rounded(b.volume) - rounded(a.volume) || a.slot - b.slot || a.zone - b.zone,
  )
  const seated = new Map<number, Part>()
  const isHairline = ({ volume, surface }: Part): boolean => 2 * volume < HAIRLINE * surface
  const orphans = (): Part[] => parts.filter(({ parent }) => !parent)

  function seat(part: Part): void {
    seated.set(part.slot, (part.parent = part))
  }
  /** The neighbour in a part's zone that it can join, whose point is at most `range` cells away. */
  function hostOf(part: Part, depth: number, range: number): Part | undefined {
    return closest(part, (neighbour, area) => {
      const root = neighbour.zone === part.zone && part.volume <= depth * area ? rootOf(neighbour) : undefined
      const steps = root && minus(cellOf(grid, root.slot), cellOf(grid, part.slot))
      return steps?.every((step) => Math.abs(step) <= range) ?? false
    })
  }
  /** In rounds, so that a part joins a point directly where it can. */
  function joinAll(choose: (part: Part) => Part | undefined): void {
    for (let waiting = orphans(), before = Infinity; waiting.length < before;) {
      before = waiting.length
      waiting.map(choose).forEach((host, i) => (waiting[i].parent = host))
      waiting = waiting.filter(({ parent }) => !parent)
    }
  }
  function claim(part: Part): void {
    const occupant = seated.get(part.slot)
    if (occupant) {
      const refuge = closest(occupant, (other) => other.zone === occupant.zone && other.parent === other)
      if (!refuge || occupant.pinned) return
      occupant.parent = refuge
      refuge.pinned = true
    }
    seat(part)
  }

  for (const part of parts) if (part.volume >= LEAST_VOLUME && !seated.has(part.slot)) seat(part)
  joinAll((part) => hostOf(part, GREATEST_DEPTH, 1))
  for (const part of orphans()) {
    part.parent = hostOf(part, GREATEST_DEPTH_IN_SEAM, 1)
    if (!part.parent && !isHairline(part)) claim(part)
  }
  joinAll((part) => hostOf(part, Infinity, 2))
  // What the water table has cut off a soil may go back to it.
  const historyOf = ({ main }: Part): string => fillings.list[main.filling].regions.join()
  joinAll((part) =>
    closest(
      part,
      (other) => other.parent !== undefined && other.zone !== part.zone && historyOf(other) === historyOf(part),
    ),
  )
  const left = new Set(orphans().filter((part) => !isHairline(part)))
  const isInSeam = ({ neighbours, zone }: Part): boolean =>
    [...neighbours.keys()].filter((other) => other.zone === zone && left.has(other)).length > 1
  const homeless = [...left].filter((part) => part.volume >= CRUMB || isInSeam(part))
  joinAll((part) => closest(part, (neighbour) => neighbour.parent !== undefined))

  return {
    seeds: [...seated.values()].map(({ main }) => main),
    ownerOf: new Map(pieces.pieces.map((piece) => [piece, rootOf(partOf.get(piece)!)?.slot ?? -1])),
    homeless: homeless.map(({ main }) => main),
  }
}
