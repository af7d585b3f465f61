// Cuts the lattice's cells into pieces of one filling each, and finds the faces where pieces touch.
import { figureOfPolygons } from '../geometry/figure.ts'
import { distribute, partition, type Fragment, type Tree } from '../geometry/partition.ts'
import { dot, minus, moved, planesOfBox, plus, sideOfBox, times, unit } from '../geometry/polygon.ts'
import type { Polygon, Vector } from '../geometry/polygon.ts'
import { HAIRLINE } from '../model/section.ts'
import { EMPTY, type Fillings } from './fillings.ts'
import { findFragments } from './fragments.ts'
import { cornersOf, indexAlong, nextCell, placeNear, rowStarts, type Grid } from './grid.ts'
import { directionOf } from './directions.ts'

/** A convex piece of a cell. */
export interface Piece {
  slot: number
  filling: number
  volume: number
}

/** A face between two pieces, or between one and what is not soil. Its corners count from the centre of `from`'s cell. */
export interface Contact {
  from: Piece
  to: Piece | undefined
  normal: Vector
  polygon: Polygon
  area: number
  /** The cells from the first piece's to the second's, and whether that crosses a periodic side. */
  steps: Vector
  wraps: boolean
}

export interface Pieces {
  /** For each slot whose cell is not cut, its filling. */
  uncut: Int32Array
  /** For each slot, a bit for each direction in which it and the next are uncut cells of unit size in one zone. */
  plain: Uint8Array
  /** The pieces of soil that have any side that is not plain, and those sides. */
  pieces: Piece[]
  contacts: Contact[]
}

interface CutCell {
  tree: Tree
  pieces: Piece[]
}

const NO_STEPS = [0, 0, 0]
/** No gap that counts as a hairline is larger than this within one cell. */
const LARGEST_GAP = 4 * HAIRLINE

/** The filling at the middle of each cell. */
function paintRows(grid: Grid, fillings: Fillings): Int32Array {
  const painted = new Int32Array(grid.size).fill(EMPTY)
  const middleOf = (slot: number): number[] => placeNear(grid, slot, times(0.5, plus(...cornersOf(grid, slot))))
  const xs = Array.from({ length: grid.counts[0] }, (_, i) => middleOf(grid.base + i * grid.strides[0])[0])
  for (const first of rowStarts(grid))
    fillings.alongRow(middleOf(first), xs).forEach((filling, i) => (painted[first + i * grid.strides[0]] = filling))
  return painted
}

class Cutter implements Pieces {
  readonly uncut: Int32Array
  readonly plain: Uint8Array
  readonly pieces: Piece[] = []
  readonly contacts: Contact[] = []
  private readonly grid: Grid
  private readonly fillings: Fillings
  private readonly cells = new Map<number, CutCell>()
  /** For each slot whose cell is uncut, and is of unit size if it has soil, its zone; else one that nothing equals. */
  private readonly plainZone: Float32Array

  constructor(grid: Grid, fillings: Fillings) {
    this.grid = grid
    this.fillings = fillings
    this.uncut = paintRows(grid, fillings)
    this.plain = new Uint8Array(grid.size)
    this.plainZone = new Float32Array(grid.size).fill(NaN)
    const cut = new Set<number>()
    for (const [slot, fragments] of findFragments(grid, fillings)) if (this.cut(slot, fragments)) cut.add(slot)
    const { counts, extents, strides, dimension } = grid
    const stretched = [...counts.keys()].filter((axis) => counts[axis] !== extents[axis])
    const eachCell = (visit: (slot: number) => void): void => {
      for (const first of rowStarts(grid)) for (let i = 0; i < counts[0]; i++) visit(first + i * strides[0])
    }
    eachCell((slot) => {
      const isUnit = stretched.every((axis) => indexAlong(grid, slot, axis) < counts[axis] - 1)
      if (!cut.has(slot) && (isUnit || this.uncut[slot] === EMPTY))
        this.plainZone[slot] = fillings.zoneOf(this.uncut[slot])
    })
    eachCell((slot) => {
      for (let axis = 0; axis < dimension; axis++) {
        this.meet(slot, axis, 1, nextCell(grid, slot, axis, 1))
        if (nextCell(grid, slot, axis, -1) < 0) this.meet(slot, axis, -1, -1)
      }
    })
  }

  /** Returns whether the cell has more than one filling. */
  private cut(slot: number, fragments: Fragment[]): boolean {
    const { grid, fillings } = this
    const { dimension } = grid
    const [min, max] = cornersOf(grid, slot)
    const { tree, pieces: count, faces } = partition(planesOfBox(min, max), fragments)
    const tallies = Array.from({ length: count }, () => ({ volume: 0, weight: 0, sum: [0, 0, 0] }))
    function bound(piece: number, polygon: Polygon, height: number): number {
      const { size, centre } = figureOfPolygons([polygon], dimension)
      const tally = tallies[piece]
      tally.volume += (size * height) / dimension
      tally.weight += size
      tally.sum = plus(tally.sum, times(size, centre))
      return size
    }
    const areas = faces.map(({ pieces: [behind, ahead], plane, polygon }) => {
      bound(behind, polygon, plane.offset)
      return bound(ahead, polygon, -plane.offset)
    })
    for (let axis = 0; axis < dimension; axis++) {
      for (const side of [-1, 1]) {
        const wall = sideOfBox(min, max, axis, side)
        distribute(tree, wall, (piece, part) => bound(piece, part, dot(unit(axis, side), wall[0])))
      }
    }
    // The centroid of a convex piece's surface lies inside it, and is sound even for a sliver.
    const pieces = tallies.map(({ volume, weight, sum }) => ({
      slot,
      volume: Math.max(0, volume),
      filling: weight > 0 ? fillings.at(placeNear(grid, slot, times(1 / weight, sum)), volume < LARGEST_GAP) : EMPTY,
    }))
    const isCut = pieces.some(({ filling }) => filling !== pieces[0].filling)
    this.uncut[slot] = isCut ? EMPTY : pieces[0].filling
    if (!isCut) return false
    this.add(slot, { tree, pieces })
    faces.forEach(({ pieces: [behind, ahead], plane: { normal }, polygon }, i) =>
      this.touch({
        from: pieces[behind],
        to: pieces[ahead],
        normal,
        polygon,
        area: areas[i],
        steps: NO_STEPS,
        wraps: false,
      }),
    )
    return true
  }

  private add(slot: number, cell: CutCell): CutCell {
    this.cells.set(slot, cell)
    for (const piece of cell.pieces) if (piece.filling !== EMPTY) this.pieces.push(piece)
    return cell
  }

  private cellAt(slot: number): CutCell {
    const known = this.cells.get(slot)
    if (known) return known
    const [min, max] = cornersOf(this.grid, slot)
    const volume = minus(max, min).reduce((product, length) => product * length)
    return this.add(slot, { tree: 0, pieces: [{ slot, filling: this.uncut[slot], volume }] })
  }

  /** Deals with one side of a cell. `next` is the cell beyond it, or −1. */
  private meet(slot: number, axis: number, side: number, next: number): void {
    const { grid, plainZone, plain } = this
    if (plainZone[slot] === (next < 0 ? EMPTY : plainZone[next])) {
      if (plainZone[slot] === EMPTY) return
      plain[slot] |= 1 << directionOf(axis, 1)
      plain[next] |= 1 << directionOf(axis, -1)
      return
    }
    const [min, max] = cornersOf(grid, slot)
    const [own, beyond] = [this.cellAt(slot), next < 0 ? undefined : this.cellAt(next)]
    const normal = unit(axis, side)
    const toNext = unit(axis, max[axis] + 0.5)
    const touch = (from: Piece, to: Piece | undefined, polygon: Polygon): void => {
      const area = figureOfPolygons([polygon], grid.dimension).size
      this.touch({ from, to, normal, polygon, area, steps: normal, wraps: next >= 0 && next <= slot }, toNext)
    }
    distribute(own.tree, sideOfBox(min, max, axis, side), (piece, part) => {
      if (!beyond) return touch(own.pieces[piece], undefined, part)
      distribute(beyond.tree, moved(part, times(-1, toNext)), (other, shared) =>
        touch(own.pieces[piece], beyond.pieces[other], moved(shared, toNext)),
      )
    })
  }

  /** Keeps a contact, seen from its soil. `toNext` leads from the first cell's centre to the second's. */
  private touch(contact: Contact, toNext = NO_STEPS): void {
    const { from, to, normal, polygon, steps } = contact
    const isSoil = to !== undefined && to.filling !== EMPTY
    if (from.filling !== EMPTY) this.contacts.push(isSoil ? contact : { ...contact, to: undefined })
    else if (isSoil) {
      const back = { normal: times(-1, normal), polygon: moved(polygon, times(-1, toNext)).reverse() }
      this.contacts.push({ ...contact, ...back, from: to, to: undefined, steps: times(-1, steps) })
    }
  }
}

export function cutIntoPieces(grid: Grid, fillings: Fillings): Pieces {
  const { uncut, plain, pieces, contacts } = new Cutter(grid, fillings)
  return { uncut, plain, pieces, contacts }
}
