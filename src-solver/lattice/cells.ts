import { refuse, refuseAny } from '../model/problems.ts'
import type { Model } from '../model/schema.ts'
import type { Sections, Stretch } from '../model/section.ts'
import { centreOf, indexAlong, indicesBetween, slotOf, type Grid } from './grid.ts'
import { axisOf, directionOf, sideOf, type Bond, type Direction } from './stencil.ts'

/** Which cells are soil, and which of them are joined. */
export interface Cells {
  grid: Grid
  /** For each slot, the region that fills it, or −1. */
  region: Int32Array
  /** For each slot, a bit for each direction in which soil runs unbroken to the next cell's centre. */
  joined: Uint8Array
}

/**
 * Centres are tested a hair off their true place, in spacings, so that all axes agree about one that lies on a surface.
 * The shift is mostly upwards, which keeps the two sides of an embankment alike.
 */
const NUDGE = [1e-6, 1e-4, 3e-6]

export function nudgedCentre(grid: Grid, slot: number): number[] {
  return centreOf(grid, slot).map((value, axis) => value + NUDGE[axis] * grid.spacing)
}

/** The slot of the next cell; across a periodic side that is the cell at the other end. */
export function neighbour(grid: Grid, slot: number, direction: Direction): number {
  const axis = axisOf(direction)
  const stride = sideOf(direction) * grid.strides[axis]
  if (!grid.periodic[axis]) return slot + stride
  const last = grid.counts[axis] - 1
  return indexAlong(grid, slot, axis) === (stride > 0 ? last : 0) ? slot - last * stride : slot + stride
}

export function isJoined({ joined }: Cells, slot: number, direction: Direction): boolean {
  return (joined[slot] & (1 << direction)) !== 0
}

export function isClear(cells: Cells, start: number, path: Direction[]): boolean {
  let slot = start
  for (const direction of path) {
    if (!isJoined(cells, slot, direction)) return false
    slot = neighbour(cells.grid, slot, direction)
  }
  return true
}

/** Whether a bond stays in the soil all the way: it crosses no gap, no notch and no periodic side. */
export function isIntact(cells: Cells, slot: number, { offset, repeats, paths }: Bond): boolean {
  if (cells.region[slot + offset] < 0) return false
  for (let i = 0; i < repeats; i++) {
    if (!paths.some((path) => isClear(cells, slot + (i * offset) / repeats, path))) return false
  }
  return true
}

/** Marks the points that have a side on the surface, or on a periodic side. */
export function markSurface({ grid, region, joined }: Cells): Uint8Array {
  const enclosed = (1 << (2 * grid.dimension)) - 1
  const seams = grid.strides.filter((_, axis) => grid.periodic[axis])
  const onSeam = (slot: number): boolean =>
    seams.some((stride) => region[slot - stride] < 0 || region[slot + stride] < 0)
  return joined.map((bits, slot) => (region[slot] >= 0 && (bits !== enclosed || onSeam(slot)) ? 1 : 0))
}

export function join({ grid, joined }: Cells, slot: number, direction: Direction): void {
  joined[slot] |= 1 << direction
  joined[neighbour(grid, slot, direction)] |= 1 << (direction ^ 1)
}

export function removeCell(cells: Cells, slot: number): void {
  for (let direction = 0; direction < 6; direction++) {
    if (isJoined(cells, slot, direction))
      cells.joined[neighbour(cells.grid, slot, direction)] &= ~(1 << (direction ^ 1))
  }
  cells.joined[slot] = 0
  cells.region[slot] = -1
}

function paintLine(cells: Cells, first: number, axis: number, start: number, stretches: Stretch[]): void {
  const { grid, region } = cells
  const stride = grid.strides[axis]
  for (const { from, parts } of stretches) {
    const begin = Math.max(0, Math.ceil((from.at - start) / grid.spacing))
    let index = begin
    for (const part of parts) {
      for (; index < grid.counts[axis] && start + index * grid.spacing < part.until; index++) {
        const slot = first + index * stride
        if (axis === 0) region[slot] = part.region
        if (index > begin && region[slot] >= 0 && region[slot - stride] >= 0) join(cells, slot, directionOf(axis, -1))
      }
    }
  }
  const wraps = grid.periodic[axis] && region[first] >= 0 && region[first + (grid.counts[axis] - 1) * stride] >= 0
  if (wraps) join(cells, first, directionOf(axis, -1))
}

/** Fills the lattice from the regions, a line at a time. Lines see a slit even where it catches no centre. */
export function fillCells(model: Model, grid: Grid, sections: Sections): Cells {
  const cells = { grid, region: new Int32Array(grid.size).fill(-1), joined: new Uint8Array(grid.size) }
  const seen = new Set<number>()
  for (let axis = 0; axis < grid.dimension; axis++) {
    const last = grid.counts.map((count, a) => (a === axis ? 0 : count - 1))
    for (const cell of indicesBetween(Array<number>(grid.dimension).fill(0), last)) {
      const first = slotOf(grid, cell)
      const point = nudgedCentre(grid, first)
      const start = point[axis]
      const stretches = sections.along(point, axis, (region, from, to) => {
        const catchesCentre = Math.ceil((from - start) / grid.spacing) < (to - start) / grid.spacing
        if (catchesCentre || sections.states[region] === 'void') seen.add(region)
      })
      paintLine(cells, first, axis, start, stretches)
    }
  }
  refuseAny(
    model.regions.flatMap(({ material }, region) => {
      if (seen.has(region) || sections.states[region] === 'absent') return []
      const remedy = material === null ? 'move it into the soil, enlarge it' : 'thicken it'
      return { path: `regions.${region}`, message: `catches no points; ${remedy} or reduce lattice.spacing` }
    }),
  )
  if (cells.region.every((region) => region < 0)) {
    refuse(
      'regions',
      'the voids leave no soil; a later region overrides an earlier one, so check their order and their stages',
    )
  }
  return cells
}
