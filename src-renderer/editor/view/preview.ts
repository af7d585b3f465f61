/** The lattice as the editor draws it. This is the heavy part of editing, so it runs in a worker. */
import { createBody, middleOf, type Body, type Facet } from '../../../src-solver/lattice/body.ts'
import { findPatch } from '../../../src-solver/lattice/boundaries.ts'
import { cutCells } from '../../../src-solver/lattice/cells.ts'
import { createGrid, indexAlong } from '../../../src-solver/lattice/grid.ts'
import { axisOf } from '../../../src-solver/lattice/directions.ts'
import { ModelError } from '../../../src-solver/model/problems.ts'
import type { Model } from '../../../src-solver/model/schema.ts'
import { bytesPerSlot } from '../../../src-solver/model/size.ts'
import type { Ground } from '../../sketch/staged.ts'
import { dotsOf, facetStrips, planeStrips, type Strips } from './strips.ts'

/** A place on a boundary where a symbol is drawn. */
export interface Mark {
  place: number[]
  normal: number[]
}

export interface Lattice extends Pick<Body, 'grid' | 'region' | 'soil'> {
  points: number
  /** For each entry of `region`, that region's number in the whole model. */
  numbers: number[]
  /** The visible surface. Each strip's key is the number of its region in the whole model. */
  strips: Strips
  dots: Float32Array
  /** In 3D, by boundary. In 2D the boundaries are drawn from the exact outlines. */
  patches: Map<string, { strips: Strips; marks: Mark[] }>
}

export interface Preview {
  /** The cells of the bounding box, with its halo, for which the solver needs memory. */
  slots?: number
  /** Undefined where none can be laid; the checks then say why. */
  lattice?: Lattice
}

/** Past what the solver can address there is nothing to preview. */
const MOST_BYTES = 2 ** 32
const MARKS_ALONG_BODY = 10

function unlessRefused<Result>(make: () => Result): Result | undefined {
  try {
    return make()
  } catch (error) {
    if (error instanceof ModelError) return undefined
    throw error
  }
}

/** Evenly spread facets of a patch, its rim among them. */
function marksOf(body: Body, facets: Facet[]): Mark[] {
  const { grid } = body
  const cells = facets.map(({ slot }) => grid.counts.map((_, axis) => indexAlong(grid, slot, axis)))
  const gap = Math.max(1, Math.max(...grid.counts) / MARKS_ALONG_BODY)
  const rows = grid.counts.map((_, axis) => {
    const indices = [...new Set(cells.map((cell) => cell[axis]))].sort((a, b) => a - b)
    const count = Math.ceil((indices.length - 1) / gap)
    const row = (_: unknown, i: number): number => indices[Math.round((i * (indices.length - 1)) / (count || 1))]
    return new Set(Array.from({ length: count + 1 }, row))
  })
  return facets
    .filter(({ direction, normal }, f) => {
      const axis = axisOf(direction)
      const squarest = normal.every((component) => Math.abs(component) <= Math.abs(normal[axis]))
      return squarest && cells[f].every((index, a) => a === axis || rows[a].has(index))
    })
    .map((facet) => ({ place: middleOf(grid, facet), normal: facet.normal }))
}

function patchesOf(model: Model, body: Body): Lattice['patches'] {
  const entries = Object.entries(model.boundaries).map(([name, boundary]) => {
    const facets = findPatch(model, body, boundary).map((facet) => body.facets[facet])
    return [name, { strips: facetStrips(body.grid, facets, () => 0), marks: marksOf(body, facets) }] as const
  })
  return new Map(entries)
}

function latticeOf({ model, states }: Ground): Lattice {
  const body = createBody(model, cutCells(model, [states]), states)
  const { grid, region, soil, points, facets } = body
  const numbers = model.regions.map(({ name }) => Number(name))
  const keyOf = (slot: number): number => numbers[region[slot]]
  const flat = grid.dimension === 2
  return {
    grid,
    region,
    soil,
    points: points.length,
    numbers,
    strips: flat ? planeStrips(grid, points, keyOf) : facetStrips(grid, facets, keyOf),
    dots: dotsOf(grid, flat ? points : facets.map(({ slot }) => slot), flat ? [] : facets.map((f) => f.direction)),
    patches: flat ? new Map() : patchesOf(model, body),
  }
}

export function previewOf(ground: Ground): Preview {
  const slots = unlessRefused(() => createGrid(ground.model).size)
  const fits = slots !== undefined && slots * bytesPerSlot(ground.model) <= MOST_BYTES
  return { slots, lattice: fits ? unlessRefused(() => latticeOf(ground)) : undefined }
}
