/** The boundaries of a 3D body: the faces to tint, and where to draw their symbols. */
import { greatest } from 'd3-array'
import { middleOf, type Body, type Facet } from '../../../src-solver/lattice/body.ts'
import { cutAtBoundaries, findPatch } from '../../../src-solver/lattice/boundaries.ts'
import { axisOf } from '../../../src-solver/lattice/directions.ts'
import { cellOf, type Grid } from '../../../src-solver/lattice/grid.ts'
import { regionIndex } from '../../../src-solver/model/construction.ts'
import type { Boundary, Model } from '../../../src-solver/model/schema.ts'
import { packFaces, type Faces } from './faces.ts'
import { facetFaces } from './skin.ts'

/** A place on a boundary where a symbol is drawn. */
export interface Mark {
  place: number[]
  normal: number[]
}

export interface Patch {
  faces: Faces
  marks: Mark[]
}

const MARKS_ALONG_BODY = 10

/** Evenly spread facets of a patch, its rim among them. */
function marksOf(grid: Grid, facets: Facet[]): Mark[] {
  const cells = facets.map(({ slot }) => cellOf(grid, slot))
  const gap = Math.max(1, Math.max(...grid.counts) / MARKS_ALONG_BODY)
  const rows = grid.counts.map((_, axis) => {
    const indices = [...new Set(cells.map((cell) => cell[axis]))].sort((a, b) => a - b)
    const count = Math.ceil((indices.length - 1) / gap)
    const row = (_: unknown, i: number): number => indices[Math.round((i * (indices.length - 1)) / (count || 1))]
    return new Set(Array.from({ length: count + 1 }, row))
  })
  const chosen = facets.filter(({ direction }, f) =>
    cells[f].every((index, a) => a === axisOf(direction) || rows[a].has(index)),
  )
  return [...Map.groupBy(chosen, ({ slot, direction }) => 8 * slot + direction).values()]
    .map((group) => greatest(group, ({ size }) => size)!)
    .map((facet) => ({ place: middleOf(grid, facet), normal: facet.normal }))
}

/** While a model is edited, a boundary can name edges that its region does not have. */
function hasItsEdges(model: Model, { region = '', edges = [] }: Boundary): boolean {
  return edges.every((edge) => model.regions[regionIndex(model, region)]?.polygon?.points[edge])
}

export function patchesOf(model: Model, body: Body): Map<string, Patch> {
  const sound = Object.entries(model.boundaries).filter(([, boundary]) => hasItsEdges(model, boundary))
  return new Map(
    sound.map(([name, boundary]) => {
      const cut = cutAtBoundaries(model, body, [boundary])
      const facets = findPatch(model, cut, boundary).map((facet) => cut.facets[facet])
      return [name, { faces: packFaces(facetFaces(body.grid, facets, () => 0)), marks: marksOf(body.grid, facets) }]
    }),
  )
}
