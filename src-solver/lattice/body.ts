import type { Model } from '../model/schema.ts'
import { Sections } from '../model/section.ts'
import { fillCells, isJoined, markSurface, nudgedCentre, type Cells } from './cells.ts'
import { createGrid, dilate } from './grid.ts'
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

export function createBody(model: Model): Body {
  const grid = createGrid(model)
  const sections = new Sections(model)
  const stencil = createStencil(grid, model.lattice.horizonRatio)
  const cells = fillCells(model, grid, sections)
  bluntTips(cells, stencil)

  const surface = markSurface(cells)
  const points = new Int32Array(cells.region.reduce((count, region) => count + (region >= 0 ? 1 : 0), 0))
  for (let slot = 0, point = 0; slot < grid.size; slot++) if (cells.region[slot] >= 0) points[point++] = slot
  const facets: Facet[] = []
  for (let direction = 0; direction < 2 * grid.dimension; direction++) {
    for (const slot of points) {
      if (surface[slot] && !isJoined(cells, slot, direction))
        facets.push(describeFacet(cells, sections, slot, direction))
    }
  }
  const facetIndex = new Map(facets.map(({ slot, direction }, index) => [facetKey(slot, direction), index]))
  return { ...cells, sections, stencil, points, facets, facetIndex, nearSurface: dilate(grid, surface, grid.reach) }
}

/** The facet that ends a point's lattice line, if it is within `limit` steps. */
export function facetAhead(
  body: Body,
  start: number,
  direction: Direction,
  limit: number,
): { facet: number; steps: number } | undefined {
  const stride = sideOf(direction) * body.grid.strides[axisOf(direction)]
  for (let steps = 0, slot = start; steps <= limit; steps++, slot += stride) {
    if (!isJoined(body, slot, direction)) return { facet: body.facetIndex.get(facetKey(slot, direction))!, steps }
  }
  return undefined
}
