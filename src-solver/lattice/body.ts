import type { RegionState } from '../model/construction.ts'
import type { Model } from '../model/schema.ts'
import { Sections } from '../model/section.ts'
import { fillCells, isJoined, markSurface, neighbour, nudgedCentre, removeCell, type Cells } from './cells.ts'
import { createGrid, dilate, indexAlong } from './grid.ts'
import { axisOf, createStencil, sideOf, type Direction, type Stencil } from './stencil.ts'
import { bluntTips } from './tips.ts'

/** A side of a cell that lies on the surface. */
export interface Facet {
  slot: number
  direction: Direction
  /** Where the cell's lattice line leaves the true shape, as a coordinate along that line. */
  at: number
  /** The true shape's outward normal there. */
  normal: number[]
  /** Whether the true surface is normal to the facet's axis, and so is not stair-stepped. */
  flat: boolean
  /** Where it parts two soils: the point beyond it, and that point's weight in the value on the facet. */
  across?: { slot: number; weight: number }
}

/** The soil as points on the lattice, with its surface. */
export interface Body extends Cells {
  sections: Sections
  stencil: Stencil
  /** The slots of the points, ascending. */
  points: Int32Array
  facets: Facet[]
  /** The index of a facet, by `facetKey`. */
  facetIndex: Map<number, number>
  /** Marks the slots within one horizon of the surface. Points elsewhere have a full family. */
  nearSurface: Uint8Array
}

export function facetKey(slot: number, direction: Direction): number {
  return 8 * slot + direction
}

function describeFacet(cells: Cells, sections: Sections, slot: number, direction: Direction): Facet {
  const [axis, side] = [axisOf(direction), sideOf(direction)]
  const { spacing } = cells.grid
  const centre = nudgedCentre(cells.grid, slot)
  const face = centre[axis] + (side * spacing) / 2
  const stretch = sections.along(centre, axis).find(({ from, to }) => from.at <= centre[axis] && centre[axis] <= to.at)
  // A centre in a closed hairline gap has no stretch along the gap.
  const { at, normal } = stretch?.[side > 0 ? 'to' : 'from'] ?? { at: face, normal: [0, 0, 0].with(axis, side) }
  return { slot, direction, at, normal, flat: Math.abs(normal[axis]) > 1 - 1e-9 }
}

function listPoints({ region }: Cells): Int32Array {
  const points = new Int32Array(region.reduce((count, index) => count + (index >= 0 ? 1 : 0), 0))
  for (let slot = 0, point = 0; slot < region.length; slot++) if (region[slot] >= 0) points[point++] = slot
  return points
}

/** Adds the facets that the cells have beyond those `known`, which keep their numbers. */
function withSurface(
  cells: Cells,
  known: Facet[],
  describe: (slot: number, direction: Direction) => Facet,
): Omit<Body, 'sections' | 'stencil'> {
  const { grid } = cells
  const surface = markSurface(cells)
  const points = listPoints(cells)
  const facets = [...known]
  const facetIndex = new Map(facets.map(({ slot, direction }, index) => [facetKey(slot, direction), index]))
  for (let direction = 0; direction < 2 * grid.dimension; direction++) {
    for (const slot of points) {
      if (!surface[slot] || isJoined(cells, slot, direction) || facetIndex.has(facetKey(slot, direction))) continue
      facetIndex.set(facetKey(slot, direction), facets.push(describe(slot, direction)) - 1)
    }
  }
  return { ...cells, points, facets, facetIndex, nearSurface: dilate(grid, surface, grid.reach) }
}

/** The soil of a model with its regions in the given states; by default, all as they are drawn. */
export function createBody(model: Model, states?: RegionState[]): Body {
  const grid = createGrid(model)
  const sections = new Sections(model, states)
  const stencil = createStencil(grid, model.lattice.horizonRatio)
  const cells = fillCells(model, grid, sections)
  bluntTips(cells, stencil)
  return {
    sections,
    stencil,
    ...withSurface(cells, [], (slot, direction) => describeFacet(cells, sections, slot, direction)),
  }
}

/** The part of a body below a water table. Its facets are the body's, and after them those on the table. */
export function belowLevel(body: Body, level: number): Body {
  const { grid } = body
  const wetLayers = Math.round((level - grid.origin[1]) / grid.spacing)
  const dry = body.points.filter((slot) => indexAlong(grid, slot, 1) >= wetLayers)
  if (dry.length === 0) return body
  const cells = { grid, region: body.region.slice(), joined: body.joined.slice() }
  for (const slot of dry) removeCell(cells, slot)
  const onTable = (slot: number, direction: Direction): Facet => ({
    slot,
    direction,
    at: level,
    normal: [0, 1, 0],
    flat: true,
  })
  return { ...body, ...withSurface(cells, body.facets, onTable) }
}

/** Conductivities that differ by less than this factor are not worth an interface. */
const LEAST_CONTRAST = 1.2

/**
 * Parts the pore pressure's families where soils of different conductivity meet in a flat face.
 * Otherwise the bonds of a sand would drain the first layers of the clay beside it. Each side is mirrored about
 * the pressure on the face that makes the flux continuous, so a pressure that is linear in each soil is exact.
 */
export function partAtInterfaces(body: Body, conductivityAt: (slot: number, axis: number) => number): Body {
  const { grid, region, sections } = body
  const cells = { grid, region, joined: body.joined.slice() }
  const parted = new Map<number, Facet>()
  for (const slot of body.points) {
    for (let direction = 0; direction < 2 * grid.dimension; direction++) {
      const beyond = neighbour(grid, slot, direction)
      if (!isJoined(body, slot, direction) || region[beyond] === region[slot]) continue
      const [axis, side] = [axisOf(direction), sideOf(direction)]
      const [own, other] = [conductivityAt(slot, axis), conductivityAt(beyond, axis)]
      if (Math.max(own, other) < LEAST_CONTRAST * Math.min(own, other)) continue
      const centre = nudgedCentre(grid, slot)
      const at = centre[axis] + (side * grid.spacing) / 2
      // The later region lies over the earlier, so the interface is its surface.
      const crossings = sections.shapes[Math.max(region[slot], region[beyond])].crossings(centre, axis)
      if (!crossings.some((c) => Math.abs(c.at - at) <= grid.spacing / 2 && Math.abs(c.normal[axis]) > 1 - 1e-9))
        continue
      cells.joined[slot] &= ~(1 << direction)
      const across = { slot: beyond, weight: other / (own + other) }
      parted.set(facetKey(slot, direction), {
        slot,
        direction,
        at,
        normal: [0, 0, 0].with(axis, side),
        flat: true,
        across,
      })
    }
  }
  if (parted.size === 0) return body
  return { ...body, ...withSurface(cells, body.facets, (slot, direction) => parted.get(facetKey(slot, direction))!) }
}

/** The facet that ends a point's lattice line, if it is within `limit` steps. */
export function facetAhead(
  body: Body,
  start: number,
  direction: Direction,
  limit: number,
): { facet: number; steps: number } | undefined {
  for (let steps = 0, slot = start; steps <= limit; steps++, slot = neighbour(body.grid, slot, direction)) {
    if (!isJoined(body, slot, direction)) return { facet: body.facetIndex.get(facetKey(slot, direction))!, steps }
  }
  return undefined
}
